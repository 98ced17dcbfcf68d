// Stands at the top of dist/index.js. Node's own `require` looks for each file in several ways, and for its
// package.json, which takes longer than running most chunks.
{
  const [{ readFileSync }, { compileFunction }, nodeRequire] = [require("node:fs"), require("node:vm"), require];
  const chunks = new Map();
  // biome-ignore lint/suspicious/noGlobalAssign: it is a parameter of this one module.
  require = (name) => {
    if (!name.startsWith("./")) return nodeRequire(name);
    if (!chunks.has(name)) {
      const [filename, chunk] = [__dirname + name.slice(1), { exports: {} }];
      const parameters = ["module", "exports", "require", "__dirname"];
      compileFunction(readFileSync(filename, "utf8"), parameters, { filename })(
        chunk,
        chunk.exports,
        require,
        __dirname,
      );
      chunks.set(name, chunk.exports);
    }
    return chunks.get(name);
  };
}
