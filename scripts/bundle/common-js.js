// esbuild splits only ES modules, and Node starts CommonJS faster, so each chunk is turned from the one into the other.
import { transform } from "esbuild";

const CHUNK_IMPORT = /^import (?:\{([^}]*)\} from )?("\.\/chunk-\w+\.js");$/gm;
const LAZY_IMPORT = /\bimport(?=\("\.\/[\w-]+\.js"\))/g;
const EXPORTS = /^export \{([^}]*)\};$/m;

export async function commonJs(text) {
  const { code } = await transform(withPlainBindings(text), {
    format: "cjs",
    target: "node20",
    supported: { "dynamic-import": false },
    minify: true,
    lineLimit: 500,
  });
  return code;
}

/** esbuild would put a getter behind every use of another chunk's name. No shared name is ever assigned again. */
function withPlainBindings(text) {
  return text
    .replace(
      CHUNK_IMPORT,
      (_, names, path) => `${names ? `var {${names.replaceAll(" as ", ": ")}} = ` : ""}require(${path});`,
    )
    .replace(LAZY_IMPORT, "require")
    .replace(EXPORTS, (_, names) => `module.exports = {${names.replace(/(\S+) as ([\w$]+)/g, "$2: $1")}};`);
}
