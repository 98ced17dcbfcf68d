"use strict";var _=require("node:buffer"),A=require("node:crypto"),W=require("node:zlib"),{changeLines:B,count:x,driftedFiles:q,fileRows:z,inSyncLine:F,isBinary:E,paint:S,plainText:I,printable:V,printableLine:y,statusCounts:U}=require("./chunk-D5WXTUPQ.js"),G=class{diff(e,t,n={}){let i;typeof n=="function"?(i=n,n={}):"callback"in n&&(i=n.callback);const o=this.castInput(e,n),r=this.castInput(t,n),l=this.removeEmpty(this.tokenize(o,n)),s=this.removeEmpty(this.tokenize(r,n));return this.diffWithOptionsObj(l,s,
n,i)}diffWithOptionsObj(e,t,n,i){var o;const r=c=>{if(c=this.postProcess(c,n),i){setTimeout(function(){i(c)},0);return}else return c},l=t.length,s=e.length;let f=1,a=l+s;n.maxEditLength!=null&&(a=Math.min(a,n.maxEditLength));const h=(o=n.timeout)!==null&&o!==void 0?o:1/0,v=Date.now()+h,m=[{oldPos:-1,lastComponent:void 0}];let p=this.extractCommon(m[0],t,e,0,n);if(m[0].oldPos+1>=s&&p+1>=l)return r(this.buildValues(m[0].lastComponent,t,e));let L=-1/0,w=1/0;const P=()=>{for(let c=Math.max(L,-f);c<=
Math.min(w,f);c+=2){let d;const u=m[c-1],g=m[c+1];u&&(m[c-1]=void 0);let $=!1;if(g){const b=g.oldPos-c;$=g&&0<=b&&b<l}const C=u&&u.oldPos+1<s;if(!$&&!C){m[c]=void 0;continue}if(!C||$&&u.oldPos<g.oldPos?d=this.addToPath(g,!0,!1,0,n):d=this.addToPath(u,!1,!0,1,n),p=this.extractCommon(d,t,e,c,n),d.oldPos+1>=s&&p+1>=l)return r(this.buildValues(d.lastComponent,t,e))||!0;m[c]=d,d.oldPos+1>=s&&(w=Math.min(w,c-1)),p+1>=l&&(L=Math.max(L,c+1))}f++};if(i)(function c(){setTimeout(function(){if(f>a||Date.now()>
v)return i(void 0);P()||c()},0)})();else for(;f<=a&&Date.now()<=v;){const c=P();if(c)return c}}addToPath(e,t,n,i,o){const r=e.lastComponent;return r&&!o.oneChangePerToken&&r.added===t&&r.removed===n?{oldPos:e.oldPos+i,lastComponent:{count:r.count+1,added:t,removed:n,previousComponent:r.previousComponent}}:{oldPos:e.oldPos+i,lastComponent:{count:1,added:t,removed:n,previousComponent:r}}}extractCommon(e,t,n,i,o){const r=t.length,l=n.length;let s=e.oldPos,f=s-i,a=0;for(;f+1<r&&s+1<l&&this.equals(n[s+
1],t[f+1],o);)f++,s++,a++,o.oneChangePerToken&&(e.lastComponent={count:1,previousComponent:e.lastComponent,added:!1,removed:!1});return a&&!o.oneChangePerToken&&(e.lastComponent={count:a,previousComponent:e.lastComponent,added:!1,removed:!1}),e.oldPos=s,f}equals(e,t,n){return n.comparator?n.comparator(e,t):e===t||!!n.ignoreCase&&e.toLowerCase()===t.toLowerCase()}removeEmpty(e){const t=[];for(let n=0;n<e.length;n++)e[n]&&t.push(e[n]);return t}castInput(e,t){return e}tokenize(e,t){return Array.from(
e)}join(e){return e.join("")}postProcess(e,t){return e}get useLongestToken(){return!1}buildValues(e,t,n){const i=[];let o;for(;e;)i.push(e),o=e.previousComponent,delete e.previousComponent,e=o;i.reverse();const r=i.length;let l=0,s=0,f=0;for(;l<r;l++){const a=i[l];if(a.removed)a.value=this.join(n.slice(f,f+a.count)),f+=a.count;else{if(!a.added&&this.useLongestToken){let h=t.slice(s,s+a.count);h=h.map(function(v,m){const p=n[f+m];return p.length>v.length?p:v}),a.value=this.join(h)}else a.value=this.
join(t.slice(s,s+a.count));s+=a.count,a.added||(f+=a.count)}}return i}},H=class extends G{constructor(){super(...arguments),this.tokenize=K}equals(e,t,n){return n.ignoreWhitespace?((!n.newlineIsToken||!e.includes(`
`))&&(e=e.trim()),(!n.newlineIsToken||!t.includes(`
`))&&(t=t.trim())):n.ignoreNewlineAtEof&&!n.newlineIsToken&&(e.endsWith(`
`)&&(e=e.slice(0,-1)),t.endsWith(`
`)&&(t=t.slice(0,-1))),super.equals(e,t,n)}},J=new H;function j(e,t,n){return J.diff(e,t,n)}function K(e,t){t.stripTrailingCr&&(e=e.replace(/\r\n/g,`
`));const n=[],i=e.split(/(\n|\r\n)/);i[i.length-1]||i.pop();for(let o=0;o<i.length;o++){const r=i[o];o%2&&!t.newlineIsToken?n[n.length-1]+=r:n.push(r)}return n}function Q(e,t,n,i,o,r,l){let s;l?typeof l=="function"?s={callback:l}:s=l:s={},typeof s.context>"u"&&(s.context=4);const f=s.context;if(s.newlineIsToken)throw new Error("newlineIsToken may not be used with patch-generation functions, only with diffing functions");if(s.callback){const{callback:h}=s;j(n,i,Object.assign(Object.assign({},s),
{callback:v=>{const m=a(v);h(m)}}))}else return a(j(n,i,s));function a(h){if(!h)return;h.push({value:"",lines:[]});function v(d){return d.map(function(u){return" "+u})}const m=[];let p=0,L=0,w=[],P=1,c=1;for(let d=0;d<h.length;d++){const u=h[d],g=u.lines||X(u.value);if(u.lines=g,u.added||u.removed){if(!p){const $=h[d-1];p=P,L=c,$&&(w=f>0?v($.lines.slice(-f)):[],p-=w.length,L-=w.length)}for(const $ of g)w.push((u.added?"+":"-")+$);u.added?c+=g.length:P+=g.length}else{if(p)if(g.length<=f*2&&d<h.length-
2)for(const $ of v(g))w.push($);else{const $=Math.min(g.length,f);for(const b of v(g.slice(0,$)))w.push(b);const C={oldStart:p,oldLines:P-p+$,newStart:L,newLines:c-L+$,lines:w};m.push(C),p=0,L=0,w=[]}P+=g.length,c+=g.length}}for(const d of m)for(let u=0;u<d.lines.length;u++)d.lines[u].endsWith(`
`)?d.lines[u]=d.lines[u].slice(0,-1):(d.lines.splice(u+1,0,"\\ No newline at end of file"),u++);return{oldFileName:e,newFileName:t,oldHeader:o,newHeader:r,hunks:m}}}function X(e){const t=e.endsWith(`
`),n=e.split(`
`).map(i=>i+`
`);return t?n.pop():n.push(n.pop().slice(0,-1)),n}var Y=600;function O({path:e,actual:t,expected:n}){const i=`--- ${t?`a/${e}`:"/dev/null"}
+++ ${n?`b/${e}`:"/dev/null"}
`;return[t,n].some(o=>o&&E(o))?`${i}Binary files differ
`:i+M(I(t??""),I(n??""))}function Z(e){return Buffer.from(e.map(ee).join(""))}function ee({path:e,actual:t,expected:n}){const[i,o]=[k(`a/${e}`),k(`b/${e}`)];let r=`diff --git ${i} ${o}
`;if(t||(r+=`new file mode 100644
`),n||(r+=`deleted file mode 100644
`),[t,n].some(s=>s&&(E(s)||!(0,_.isUtf8)(s))))return`${r}index ${D(t)}..${D(n)}
GIT binary patch
${te(n)}`;const l=M(t?.toString()??"",n?.toString()??"");return l?`${r}--- ${t?i:"/dev/null"}
+++ ${n?o:"/dev/null"}
${l}`:r}function M(e,t){const n=e&&t?Q("","",e,t,"","",{context:3,maxEditLength:Y}):void 0;return n?n.hunks.map(o=>`@@ -${o.oldStart},${o.oldLines} +${o.newStart},${o.newLines} @@
${o.lines.join(`
`)}
`).join(""):ne(e,t)}function ne(e,t){if(e===t)return"";const n=(s,f)=>{const a=s.match(/[^\n]*\n|[^\n]+/g)??[],h=s===""||s.endsWith(`
`)?"":`
\\ No newline at end of file
`;return[`${f}${Math.min(a.length,1)},${a.length}`,a.map(v=>f+v).join("")+h]},[i,o]=n(e,"-"),[r,l]=n(t,"+");return`@@ ${i} ${r} @@
${o}${l}`}function k(e){if(!/[\s"\\\p{Cc}]/u.test(e))return e;const t=n=>`\\${n.charCodeAt(0).toString(8).padStart(3,"0")}`;return`"${e.replace(/[^ !#-[\]-~\u0080-\uffff]/g,t)}"`}function D(e){return e?(0,A.createHash)("sha1").update(`blob ${e.length}\0`).update(e).digest("hex"):"0".repeat(40)}var N="0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";function te(e=Buffer.alloc(0)){const t=(0,W.deflateSync)(e);let n=`literal ${e.length}
`;for(let i=0;i<t.length;i+=52){const o=t.subarray(i,i+52),r=Buffer.concat([o],Math.ceil(o.length/4)*4);n+=N[9+o.length];for(let l=0;l<r.length;l+=4)for(let s=4;s>=0;s--)n+=N[Math.floor(r.readUInt32BE(l)/85**s)%85];n+=`
`}return`${n}
`}var ie=500,T=120,R=400;function oe(e,{colour:t,repairCommand:n}){const i=q(e),o=B(e.changes,t);if(i.length===0)return o+F(e,t);const r=`${S("Drift","red",t)}: ${U(i)}.`,l=`To repair it, run: ${S(y(n),"bold",t)}`;return`${o}${se(i,t)}
${z(i)}${r}
${l}
`}function se(e,t){const n=[...e].sort((o,r)=>+(r.status==="changed")-+(o.status==="changed")),i=[];for(const[o,r]of n.entries()){if(i.length>=ie){i.push(`\u2026 the diffs of ${x(e.length-o,"more file")} are not shown.`);break}const l=O(Object.assign(Object.assign({},r),{path:y(r.path)})).slice(0,-1).split(`
`);i.push(...l.slice(0,T).map((s,f)=>re(s,f,t))),l.length>T&&i.push(`\u2026 ${x(l.length-T,"more line")} not shown.`)}return`${i.join(`
`)}
`}function re(e,t,n){const i=V(e.length>R?`${e.slice(0,R)}\u2026`:e);if(t<2)return S(i,"bold",n);const o={"+":"green","-":"red","@":"cyan"}[e[0]??""];return o?S(i,o,n):i}module.exports={unifiedDiff:O,gitPatch:Z,driftReport:oe};
