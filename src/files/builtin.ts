interface Builtins {
  "node:child_process": typeof import("node:child_process");
  "node:crypto": typeof import("node:crypto");
  "node:v8": typeof import("node:v8");
}

/** Loads a module of Node at its first use. Each of these takes milliseconds, and many runs never need it. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // The bundle has `require`, for Node before 20.16. `node:module` would load all that ES modules need.
  return (process.getBuiltinModule ?? require)(name) as Builtins[Name];
}
