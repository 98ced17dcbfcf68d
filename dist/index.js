#!/usr/bin/env node
"use strict";
// Stands at the top of dist/index.js. Node's own `require` looks for each file in several ways, and for its
// package.json, which takes longer than running most chunks.
{
  const [{ readFileSync }, { compileFunction }, nodeRequire] = [require("node:fs"), require("node:vm"), require];
  const chunks = new Map();
  // biome-ignore lint/suspicious/noGlobalAssign: it is a parameter of this one module.
  require = (name) => {
    if (!name.startsWith("./")) return nodeRequire(name);
    if (!chunks.has(name)) {
      const [filename, chunk] = [__dirname + name.slice(1), { exports: {} }];
      const parameters = ["module", "exports", "require", "__dirname"];
      compileFunction(readFileSync(filename, "utf8"), parameters, { filename })(
        chunk,
        chunk.exports,
        require,
        __dirname,
      );
      chunks.set(name, chunk.exports);
    }
    return chunks.get(name);
  };
}
var{hasColour:n,lookUp:c,openCache:u,print:o}=require("./chunk-YGVBWHU3.js");require("./chunk-75QCMCYK.js");function a(e){return e.length>0?!1:(process.env.GITHUB_ACTIONS?["ON-DRIFT"]:["ON-DRIFT","CONFIG","TARGET","SPEC"]).some(r=>process.env[`INPUT_${r}`]!==void 0)}async function p(e){if(a(e))return(await require("./main-2ZCEJXP4.js")).runAction();const s=u(e,__dirname,[n(1),n(2)]),r=s&&c(s),i=r?{...r,exitCode:0}:await(await require("./main-LFVGDCM5.js")).runCommandLine(e,s),t=o(i);return process.
platform==="win32"||process.listenerCount("SIGINT")>0?t:process.exit(t)}p(process.argv.slice(2)).then(e=>{process.exitCode=e},e=>{process.exitCode=o({stdout:"",stderr:`specdrift: error: ${e.message}
`,exitCode:2})});
