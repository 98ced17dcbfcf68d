"use strict";var a=require("node:fs"),i=require("node:worker_threads");require("./chunk-FOE2TGTY.js"),require("./chunk-SXKLKAIS.js"),require("./chunk-2R52EKP2.js");var{printableLine:c}=require("./chunk-S2YR2NYF.js");require("./chunk-YGVBWHU3.js"),require("./chunk-75QCMCYK.js");var[t,r,w]=[0,1,2],o="\r\x1B[K",f=`
const { parentPort, receiveMessageOnPort, workerData: { state, started } } = require("node:worker_threads");
let step = "reading";
for (let wait = started + 1000 - Date.now(); ; wait = 200) {
  Atomics.wait(state, 0, ${t}, wait);
  for (let next; (next = receiveMessageOnPort(parentPort)); ) step = next.message;
  if (Atomics.compareExchange(state, 0, ${t}, ${r}) !== ${t}) break;
  state[1] = 1;
  const seconds = ((Date.now() - started) / 1000).toFixed(1);
  try { require("node:fs").writeSync(2, ${JSON.stringify(o)} + "specdrift: " + step + " (" + seconds + " s)"); }
  finally { Atomics.store(state, 0, ${t}); Atomics.notify(state, 0); }
}`;function d(){const e=new Int32Array(new SharedArrayBuffer(8)),s=new i.Worker(f,{eval:!0,workerData:{state:e,started:Date.now()}});return s.on("error",()=>{}).unref(),{show:n=>s.postMessage(c(n).slice(0,50)),stop(){for(;Atomics.compareExchange(e,0,t,w)===r;)Atomics.wait(e,0,r,50);Atomics.notify(e,0),e[1]&&(0,a.writeSync)(2,o)}}}module.exports={startProgress:d};
