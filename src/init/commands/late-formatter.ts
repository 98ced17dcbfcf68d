/** Finds the formatter that has been over a tool's output although no script runs it, as a commit hook does. */
import { posix } from "node:path";
import { gitStyleGlob } from "../../files/patterns.ts";
import { readData, textAt, valueAt } from "../data-file.ts";
import { manifestWith } from "../scripts/npm.ts";
import type { Step } from "../scripts/step.ts";
import { filesMatching, foldersUpFrom, nearest, type Workspace } from "../workspace.ts";
import type { Chain } from "./chains.ts";

const HOOK_FILES = /^(?:\.?lefthook\.ya?ml|\.lintstagedrc.*|lint-staged\.config\..*|\.pre-commit-config\.yaml)$/;
const PRETTIER_FILES = [
  ".prettierrc",
  ...["json", "yaml", "yml", "js", "cjs", "mjs"].flatMap((it) => [`.prettierrc.${it}`, `prettier.config.${it}`]),
];

/** `isGuess` is for a command that the project does not declare. It needs no hook to be taken for formatted. */
export function withLateFormatter(chain: Chain, isGuess: boolean, workspace: Workspace): Chain {
  const {
    calls: [call],
    outputs,
  } = chain;
  if (!call || chain.isFormatted || chain.reads.some((file) => /prettier|biome/.test(workspace.read(file)?.text ?? "")))
    return chain;
  const sources = outputs.flatMap((output) => filesMatching(output, workspace)).filter((file) => /\.tsx?$/.test(file));
  const home = posix.dirname(sources[0] ?? "");
  const manifest = manifestWith("prettier", home, workspace);
  if (!manifest || !(isGuess || hookText(home, workspace).includes("prettier"))) return chain;
  const cwd = posix.dirname(manifest);
  const ignored = (workspace.read(`${cwd}/.prettierignore`)?.text.match(/^[^#!\s].*/gm) ?? []).map((line) =>
    gitStyleGlob(line.trim()),
  );
  const texts = sources
    .filter((file) => !ignored.some((glob) => glob.test(posix.relative(cwd, file))))
    .slice(0, 20)
    .map((file) => workspace.read(file)?.text ?? "");
  const settings =
    readData(nearest(PRETTIER_FILES, home, workspace) ?? "", workspace) ??
    valueAt(readData(manifest, workspace), ["prettier"]);
  if (texts.length === 0 || !texts.every((text) => looksFormatted(text, settings))) return chain;
  const step: Step = {
    words: ["prettier", "--write", ...outputs.map((it) => posix.relative(cwd, it))],
    cwd,
    at: call.at,
  };
  const entry = { ...chain.entry, words: [], inner: [chain.entry, step] };
  return { ...chain, entry, steps: [...chain.steps, step], isFormatted: true };
}

function hookText(start: string, workspace: Workspace): string {
  const texts = foldersUpFrom(start, workspace).flatMap((folder) => [
    JSON.stringify(valueAt(readData(`${folder}/package.json`, workspace), ["lint-staged"])),
    ...[...workspace.namesIn(folder).filter((name) => HOOK_FILES.test(name)), ".husky/pre-commit"].map(
      (name) => workspace.read(`${folder}/${name}`)?.text,
    ),
  ]);
  return texts.join("\n");
}

/** Whether a file has none of what prettier, with these settings, would surely change. */
function looksFormatted(text: string, settings: unknown): boolean {
  const indent =
    textAt(settings, ["useTabs"]) === "true" ? "\t" : " ".repeat(Number(textAt(settings, ["tabWidth"])) || 2);
  const code = text.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "x");
  const otherQuote = textAt(settings, ["singleQuote"]) === "true" ? /"[\w/.-]+"/ : /'[\w/.-]+'/;
  const hasOtherEnds = textAt(settings, ["semi"]) === "false" && /;$/m.test(code);
  return (
    (/^[ \t]+(?=\S)/m.exec(code)?.[0] ?? indent) === indent &&
    !/\n\n\n|[ \t]\n/.test(code) &&
    !otherQuote.test(code) &&
    !hasOtherEnds
  );
}
