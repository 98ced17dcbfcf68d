"use strict";var{kotlinPath:v}=require("./chunk-OTKZHSD5.js"),{STAMP_COMMENT:E}=require("./chunk-M7UYUE4Q.js");async function $(o,e,r,l){const[a,n]=[r("Serialized"),r("Negotiated")];if(!a&&!n)return{};const[i,t]=o==="java"?await Promise.all([require("./java-reading-MI3AJTEO.js"),require("./java-writing-LXHAFYW2.js")]):await Promise.all([require("./kotlin-reading-PGHHCCO3.js"),require("./kotlin-writing-EQSWGMMV.js")]),s=o==="java"?e:e.replaceAll("$","\\$");return{SpringMvc:t.SPRING_MVC,...a&&{Serialized:i.SERIALIZED,
SerializedFields:i.SERIALIZED_FIELDS,SerializedResolver:i.serializedResolver(s,l),SerializedTypes:i.SERIALIZED_TYPES},...n&&{Negotiated:t.NEGOTIATED,NegotiatedHandler:t.negotiatedHandler(s)}}}async function I(o){const{language:e,home:r,folder:l,files:a,validation:n}=o,i=e==="java"?r:v(r),t=c=>a.some(({content:d})=>d.includes(`${i}.${c}`)),s=n?(await require("./support-BGR233OX.js")).checkSupport(n,e,r,a,t):{},u={...s,...await $(e,r,t,"JsonTypes"in s)},[p,S]=e==="java"?["java",";"]:["kt",""];return Object.
entries(u).map(([c,d])=>({path:`${l}/${c}.${p}`,content:`${E}
package ${i}${S}

${d.trimStart()}`,role:"source"}))}module.exports={supportFiles:I};
