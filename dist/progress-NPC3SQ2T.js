"use strict";var f=require("./chunk-AEQJCSMR.js"),d=require("./chunk-5EUXAISH.js"),A=require("./chunk-2R52EKP2.js"),g=require("./chunk-YGVBWHU3.js"),l=require("./chunk-75QCMCYK.js"),a=require("node:fs"),i=require("node:worker_threads"),{printableLine:c}=require("./chunk-3KIAJE6T.js"),[e,r,m]=[0,1,2],s="\r\x1B[K",p=`
const { parentPort, receiveMessageOnPort, workerData: { state, started } } = require("node:worker_threads");
let step = "reading";
for (let wait = started + 1000 - Date.now(); ; wait = 200) {
  Atomics.wait(state, 0, ${e}, wait);
  for (let next; (next = receiveMessageOnPort(parentPort)); ) step = next.message;
  if (Atomics.compareExchange(state, 0, ${e}, ${r}) !== ${e}) break;
  state[1] = 1;
  const seconds = ((Date.now() - started) / 1000).toFixed(1);
  try { require("node:fs").writeSync(2, ${JSON.stringify(s)} + "specdrift: " + step + " (" + seconds + " s)"); }
  finally { Atomics.store(state, 0, ${e}); Atomics.notify(state, 0); }
}`;function w(){const t=new Int32Array(new SharedArrayBuffer(8)),o=new i.Worker(p,{eval:!0,workerData:{state:t,started:Date.now()}});return o.on("error",()=>{}).unref(),{show:n=>o.postMessage(c(n).slice(0,50)),stop(){for(;Atomics.compareExchange(t,0,e,m)===r;)Atomics.wait(t,0,r,50);Atomics.notify(t,0),t[1]&&(0,a.writeSync)(2,s)}}}module.exports={startProgress:w};
