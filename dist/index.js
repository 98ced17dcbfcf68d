#!/usr/bin/env node
"use strict";var d=require("./chunk-75QCMCYK.js"),{hasColour:n,lookUp:c,openCache:u,print:o}=require("./chunk-YGVBWHU3.js");function a(e){return e.length>0?!1:(process.env.GITHUB_ACTIONS?["ON-DRIFT"]:["ON-DRIFT","CONFIG","TARGET","SPEC"]).some(t=>process.env[`INPUT_${t}`]!==void 0)}async function p(e){if(a(e))return(await require("./main-SLJM4EMT.js")).runAction();const s=u(e,__dirname,[n(1),n(2)]),t=s&&c(s),i=t?{...t,exitCode:0}:await(await require("./main-VQQVY6OC.js")).runCommandLine(e,s),r=o(i);return process.
platform==="win32"||process.listenerCount("SIGINT")>0?r:process.exit(r)}p(process.argv.slice(2)).then(e=>{process.exitCode=e},e=>{process.exitCode=o({stdout:"",stderr:`specdrift: error: ${e.message}
`,exitCode:2})});
