"use strict";var{kotlinPath:v}=require("./chunk-BOPOHVEY.js"),{STAMP_COMMENT:E}=require("./chunk-S2YR2NYF.js");async function $(o,e,r,l){const[a,n]=[r("Serialized"),r("Negotiated")];if(!a&&!n)return{};const[i,t]=o==="java"?await Promise.all([require("./java-reading-4YLWRFJS.js"),require("./java-writing-YIS2SS4U.js")]):await Promise.all([require("./kotlin-reading-4IKSQRCX.js"),require("./kotlin-writing-ZWCEQ6JF.js")]),s=o==="java"?e:e.replaceAll("$","\\$");return{SpringMvc:t.SPRING_MVC,...a&&{Serialized:i.SERIALIZED,
SerializedFields:i.SERIALIZED_FIELDS,SerializedResolver:i.serializedResolver(s,l),SerializedTypes:i.SERIALIZED_TYPES},...n&&{Negotiated:t.NEGOTIATED,NegotiatedHandler:t.negotiatedHandler(s)}}}async function I(o){const{language:e,home:r,folder:l,files:a,validation:n}=o,i=e==="java"?r:v(r),t=c=>a.some(({content:d})=>d.includes(`${i}.${c}`)),s=n?(await require("./support-2QZLRN7J.js")).checkSupport(n,e,r,a,t):{},u={...s,...await $(e,r,t,"JsonTypes"in s)},[p,S]=e==="java"?["java",";"]:["kt",""];return Object.
entries(u).map(([c,d])=>({path:`${l}/${c}.${p}`,content:`${E}
package ${i}${S}

${d.trimStart()}`,role:"source"}))}module.exports={supportFiles:I};
