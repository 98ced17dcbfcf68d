"use strict";var{STAMP_COMMENT:V,lazyPattern:L}=require("./chunk-2AN4CCUJ.js"),k={step:"    "},W={step:"  ",width:100};function l(n,{width:t}){return t===void 0||n.length<=t&&!n.includes(`
`)}function _(n,t){if(n.length<=t)return[n];const r=[];let e="";for(const s of n.split(" "))e!==""&&e.length+s.length>=t&&!s.startsWith("@")?(r.push(e),e=s):e+=e===""?s:` ${s}`;return[...r,e]}function P(n,t,r){const e=new Map,s=[];n.type&&(e.set(n.type.name,n.package),S(n.type,e));for(const o of n.inheritedNames??[])e.set(o,void 0);function i(o,f){if(e.has(o))return e.get(o)===f;const c=r.includes(f);return c&&t.has(o)?!1:(e.set(o,f),!c&&f!==n.package&&s.push(`${f}.${o}`),!0)}return{spell(o){const f=o.
name.indexOf(".");return o.package===""||i(f<0?o.name:o.name.slice(0,f),o.package)?o.name:`${o.package}.${o.name}`},list:()=>s.sort()}}function S(n,t){for(const r of n.members??[])r.kind==="field"||r.kind==="method"||r.kind==="initializer"||(t.set(r.name,void 0),S(r,t))}var q={'"':'\\"',"\\":"\\\\","\n":"\\n","\r":"\\r","	":"\\t"},B=L(String.raw`["\\\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]`,"gu"),G=/^[ !#-[\]-~]*$/;function v(n){return G.test(n)?`"${n}"`:`"${n.replace(B(),t=>q[t]??`\\u${t.
charCodeAt(0).toString(16).padStart(4,"0")}`)}"`}function J(n){const t=n.replaceAll("*/","*&#47;").replace(/\\+u/g,r=>r.length%2===0?`${r.slice(0,-2)}&#92;u`:r);return t===n?n:E(t)}function E(n){return n.replaceAll("/*","/&#42;")}var w={type:{kind:"class",package:"",name:""}};function u(n,t){const r=T(n.annotations,t);switch(n.kind){case"class":{const e=t.spell(n),s=r?e.lastIndexOf(".")+1:0,i=r?e.slice(0,s)+r+e.slice(s):e;return n.arguments?.length?`${i}<${m(n.arguments,t)}>`:i}case"array":return`${r}${u(
n.element,t)}[]`;case"wildcard":return n.extends?`${r}? extends ${u(n.extends,t)}`:n.super?`${r}? super ${u(n.super,t)}`:`${r}?`;default:return r+n.name}}function m(n,t,r=", "){return n.map(e=>u(e,t)).join(r)}function M(n,t){return n?.length?`<${n.map(({name:e,bounds:s})=>s?.length?`${e} extends ${m(s,t," & ")}`:e).join(", ")}>`:""}function h(n,t){let r="";for(const e of n.parts)r+=typeof e=="string"?e:u(e,t);return r}function g(n,t){if(n===w)return"";const r=`@${t.spell(n.type)}`;if(!n.arguments?.
length)return r;let e="";for(const s of n.arguments)e+=(e&&", ")+(s.name?`${s.name} = `:"")+p(s.value,t);return`${r}(${e})`}function N(n,t,r,e){const s=g(n,r);if(l(t+s,e)||!n.arguments?.length)return s;const i=t+e.step.repeat(2),o=n.arguments.map(({name:f,value:c})=>{const d=i+(f?`${f} = `:""),$=d+p(c,r);return l(`${$},`,e)||typeof c!="object"||c.kind!=="list"?$:`${d}{
${c.items.map(D=>i+e.step+p(D,r)).join(`,
`)}
${i}}`});return`@${r.spell(n.type)}(
${o.join(`,
`)})`}function T(n,t){let r="";if(n)for(const e of n)r+=`${g(e,t)} `;return r}function p(n,t){return typeof n=="string"?v(n):typeof n=="boolean"?String(n):n.kind==="code"?h(n,t):n.kind==="list"?`{${n.items.map(r=>p(r,t)).join(", ")}}`:n.kind==="annotation"?g(n.annotation,t):`${u(n,t)}.class`}function R(n,t,r=k){const e=P(n,t,["java.lang"]),s={step:r.step,width:r.width,imports:e},i=a({name:"",annotations:n.packageAnnotations},"",s),o=n.type?x(n.type,"",s):"";for(const c of n.omitted??[])I(c,"",s);
const f=e.list().map(c=>`import ${c};
`);return[n.stampComment?`${V}
`:"",n.package===""?"":`${i}package ${n.package};

`,f.length>0?`${f.join("")}
`:"",o].join("")}function x(n,t,r){const e=t+r.step,s=n.kind==="annotation"?"@interface":n.kind;let i=a(n,t,r);if(n.docRunsOn&&r.width===void 0&&(i=i.replace(`*/
`,"*/")),i+=`${C(n)}${s} ${n.name}`,i+=M(n.typeParameters,r.imports),n.kind==="record"){const f=(n.components??[]).map(c=>a(c,e,r)+j(c,r));i+=`(
${f.join(`,

`)}
${t})`}i=A(i,"extends",n.superclass&&[n.superclass],t,r),i=A(i,n.kind==="interface"?"extends":"implements",n.interfaces,t,r),i=A(i,"permits",n.permits,t,r);let o="";for(const f of n.members??[])o+=`
${I(f,e,r)}`;if(n.kind==="enum"){const f=(n.constants??[]).map(c=>F(c,e,r));return`${i} {
${f.join(`,
`)||e};
${o}${t}}
`}return o===""&&n.kind==="record"?`${i} {}
`:!n.members&&n.kind==="interface"?`${i} {
${t}}
`:`${i} {
${o}
${t}}
`}function A(n,t,r,e,s){if(!r?.length)return n;const i=` ${t} ${m(r,s.imports)}`;if(s.width===void 0||l(`${b(n)}${i} {`,s))return n+i;const o=e+s.step.repeat(2);return`${n}
${o}${t} ${m(r,s.imports,`,
${o}${s.step.repeat(2)}`)}`}function F(n,t,r){const e=n.arguments?.map(s=>h(s,r.imports));return a(n,t,r)+n.name+(e?.length?`(${e.join(", ")})`:"")}function I(n,t,r){switch(n.kind){case"field":{const e=a(n,t,r)+j(n,r);return n.initializer?`${e} = ${h(n.initializer,r.imports)};
`:`${e};
`}case"method":return H(n,t,r);case"initializer":return`${t}static ${z(n.body,t,r)}`;default:return x(n,t,r)}}function H(n,t,r){const{imports:e}=r;let s=a(n,t,r)+C(n);return n.typeParameters?.length&&(s+=`${M(n.typeParameters,e)} `),s+=n.returns?`${u(n.returns,e)} ${n.name}`:n.name,n.compact||(s+=`(${K(n.parameters,s,t,r)})`),n.throws?.length&&(s+=` throws ${m(n.throws,e)}`),n.defaultValue!==void 0&&(s+=` default ${p(n.defaultValue,e)}`),n.body?`${s} ${z(n.body,t,r)}`:`${s};
`}function K(n,t,r,e){const s=n[0];if(!s)return"";if(n.length===1&&e.width===void 0)return O(s,e);const i=n.map(c=>O(c,e));if(e.width!==void 0&&l(`${b(t)}(${i.join(", ")}) {`,e))return i.join(", ");const o=r+e.step.repeat(2);return n.map((c,d)=>{const $=o+i[d];return l(`${$});`,e)?$:a(c,o,e)+j(c,e)}).map(c=>`
${c}`).join(",")}function O(n,t){return T(n.annotations,t.imports)+j(n,t)}function z(n,t,r){let e=h(n,r.imports);if(r.step!==k.step&&(e=e.replace(/^ +/gm,o=>o.replaceAll(k.step,r.step))),e==="")return`{
${t}}
`;const s=t+r.step;return`{
${e.includes(`
`)?e.replace(/(?<![^\n])(?=[^\n])/g,s):s+e}
${t}}
`}function j(n,{imports:t}){return`${C(n)}${u(n.type,t)}${n.varargs?"...":""} ${n.name}`}function C({modifiers:n}){return n?.length?`${n.length===1?n[0]:n.join(" ")} `:""}function a(n,t,r){let e=n.doc===void 0?"":Q(n.doc,t,r);const{annotations:s}=n;if(!s?.length)return e+t;for(const i of s)i!==w&&(e+=`${t}${N(i,t,r.imports,r)}
`);return e+t}function Q(n,t,{width:r}){if(n==="")return r===void 0?`${t}
`:"";let e=J(n).split(/\r\n?|\n/);return r!==void 0&&!n.includes("<pre>")&&(e=e.flatMap(s=>_(s,r-t.length-3))),`${t}/**
${e.map(s=>s?`${t} * ${s}
`:`${t} *
`).join("")}${t} */
`}function b(n){return n.slice(n.lastIndexOf(`
`)+1)}module.exports={WIDE:k,COMPACT:W,createImports:P,javaString:v,withoutCommentStarts:E,GAP:w,printJava:R};
