"use strict";var r="0.2.0",e="github:OWNER/specdrift";module.exports={version:r,repository:e};
