#!/usr/bin/env node
"use strict";var u=require("./chunk-75QCMCYK.js"),{hasColour:i,lookUp:o,openCache:s,print:t}=require("./chunk-37HFH73J.js");function a(e){return e.length>0?!1:(process.env.GITHUB_ACTIONS?["ON-DRIFT"]:["ON-DRIFT","CONFIG","TARGET","SPEC"]).some(n=>process.env[`INPUT_${n}`]!==void 0)}async function c(e){if(a(e))return(await require("./main-NRGEB7SQ.js")).runAction();const r=s(e,__dirname,[i(1),i(2)]),n=r&&o(r);return t(n?{...n,exitCode:0}:await(await require("./main-IMF33UTG.js")).runCommandLine(e,r))}c(process.
argv.slice(2)).then(e=>{process.exitCode=e},e=>{process.exitCode=t({stdout:"",stderr:`specdrift: error: ${e.message}
`,exitCode:2})});
