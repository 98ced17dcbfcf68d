"use strict";var{unifiedDiff:p}=require("./chunk-CWXNK4HX.js"),{wireLines:l}=require("./chunk-R7M5F5S2.js"),{changeLines:$,count:u,driftedFiles:m,fileRows:b,inSyncLine:L,paint:f,printable:v,printableLine:c,statusCounts:O}=require("./chunk-ZDRCAU5R.js"),S=500,h=120,g=400;function w(n,{colour:t,repairCommand:i}){const e=m(n),r=l(n.wire??[],t)+$(n.changes,t);if(e.length===0)return r+L(n,t);const s=`${f("Drift","red",t)}: ${O(e)}.`,a=`To repair it, run: ${f(c(i),"bold",t)}`,d=[e.some(o=>o.cause==="edited")&&`A r\
epair undoes the edits. To keep one, make it in the spec or the generator's settings.
`,e.some(o=>o.cause==="inherited")&&`Where the inputs do not explain drift, an upgrade of specdrift or of the generator may.
`];return`${r}${_(e,t)}
${b(e)}${s}
${d.filter(Boolean).join("")}${a}
`}function _(n,t){const i=[...n].sort((r,s)=>+(s.status==="changed")-+(r.status==="changed")),e=[];for(const[r,s]of i.entries()){if(e.length>=S){e.push(`\u2026 the diffs of ${u(n.length-r,"more file")} are not shown.`);break}const a=p(Object.assign(Object.assign({},s),{path:c(s.path)})).slice(0,-1).split(`
`);e.push(...a.slice(0,h).map((d,o)=>N(d,o,t))),a.length>h&&e.push(`\u2026 ${u(a.length-h,"more line")} not shown.`)}return`${e.join(`
`)}
`}function N(n,t,i){const e=v(n.length>g?`${n.slice(0,g)}\u2026`:n);if(t<2)return f(e,"bold",i);const r={"+":"green","-":"red","@":"cyan"}[n[0]??""];return r?f(e,r,i):e}module.exports={driftReport:w};
