"use strict";var{unifiedDiff:p}=require("./chunk-XA2RPYHZ.js"),{wireLines:g}=require("./chunk-TO5F6U57.js"),{changeLines:l,clipped:$,count:u,driftedFiles:m,fileRows:L,inSyncLine:b,paint:f,printable:v,printableLine:c,statusCounts:w}=require("./chunk-S2YR2NYF.js"),S=500,h=120;function _(n,{colour:t,repairCommand:i}){const e=m(n),r=g(n.wire??[],t)+l(n.changes,t);if(e.length===0)return r+b(n,t);const s=`${f("Drift","red",t)}: ${w(e)}.`,a=`To repair it, run: ${f(c(i),"bold",t)}`,d=[e.some(o=>o.cause==="edited")&&
`A repair undoes the edits. To keep one, make it in the spec or the generator's settings.
`,e.some(o=>o.cause==="inherited")&&`Where the inputs do not explain drift, an upgrade of specdrift or of the generator may.
`];return`${r}${k(e,t)}
${L(e)}${s}
${d.filter(Boolean).join("")}${a}
`}function k(n,t){const i=[...n].sort((r,s)=>+(s.status==="changed")-+(r.status==="changed")),e=[];for(const[r,s]of i.entries()){if(e.length>=S){e.push(`\u2026 the diffs of ${u(n.length-r,"more file")} are not shown.`);break}const a=p({...s,path:c(s.path)}).slice(0,-1).split(`
`);e.push(...a.slice(0,h).map((d,o)=>x(d,o,t))),a.length>h&&e.push(`\u2026 ${u(a.length-h,"more line")} not shown.`)}return`${e.join(`
`)}
`}function x(n,t,i){const e=v($(n));if(t<2)return f(e,"bold",i);const r={"+":"green","-":"red","@":"cyan"}[n[0]??""];return r?f(e,r,i):e}module.exports={driftReport:_};
