"use strict";function n(s,t,i){let e=s.get(t);return e===void 0&&(e=i(t),s.set(t,e)),e}function o(s,t,i){const e=s.get(t);e?e.push(i):s.set(t,[i])}module.exports={memoised:n,append:o};
