"use strict";var f=require("node:buffer"),{sameTokens:k}=require("./chunk-DDNTTYQV.js");require("./chunk-JUYYMJH5.js");var{isBinary:a,isSourcePath:h,plainText:v}=require("./chunk-S2YR2NYF.js");require("./chunk-YGVBWHU3.js"),require("./chunk-75QCMCYK.js");function x(l,i,n,c){if(a(n)||a(i))return!1;const{compare:m,ignoreLines:p=[],noise:q=[]}=c,t=u=>{const g=v(u,(0,f.isUtf8)(u)?"utf8":"latin1");return q.reduce((e,r)=>e.replace(r,""),g).split(`
`).filter(e=>!p.some(r=>r.test(e))).join(`
`)},[s,o]=[t(n),t(i)];return s===o||m==="tokens"&&h(l)&&k(s,o)}module.exports={isSameForeign:x};
