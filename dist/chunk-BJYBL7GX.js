"use strict";var e,o=(...r)=>(e??=require("./json-L4A3INTK.js")).jsonReport(...r);module.exports={jsonReport:o};
