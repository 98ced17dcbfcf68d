import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import { classPathOf, SHORT_RUN } from "../support/maven.js";

// google-java-format parses with javac's own classes.
const EXPORTS = ["api", "code", "file", "parser", "tree", "util"].map(
  (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
);

/** Takes `[path, text]` pairs. Gives what each real formatter makes of each, and a line for each text that one refused. */
export function formatAll(sources) {
  const folder = mkdtempSync(join(tmpdir(), "specdrift-"));
  try {
    for (const [index, [path, text]] of sources.entries()) writeFileSync(join(folder, index + extname(path)), text);
    const classPath = classPathOf(import.meta.dirname).join(delimiter);
    const args = [...SHORT_RUN, ...EXPORTS, "-cp", classPath, join(import.meta.dirname, "Format.java"), folder];
    const refusals = execFileSync("java", args, { encoding: "utf8", maxBuffer: 1 << 28 });
    const results = readdirSync(folder).flatMap((name) => {
      const [index, , formatter] = name.split(".");
      const [path, original] = sources[index];
      return formatter ? [{ path, formatter, original, formatted: readFileSync(join(folder, name), "utf8") }] : [];
    });
    return { results, refusals };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
