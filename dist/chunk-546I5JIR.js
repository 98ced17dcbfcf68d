"use strict";var{unifiedDiff:g}=require("./chunk-YN3D5RZE.js"),{wireLines:l}=require("./chunk-PIZRUJ43.js"),{changeLines:$,count:u,driftedFiles:m,fileRows:L,inSyncLine:v,paint:f,printable:b,printableLine:c,statusCounts:S}=require("./chunk-3KIAJE6T.js"),w=500,h=120,p=400;function _(n,{colour:t,repairCommand:i}){const e=m(n),r=l(n.wire??[],t)+$(n.changes,t);if(e.length===0)return r+v(n,t);const s=`${f("Drift","red",t)}: ${S(e)}.`,a=`To repair it, run: ${f(c(i),"bold",t)}`,d=[e.some(o=>o.cause==="edited")&&`A r\
epair undoes the edits. To keep one, make it in the spec or the generator's settings.
`,e.some(o=>o.cause==="inherited")&&`Where the inputs do not explain drift, an upgrade of specdrift or of the generator may.
`];return`${r}${N(e,t)}
${L(e)}${s}
${d.filter(Boolean).join("")}${a}
`}function N(n,t){const i=[...n].sort((r,s)=>+(s.status==="changed")-+(r.status==="changed")),e=[];for(const[r,s]of i.entries()){if(e.length>=w){e.push(`\u2026 the diffs of ${u(n.length-r,"more file")} are not shown.`);break}const a=g({...s,path:c(s.path)}).slice(0,-1).split(`
`);e.push(...a.slice(0,h).map((d,o)=>O(d,o,t))),a.length>h&&e.push(`\u2026 ${u(a.length-h,"more line")} not shown.`)}return`${e.join(`
`)}
`}function O(n,t,i){const e=b(n.length>p?`${n.slice(0,p)}\u2026`:n);if(t<2)return f(e,"bold",i);const r={"+":"green","-":"red","@":"cyan"}[n[0]??""];return r?f(e,r,i):e}module.exports={driftReport:_};
