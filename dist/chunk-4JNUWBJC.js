"use strict";var{STAMP_COMMENT:V,lazyPattern:L}=require("./chunk-S2YR2NYF.js"),k={step:"    "},W={step:"  ",width:100};function m(n,{width:t}){return t===void 0||n.length<=t&&!n.includes(`
`)}function N(n,t){if(n.length<=t)return[n];const r=[];let e="";for(const s of n.split(" "))e!==""&&e.length+s.length>=t&&!s.startsWith("@")?(r.push(e),e=s):e+=e===""?s:` ${s}`;return[...r,e]}function P(n,t,r){const e=new Map,s=[];n.type&&(e.set(n.type.name,n.package),S(n.type,e));for(const o of n.inheritedNames??[])e.set(o,null);function i(o,u){const c=e.get(o);if(c!==void 0)return c===u;const a=r.includes(u);return a&&t.has(o)?!1:(e.set(o,u),!a&&u!==n.package&&s.push(`${u}.${o}`),!0)}return{spell(o){
const u=o.name.indexOf(".");return o.package===""||i(u<0?o.name:o.name.slice(0,u),o.package)?o.name:`${o.package}.${o.name}`},list:()=>s.sort()}}function S(n,t){for(const r of n.members??[])r.kind==="field"||r.kind==="method"||r.kind==="initializer"||(t.set(r.name,null),S(r,t))}var _={'"':'\\"',"\\":"\\\\","\n":"\\n","\r":"\\r","	":"\\t"},q=L(String.raw`["\\\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]`,"gu"),B=/^[ !#-[\]-~]*$/;function v(n){return B.test(n)?`"${n}"`:`"${n.replace(q(),t=>_[t]??
`\\u${t.charCodeAt(0).toString(16).padStart(4,"0")}`)}"`}function G(n){const t=n.replaceAll("*/","*&#47;").replace(/\\+u/g,r=>r.length%2===0?`${r.slice(0,-2)}&#92;u`:r);return t===n?n:E(t)}function E(n){return n.replaceAll("/*","/&#42;")}var w={type:{kind:"class",package:"",name:""}};function f(n,t){const r=T(n.annotations,t);switch(n.kind){case"class":{const e=t.spell(n),s=r?e.lastIndexOf(".")+1:0,i=r?e.slice(0,s)+r+e.slice(s):e;return n.arguments?.length?`${i}<${p(n.arguments,t)}>`:i}case"arra\
y":return`${r}${f(n.element,t)}[]`;case"wildcard":return n.extends?`${r}? extends ${f(n.extends,t)}`:n.super?`${r}? super ${f(n.super,t)}`:`${r}?`;default:return r+n.name}}function p(n,t,r=", "){return n.map(e=>f(e,t)).join(r)}function M(n,t){return n?.length?`<${n.map(({name:e,bounds:s})=>s?.length?`${e} extends ${p(s,t," & ")}`:e).join(", ")}>`:""}function h(n,t){let r="";for(const e of n.parts)r+=typeof e=="string"?e:f(e,t);return r}function g(n,t){if(n===w)return"";const r=`@${t.spell(n.type)}`;
if(!n.arguments?.length)return r;let e="";for(const s of n.arguments)e+=(e&&", ")+(s.name?`${s.name} = `:"")+d(s.value,t);return`${r}(${e})`}function J(n,t,r,e){const s=g(n,r);if(m(t+s,e)||!n.arguments?.length)return s;const i=t+e.step.repeat(2),o=n.arguments.map(({name:u,value:c})=>{const a=i+(u?`${u} = `:""),l=a+d(c,r);return m(`${l},`,e)||typeof c!="object"||c.kind!=="list"?l:`${a}{
${c.items.map(D=>i+e.step+d(D,r)).join(`,
`)}
${i}}`});return`@${r.spell(n.type)}(
${o.join(`,
`)})`}function T(n,t){let r="";if(n)for(const e of n)r+=`${g(e,t)} `;return r}function d(n,t){return typeof n=="string"?v(n):typeof n=="boolean"?String(n):n.kind==="code"?h(n,t):n.kind==="list"?`{${n.items.map(r=>d(r,t)).join(", ")}}`:n.kind==="annotation"?g(n.annotation,t):`${f(n,t)}.class`}function R(n,t,r=k){const e=P(n,t,["java.lang"]),s={step:r.step,width:r.width,imports:e},i=$({name:"",annotations:n.packageAnnotations},"",s),o=n.type?x(n.type,"",s):"";for(const c of n.omitted??[])I(c,"",s);
const u=e.list().map(c=>`import ${c};
`);return[n.stampComment?`${V}
`:"",n.package===""?"":`${i}package ${n.package};

`,u.length>0?`${u.join("")}
`:"",o].join("")}function x(n,t,r){const e=t+r.step,s=n.kind==="annotation"?"@interface":n.kind;let i=$(n,t,r);if(n.docRunsOn&&r.width===void 0&&(i=i.replace(`*/
`,"*/")),i+=`${C(n)}${s} ${n.name}`,i+=M(n.typeParameters,r.imports),n.kind==="record"){const u=(n.components??[]).map(c=>$(c,e,r)+j(c,r));i+=`(
${u.join(`,

`)}
${t})`}i=A(i,"extends",n.superclass&&[n.superclass],t,r),i=A(i,n.kind==="interface"?"extends":"implements",n.interfaces,t,r),i=A(i,"permits",n.permits,t,r);let o="";for(const u of n.members??[])o+=`
${I(u,e,r)}`;if(n.kind==="enum"){const u=(n.constants??[]).map(c=>F(c,e,r));return`${i} {
${u.join(`,
`)||e};
${o}${t}}
`}return o===""&&n.kind==="record"?`${i} {}
`:!n.members&&n.kind==="interface"?`${i} {
${t}}
`:`${i} {
${o}
${t}}
`}function A(n,t,r,e,s){if(!r?.length)return n;const i=` ${t} ${p(r,s.imports)}`;if(s.width===void 0||m(`${b(n)}${i} {`,s))return n+i;const o=e+s.step.repeat(2);return`${n}
${o}${t} ${p(r,s.imports,`,
${o}${s.step.repeat(2)}`)}`}function F(n,t,r){const e=n.arguments?.map(s=>h(s,r.imports));return $(n,t,r)+n.name+(e?.length?`(${e.join(", ")})`:"")}function I(n,t,r){switch(n.kind){case"field":{const e=$(n,t,r)+j(n,r);return n.initializer?`${e} = ${h(n.initializer,r.imports)};
`:`${e};
`}case"method":return H(n,t,r);case"initializer":return`${t}static ${z(n.body,t,r)}`;default:return x(n,t,r)}}function H(n,t,r){const{imports:e}=r;let s=$(n,t,r)+C(n);return n.typeParameters?.length&&(s+=`${M(n.typeParameters,e)} `),s+=n.returns?`${f(n.returns,e)} ${n.name}`:n.name,n.compact||(s+=`(${K(n.parameters,s,t,r)})`),n.throws?.length&&(s+=` throws ${p(n.throws,e)}`),n.defaultValue!==void 0&&(s+=` default ${d(n.defaultValue,e)}`),n.body?`${s} ${z(n.body,t,r)}`:`${s};
`}function K(n,t,r,e){const s=n[0];if(!s)return"";if(n.length===1&&e.width===void 0)return O(s,e);const i=n.map(c=>O(c,e));if(e.width!==void 0&&m(`${b(t)}(${i.join(", ")}) {`,e))return i.join(", ");const o=r+e.step.repeat(2);return n.map((c,a)=>{const l=o+i[a];return m(`${l});`,e)?l:$(c,o,e)+j(c,e)}).map(c=>`
${c}`).join(",")}function O(n,t){return T(n.annotations,t.imports)+j(n,t)}function z(n,t,r){let e=h(n,r.imports);if(r.step!==k.step&&(e=e.replace(/^ +/gm,o=>o.replaceAll(k.step,r.step))),e==="")return`{
${t}}
`;const s=t+r.step;return`{
${e.includes(`
`)?e.replace(/(?<![^\n])(?=[^\n])/g,s):s+e}
${t}}
`}function j(n,{imports:t}){return`${C(n)}${f(n.type,t)}${n.varargs?"...":""} ${n.name}`}function C({modifiers:n}){return n?.length?`${n.length===1?n[0]:n.join(" ")} `:""}function $(n,t,r){let e=n.doc===void 0?"":Q(n.doc,t,r);const{annotations:s}=n;if(!s?.length)return e+t;for(const i of s)i!==w&&(e+=`${t}${J(i,t,r.imports,r)}
`);return e+t}function Q(n,t,{width:r}){if(n==="")return r===void 0?`${t}
`:"";let e=G(n).split(/\r\n?|\n/);return r!==void 0&&!n.includes("<pre>")&&(e=e.flatMap(s=>N(s,r-t.length-3))),`${t}/**
${e.map(s=>s?`${t} * ${s}
`:`${t} *
`).join("")}${t} */
`}function b(n){return n.slice(n.lastIndexOf(`
`)+1)}module.exports={WIDE:k,COMPACT:W,createImports:P,javaString:v,withoutCommentStarts:E,GAP:w,printJava:R};
