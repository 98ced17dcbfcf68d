"use strict";var a=Object.defineProperty;var p=Object.getOwnPropertyDescriptor;var d=Object.getOwnPropertyNames;var A=Object.prototype.hasOwnProperty;var g=(e,t)=>{for(var r in t)a(e,r,{get:t[r],enumerable:!0})},l=(e,t,r,n)=>{if(t&&typeof t=="object"||typeof t=="function")for(let o of d(t))!A.call(e,o)&&o!==r&&a(e,o,{get:()=>t[o],enumerable:!(n=p(t,o))||n.enumerable});return e};var y=e=>l(a({},"__esModule",{value:!0}),e);var x={};g(x,{startProgress:()=>m});module.exports=y(x);var P=require("./chunk-6EYSL3WE.js"),h=require("./chunk-75QCMCYK.js"),w=require("node:fs"),f=require("node:worker_threads"),{printableLine:D}=require("./chunk-KCKKSHBK.js"),[s,i,u]=[0,1,2],c="\r\x1B[K",v=`
const { parentPort, receiveMessageOnPort, workerData: { state, started } } = require("node:worker_threads");
let step = "reading";
for (let wait = started + 1000 - Date.now(); ; wait = 200) {
  Atomics.wait(state, 0, ${s}, wait);
  for (let next; (next = receiveMessageOnPort(parentPort)); ) step = next.message;
  if (Atomics.compareExchange(state, 0, ${s}, ${i}) !== ${s}) break;
  state[1] = 1;
  const seconds = ((Date.now() - started) / 1000).toFixed(1);
  try { require("node:fs").writeSync(2, ${JSON.stringify(c)} + "specdrift: " + step + " (" + seconds + " s)"); }
  finally { Atomics.store(state, 0, ${s}); Atomics.notify(state, 0); }
}`;function m(){const e=new Int32Array(new SharedArrayBuffer(8)),t=new f.Worker(v,{eval:!0,workerData:{state:e,started:Date.now()}});return t.on("error",()=>{}).unref(),{show:r=>t.postMessage(D(r).slice(0,50)),stop(){for(;Atomics.compareExchange(e,0,s,u)===i;)Atomics.wait(e,0,i,50);Atomics.notify(e,0),e[1]&&(0,w.writeSync)(2,c)}}}
