"use strict";var{operationList:O,wireCounts:x,witnessLead:C}=require("./chunk-TO5F6U57.js"),{clipped:f,count:$,printable:R,printableLine:h}=require("./chunk-S2YR2NYF.js"),j=/\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?)(?=:?[\s`]+\S{0,200}?(?:#|GH-|\/issues\/)\d)/gi,k=/`[^`\n]+`[.,;:)]*(?=\s|$)|[^\s(<]+(?:\([^()\n]{0,200}\)|<[\w\s,.<?]{0,200}>)\S*|\S+/g,E=new RegExp(`^[("]*\\p{L}[\\p{L}\\p{N}']*(?:-\\p{L}+)*[.,;:)"]*$|^\\(?\\d+[.,;:)]*$`,"u");function l(e){const n=p(h(e)),t="`".repeat(m(n)+1),o=/^[` ]|[` ]$|^$/.
test(n)?" ":"";return t+o+n+o+t}function g(e){const n=e.match(k)??[];return p(n.map(t=>E.test(t)?t:y(t)).join(" "))}function y(e){const[,n=e,t=""]=/^`([^`]+)`(.*)$/.exec(e)??/^(.+?)([.,;:]?)$/s.exec(e)??[];return/^[.,;:)]*$/.test(t)?l(n)+t:l(e)}function A(e,n){const t=p(R(e)),o="`".repeat(Math.max(3,m(t)+1));return`${o}${n}
${t}
${o}`}function M(e){return`<code>${p(h(e)).replace(/[&<>"@#`]/g,n=>`&#${n.charCodeAt(0)};`)}</code>`}function a(e){return`| ${e.map(n=>n.replaceAll("\\|","\\\u2060|").replaceAll("|","\\|")).join(" | ")} |`}function p(e){return e.replace(j,n=>`${n[0]}\u2060${n.slice(1)}`)}function m(e){return(e.match(/`+/g)??[]).reduce((n,t)=>Math.max(n,t.length),0)}var W=500,_=500;function b({file:e,line:n}){return l(`${e}:${n}`)}function w(e,n,t,o){if(n.length===0)return"";const r=e.legend?[`${e.legend}
`]:[],s=[`### ${e.title}
`,...r,a(e.columns),a(e.columns.map(()=>"---"))].join(`
`),c=v(n.slice(0,W),i=>`
${a(t(i))}`,o-s.length),u=n.length-c.length;return s+c.join("")+(u>0?`

Cut for length: ${$(u,`more ${e.noun}`)}.`:"")}function v(e,n,t){const o=[];let r=0;for(const s of e){const c=n(s);if(r+=Buffer.byteLength(c),r>t)break;o.push(c)}return o}function B(e){return f(e,_)}var D={breaking:"**Breaking**",undecided:"Undecided",risky:"Risky",compatible:"Compatible"},L=`${a(["Verdict","Change","Operations","Place"])}
${a(["---","---","---","---"])}`,N=500,S=500;function T(e,n,t=b){if(!e?.length||n<S)return"";const o=[],r=[];let s=S;for(const i of e.slice(0,N)){const d=q(i,t);if(s+=Buffer.byteLength(d)+1,s>n)break;(i.verdict==="compatible"?r:o).push(d)}const c=[`### ${x(e)}`];if(o.length>0&&c.push([L,...o].join(`
`)),r.length>0){const i=`<details><summary>${$(r.length,"compatible change")}</summary>`;c.push(i,[L,...r].join(`
`),"</details>")}const u=e.length-o.length-r.length;return u>0&&c.push(`Cut for length: ${$(u,"more change")}.`),c.join(`

`)}function q(e,n){const{verdict:t,message:o,witness:r,operations:s}=e,c=r?`<br>${g(f(C(r)))}: ${l(f(r.json))}`:"",u=O(s,i=>l(f(i)));return a([D[t],g(f(o))+c,u,n(e)])}module.exports={code:l,prose:g,fenced:A,htmlCode:M,placeCode:b,table:w,fitting:v,shorten:B,wireSection:T};
