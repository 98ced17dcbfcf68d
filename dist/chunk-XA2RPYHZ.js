"use strict";var k=require("node:buffer"),D=require("node:crypto"),M=require("node:zlib"),{isBinary:x,plainText:T}=require("./chunk-S2YR2NYF.js"),O=class{diff(n,t,e={}){let o;typeof e=="function"?(o=e,e={}):"callback"in e&&(o=e.callback);const s=this.castInput(n,e),r=this.castInput(t,e),u=this.removeEmpty(this.tokenize(s,e)),i=this.removeEmpty(this.tokenize(r,e));return this.diffWithOptionsObj(u,i,e,o)}diffWithOptionsObj(n,t,e,o){var s;const r=c=>{if(c=this.postProcess(c,e),o){setTimeout(function(){o(c)},0);
return}else return c},u=t.length,i=n.length;let a=1,l=u+i;e.maxEditLength!=null&&(l=Math.min(l,e.maxEditLength));const h=(s=e.timeout)!==null&&s!==void 0?s:1/0,$=Date.now()+h,m=[{oldPos:-1,lastComponent:void 0}];let p=this.extractCommon(m[0],t,n,0,e);if(m[0].oldPos+1>=i&&p+1>=u)return r(this.buildValues(m[0].lastComponent,t,n));let P=-1/0,w=1/0;const C=()=>{for(let c=Math.max(P,-a);c<=Math.min(w,a);c+=2){let d;const f=m[c-1],g=m[c+1];f&&(m[c-1]=void 0);let v=!1;if(g){const b=g.oldPos-c;v=g&&0<=b&&
b<u}const L=f&&f.oldPos+1<i;if(!v&&!L){m[c]=void 0;continue}if(!L||v&&f.oldPos<g.oldPos?d=this.addToPath(g,!0,!1,0,e):d=this.addToPath(f,!1,!0,1,e),p=this.extractCommon(d,t,n,c,e),d.oldPos+1>=i&&p+1>=u)return r(this.buildValues(d.lastComponent,t,n))||!0;m[c]=d,d.oldPos+1>=i&&(w=Math.min(w,c-1)),p+1>=u&&(P=Math.max(P,c+1))}a++};if(o)(function c(){setTimeout(function(){if(a>l||Date.now()>$)return o(void 0);C()||c()},0)})();else for(;a<=l&&Date.now()<=$;){const c=C();if(c)return c}}addToPath(n,t,e,o,s){
const r=n.lastComponent;return r&&!s.oneChangePerToken&&r.added===t&&r.removed===e?{oldPos:n.oldPos+o,lastComponent:{count:r.count+1,added:t,removed:e,previousComponent:r.previousComponent}}:{oldPos:n.oldPos+o,lastComponent:{count:1,added:t,removed:e,previousComponent:r}}}extractCommon(n,t,e,o,s){const r=t.length,u=e.length;let i=n.oldPos,a=i-o,l=0;for(;a+1<r&&i+1<u&&this.equals(e[i+1],t[a+1],s);)a++,i++,l++,s.oneChangePerToken&&(n.lastComponent={count:1,previousComponent:n.lastComponent,added:!1,
removed:!1});return l&&!s.oneChangePerToken&&(n.lastComponent={count:l,previousComponent:n.lastComponent,added:!1,removed:!1}),n.oldPos=i,a}equals(n,t,e){return e.comparator?e.comparator(n,t):n===t||!!e.ignoreCase&&n.toLowerCase()===t.toLowerCase()}removeEmpty(n){const t=[];for(let e=0;e<n.length;e++)n[e]&&t.push(n[e]);return t}castInput(n,t){return n}tokenize(n,t){return Array.from(n)}join(n){return n.join("")}postProcess(n,t){return n}get useLongestToken(){return!1}buildValues(n,t,e){const o=[];
let s;for(;n;)o.push(n),s=n.previousComponent,delete n.previousComponent,n=s;o.reverse();const r=o.length;let u=0,i=0,a=0;for(;u<r;u++){const l=o[u];if(l.removed)l.value=this.join(e.slice(a,a+l.count)),a+=l.count;else{if(!l.added&&this.useLongestToken){let h=t.slice(i,i+l.count);h=h.map(function($,m){const p=e[a+m];return p.length>$.length?p:$}),l.value=this.join(h)}else l.value=this.join(t.slice(i,i+l.count));i+=l.count,l.added||(a+=l.count)}}return o}},W=class extends O{constructor(){super(...arguments),
this.tokenize=B}equals(n,t,e){return e.ignoreWhitespace?((!e.newlineIsToken||!n.includes(`
`))&&(n=n.trim()),(!e.newlineIsToken||!t.includes(`
`))&&(t=t.trim())):e.ignoreNewlineAtEof&&!e.newlineIsToken&&(n.endsWith(`
`)&&(n=n.slice(0,-1)),t.endsWith(`
`)&&(t=t.slice(0,-1))),super.equals(n,t,e)}},A=new W;function y(n,t,e){return A.diff(n,t,e)}function B(n,t){t.stripTrailingCr&&(n=n.replace(/\r\n/g,`
`));const e=[],o=n.split(/(\n|\r\n)/);o[o.length-1]||o.pop();for(let s=0;s<o.length;s++){const r=o[s];s%2&&!t.newlineIsToken?e[e.length-1]+=r:e.push(r)}return e}function N(n,t,e,o,s,r,u){let i;u?typeof u=="function"?i={callback:u}:i=u:i={},typeof i.context>"u"&&(i.context=4);const a=i.context;if(i.newlineIsToken)throw new Error("newlineIsToken may not be used with patch-generation functions, only with diffing functions");if(i.callback){const{callback:h}=i;y(e,o,Object.assign(Object.assign({},i),
{callback:$=>{const m=l($);h(m)}}))}else return l(y(e,o,i));function l(h){if(!h)return;h.push({value:"",lines:[]});function $(d){return d.map(function(f){return" "+f})}const m=[];let p=0,P=0,w=[],C=1,c=1;for(let d=0;d<h.length;d++){const f=h[d],g=f.lines||R(f.value);if(f.lines=g,f.added||f.removed){if(!p){const v=h[d-1];p=C,P=c,v&&(w=a>0?$(v.lines.slice(-a)):[],p-=w.length,P-=w.length)}for(const v of g)w.push((f.added?"+":"-")+v);f.added?c+=g.length:C+=g.length}else{if(p)if(g.length<=a*2&&d<h.length-
2)for(const v of $(g))w.push(v);else{const v=Math.min(g.length,a);for(const b of $(g.slice(0,v)))w.push(b);const L={oldStart:p,oldLines:C-p+v,newStart:P,newLines:c-P+v,lines:w};m.push(L),p=0,P=0,w=[]}C+=g.length,c+=g.length}}for(const d of m)for(let f=0;f<d.lines.length;f++)d.lines[f].endsWith(`
`)?d.lines[f]=d.lines[f].slice(0,-1):(d.lines.splice(f+1,0,"\\ No newline at end of file"),f++);return{oldFileName:n,newFileName:t,oldHeader:s,newHeader:r,hunks:m}}}function R(n){const t=n.endsWith(`
`),e=n.split(`
`).map(o=>o+`
`);return t?e.pop():e.push(e.pop().slice(0,-1)),e}var q=600;function z({path:n,actual:t,expected:e}){const o=`--- ${t?`a/${n}`:"/dev/null"}
+++ ${e?`b/${n}`:"/dev/null"}
`;return[t,e].some(s=>s&&x(s))?`${o}Binary files differ
`:o+E(T(t??""),T(e??""))}function V(n,t="sha1"){return Buffer.from(n.map(e=>_(e,t)).join(""))}function _({path:n,actual:t,expected:e,executable:o},s){const[r,u]=[I(`a/${n}`),I(`b/${n}`)];let i=`diff --git ${r} ${u}
`;if(t||(i+=`new file mode ${o?"100755":"100644"}
`),e||(i+=`deleted file mode 100644
`),[t,e].some(l=>l&&(x(l)||!(0,k.isUtf8)(l))))return`${i}index ${S(t,s)}..${S(e,s)}
GIT binary patch
${F(e)}`;const a=E(t?.toString()??"",e?.toString()??"");return a?`${i}--- ${t?r:"/dev/null"}
+++ ${e?u:"/dev/null"}
${a}`:i}function E(n,t){const e=n&&t?N("","",n,t,"","",{context:3,maxEditLength:q}):void 0;return e?e.hunks.map(s=>`@@ -${s.oldStart},${s.oldLines} +${s.newStart},${s.newLines} @@
${s.lines.join(`
`)}
`).join(""):U(n,t)}function U(n,t){if(n===t)return"";const e=(i,a)=>{const l=i.match(/[^\n]*\n|[^\n]+/g)??[],h=i===""||i.endsWith(`
`)?"":`
\\ No newline at end of file
`;return[`${a}${Math.min(l.length,1)},${l.length}`,l.map($=>a+$).join("")+h]},[o,s]=e(n,"-"),[r,u]=e(t,"+");return`@@ ${o} ${r} @@
${s}${u}`}function I(n){if(!/[\s"\\\p{Cc}]/u.test(n))return n;const t=e=>`\\${e.charCodeAt(0).toString(8).padStart(3,"0")}`;return`"${n.replace(/[^ !#-[\]-~\u0080-\uffff]/g,t)}"`}function S(n,t){const e=(0,D.createHash)(t).update(`blob ${n?.length}\0`).update(n??"").digest("hex");return n?e:"0".repeat(e.length)}var j="0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";function F(n=Buffer.alloc(0)){const t=(0,M.deflateSync)(n);let e=`literal ${n.length}
`;for(let o=0;o<t.length;o+=52){const s=t.subarray(o,o+52),r=Buffer.concat([s],Math.ceil(s.length/4)*4);e+=j[9+s.length];for(let u=0;u<r.length;u+=4)for(let i=4;i>=0;i--)e+=j[Math.floor(r.readUInt32BE(u)/85**i)%85];e+=`
`}return`${e}
`}module.exports={unifiedDiff:z,gitPatch:V};
