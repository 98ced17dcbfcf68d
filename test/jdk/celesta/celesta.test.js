// One test file is one process, so these share a JVM.
import "./api.js";
import "./grammar.js";
import "./runtime.js";
