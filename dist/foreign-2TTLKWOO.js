"use strict";var T=require("./chunk-NBOML3YJ.js"),j=require("./chunk-YGVBWHU3.js"),y=require("./chunk-75QCMCYK.js"),p=require("node:buffer"),{sameTokens:h}=require("./chunk-TLGJ2WIZ.js"),{isBinary:m,isSourcePath:q,plainText:v}=require("./chunk-3KIAJE6T.js");function x(f,i,t,l){if(m(t)||m(i))return!1;const{compare:u,ignoreLines:c=[],noise:g=[]}=l,n=a=>{const k=v(a,(0,p.isUtf8)(a)?"utf8":"latin1");return g.reduce((e,r)=>e.replace(r,""),k).split(`
`).filter(e=>!c.some(r=>r.test(e))).join(`
`)},[s,o]=[n(t),n(i)];return s===o||u==="tokens"&&q(f)&&h(s,o)}module.exports={isSameForeign:x};
