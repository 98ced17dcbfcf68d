"use strict";var{clipped:f,operationList:C,wireCounts:R,witnessLead:j}=require("./chunk-PIZRUJ43.js"),{count:$,printable:k,printableLine:h}=require("./chunk-3KIAJE6T.js"),x=/\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?)(?=:?[\s`]+\S{0,200}?(?:#|GH-|\/issues\/)\d)/gi,E=/`[^`\n]+`[.,;:)]*(?=\s|$)|[^\s(<]+(?:\([^()\n]{0,200}\)|<[\w\s,.<?]{0,200}>)\S*|\S+/g,y=new RegExp(`^[("]*\\p{L}[\\p{L}\\p{N}']*(?:-\\p{L}+)*[.,;:)"]*$|^\\(?\\d+[.,;:)]*$`,"u");function l(e){const n=p(h(e)),t="`".repeat(m(n)+1),o=/^[` ]|[` ]$|^$/.
test(n)?" ":"";return t+o+n+o+t}function d(e){const n=e.match(E)??[];return p(n.map(t=>y.test(t)?t:A(t)).join(" "))}function A(e){const[,n=e,t=""]=/^`([^`]+)`(.*)$/.exec(e)??/^(.+?)([.,;:]?)$/s.exec(e)??[];return/^[.,;:)]*$/.test(t)?l(n)+t:l(e)}function M(e,n){const t=p(k(e)),o="`".repeat(Math.max(3,m(t)+1));return`${o}${n}
${t}
${o}`}function W(e){return`<code>${p(h(e)).replace(/[&<>"@#`]/g,n=>`&#${n.charCodeAt(0)};`)}</code>`}function a(e){return`| ${e.map(n=>n.replaceAll("\\|","\\\u2060|").replaceAll("|","\\|")).join(" | ")} |`}function p(e){return e.replace(x,n=>`${n[0]}\u2060${n.slice(1)}`)}function m(e){return(e.match(/`+/g)??[]).reduce((n,t)=>Math.max(n,t.length),0)}var _=500,b=500;function v({file:e,line:n}){return l(`${e}:${n}`)}function w(e,n,t,o){if(n.length===0)return"";const r=e.legend?[`${e.legend}
`]:[],s=[`### ${e.title}
`,...r,a(e.columns),a(e.columns.map(()=>"---"))].join(`
`),c=L(n.slice(0,_),i=>`
${a(t(i))}`,o-s.length),u=n.length-c.length;return s+c.join("")+(u>0?`

Cut for length: ${$(u,`more ${e.noun}`)}.`:"")}function L(e,n,t){const o=[];let r=0;for(const s of e){const c=n(s);if(r+=Buffer.byteLength(c),r>t)break;o.push(c)}return o}function B(e){return e.length>b?`${e.slice(0,b).replace(/[\ud800-\udbff]$/,"")}\u2026`:e}var D={breaking:"**Breaking**",undecided:"Undecided",risky:"Risky",compatible:"Compatible"},S=`${a(["Verdict","Change","Operations","Place"])}
${a(["---","---","---","---"])}`,N=500,O=500;function T(e,n,t=v){if(!e?.length||n<O)return"";const o=[],r=[];let s=O;for(const i of e.slice(0,N)){const g=q(i,t);if(s+=Buffer.byteLength(g)+1,s>n)break;(i.verdict==="compatible"?r:o).push(g)}const c=[`### ${R(e)}`];if(o.length>0&&c.push([S,...o].join(`
`)),r.length>0){const i=`<details><summary>${$(r.length,"compatible change")}</summary>`;c.push(i,[S,...r].join(`
`),"</details>")}const u=e.length-o.length-r.length;return u>0&&c.push(`Cut for length: ${$(u,"more change")}.`),c.join(`

`)}function q(e,n){const{verdict:t,message:o,witness:r,operations:s}=e,c=r?`<br>${d(f(j(r)))}: ${l(f(r.json))}`:"",u=C(s,i=>l(f(i)));return a([D[t],d(f(o))+c,u,n(e)])}module.exports={code:l,prose:d,fenced:M,htmlCode:W,placeCode:v,table:w,fitting:L,shorten:B,wireSection:T};
