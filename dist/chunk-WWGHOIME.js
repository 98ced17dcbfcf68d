"use strict";var e,o=(...r)=>(e??=require("./json-K3POWKSO.js")).jsonReport(...r);module.exports={jsonReport:o};
