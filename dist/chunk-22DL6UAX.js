"use strict";var e,o=(...r)=>(e??=require("./json-7XUDD2HM.js")).jsonReport(...r);module.exports={jsonReport:o};
