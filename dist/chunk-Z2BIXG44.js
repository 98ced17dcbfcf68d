"use strict";var e,o=(...r)=>(e??=require("./json-VFXA4NJP.js")).jsonReport(...r);module.exports={jsonReport:o};
