"use strict";var F=require("node:path"),{code:g,fenced:p,fitting:k,htmlCode:_,placeCode:L,prose:v,shorten:u,table:m,wireSection:O}=require("./chunk-4NJSPJGX.js"),{unifiedDiff:j}=require("./chunk-XA2RPYHZ.js"),{breaksWire:N,count:h,driftedFiles:$,hasErrors:R,printableLine:B,wireVerdict:W}=require("./chunk-S2YR2NYF.js"),I="generated sources are in sync",w="generated sources have drifted",q=2e3,x={unknown:"what the spec changes for old clients is unknown",undecided:"some changes could not be judged",risky:"noth\
ing breaks, but some changes are risky",compatible:"old clients keep working",none:"nothing changes for old clients"};function y(e,n=P(e)){const r=e.wire?.filter(i=>i.verdict==="breaking").length??0,o=e.changes?.filter(i=>i.breaking).length??0,a=r>0?`${h(r,"change")} ${r===1?"breaks":"break"} old clients`:o>0&&`${h(o,"change")} ${o===1?"breaks":"break"} the generated API`;return`## specdrift: ${[n,a].filter(Boolean).join("; ")||x[C(e)]}`}function P(e){return $(e).length>0?w:R(e.diagnostics)?"the\
 check failed":T(e)?I:void 0}function T({targets:e}){return e.some(({target:n})=>n.generator!=="none")}function C({wire:e,wireIsPartial:n}){return e&&(!n||N(e))?W(e):"unknown"}function E(e,n){return e.length===0?[]:[`To repair ${h(e.length,"file")}, run this and commit the result:`,p(B(n.slice(0,q)),"sh"),...M(e)]}function M(e){const n=s=>e.filter(d=>d.cause===s),r=n("edited").filter(s=>s.status!=="missing"),[o,a]=[n("inherited"),n(void 0)],t="an upgrade of specdrift or of the generator may have\
 changed the output";return[r.length>0&&`A repair discards the hand edits in ${A(r)}. To keep a change, make it in the spec or in the generator's settings. If nobody edited by hand, ${t}.`,o.length>0&&`The drift of ${A(o)} does not come from this change. Either nobody regenerated on the base, or ${t}.`,a.length>0&&`A repair discards any hand edit. If there is none and no input has changed, ${t}.`].filter(s=>s!==!1)}function A(e){const n=g(F.posix.basename(e[0]?.path??""));return e.length>1?`${n}\
 and ${h(e.length-1,"more file")}`:n}var U=65536,D=1024*1024,V=200,Y=300,G=200,H={inputs:"Its inputs changed",edited:"It was edited by hand",inherited:"It had drifted on the base"},K="A repair removes the lines marked `-`, which are there now, and adds those marked `+`.";function z(e,{repairCommand:n}){const r=$(e),o=[y(e),...E(r,n)];return S({...e,lead:o,files:r},D)}function S(e,n){const{lead:r,wire:o,changes:a=[],files:t,diagnostics:i=[],place:s=L}=e,d=[[t.length+a.length>0?.4:.8,c=>O(o,c,s)],
[t.length>0?.3:.8,c=>J(a,c)],[.5,c=>Q(t,s,c)],[t.length>0?.2:1,c=>X(i,s,c)],[1,c=>Z(t,c)]];let l=`${r.join(`

`)}
`;for(const[c,f]of d){const b=f((n-Buffer.byteLength(l))*c-G);b&&(l+=`
${b}
`)}return l}function J(e,n){const r=e.filter(s=>s.breaking),o=[...r,...e.filter(s=>!s.breaking)],a=`${h(e.length,"API change")}, ${r.length} breaking`;return m({title:a,legend:"These concern your own code that calls or implements the generated sources.",columns:["Effect","Element","Change"],noun:"change"},o,({breaking:s,name:d,message:l})=>[s?"**Breaking**":"Compatible",g(u(d)),v(u(l))],n)}function Q(e,n,r){const a=["File","Status",...e.some(s=>s.cause)?["Cause"]:[]],t=({path:s,status:d,cause:l,
origin:c})=>{const f=l==="inputs"&&c?`: ${n(c())}`:"";return[g(s),d,l?H[l]+f:""].slice(0,a.length)},i=e.some(s=>s.status!=="changed")?"A missing file is generated but not committed. A stale one is committed but no longer generated.":void 0;return m({title:h(e.length,"file"),legend:i,columns:a,noun:"file"},e,t,r)}function X(e,n,r){const o=["error","warning","note"].flatMap(t=>e.filter(i=>i.severity===t));return m({title:"Messages",columns:["Level","Place","Message"],noun:"message"},o,t=>[`${t.severity}\
 ${g(t.code)}`,t.file.startsWith("<")?"":n(t),v(u(t.message))],r)}function Z(e,n){if(e.length===0)return"";const r=`### Diffs

${K}

`,a=[...e.filter(d=>d.status==="changed"),...e.filter(d=>d.status!=="changed")],t=n/Math.min(e.length+1,8),i=k(a.slice(0,V),d=>ee(d,t),n-r.length),s=e.length-i.length;return r+i.join("")+(s>0?`Cut for length: the diffs of ${h(s,"more file")}.`:"")}function ee(e,n){const r=j({...e,path:""}).split(`
`).slice(2,-1),o=k(r.slice(0,Y),t=>`${u(t)}
`,n),a=r.length-o.length;return[`<details><summary>${_(e.path)} (${e.status})</summary>`,p(o.join("").slice(0,-1),"diff"),...a>0?[`Cut for length: ${h(a,"more line")}.`]:[],`</details>

`].join(`

`)}module.exports={IN_SYNC:I,DRIFTED:w,heading:y,generatesCode:T,clientVerdict:C,repairAdvice:E,cautions:M,BODY_LIMIT:U,SUMMARY_LIMIT:D,inspectionMarkdown:z,markdownReport:S};
