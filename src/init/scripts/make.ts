/** The targets of Makefiles. Each is read as if it were out of date, as a check runs it. */
import { posix } from "node:path";
import { absolute, type Workspace } from "../workspace.ts";
import { expandText, type Makefile, type Rule, readMakefile } from "./makefile.ts";
import { shellSteps } from "./shell.ts";
import { flagValues, isKnown, maskRoot, programName, type Runner, type Step, unmaskRoot } from "./step.ts";

const NAMES = ["GNUmakefile", "makefile", "Makefile"];

export const MAKE: Runner = {
  entries: (workspace) =>
    workspace.files
      .filter((file) => NAMES.includes(posix.basename(file)))
      .flatMap((file) => {
        const cwd = posix.dirname(file);
        return [...makefileOf(file, cwd, [], workspace).rules]
          .filter(([name]) => isTarget(name))
          .map(([name, { at }]) => ({ name, words: ["make", name], cwd, at }));
      }),

  follow(step, workspace) {
    const [program, ...args] = step.words;
    if (!/^g?make$/.test(programName(program))) return undefined;
    const [folders, files] = [flagValues(args, ["C", "directory"]), flagValues(args, ["f", "file"])];
    const cwd = absolute(step.cwd, ...folders);
    const file = (files.length > 0 ? files : NAMES).map((name) => absolute(cwd, name)).find(workspace.has);
    if (file === undefined) return undefined;
    const operands = args.filter((word, index) => !word.startsWith("-") && !/^-[Cf]$/.test(args[index - 1] ?? ""));
    const makefile = makefileOf(
      file,
      cwd,
      operands.filter((word) => word.includes("=")),
      workspace,
    );
    const named = operands.filter((word) => !word.includes("="));
    const targets = named.length > 0 ? named : [...makefile.rules.keys()].filter(isTarget).slice(0, 1);
    if (targets.length > 1) {
      const common = args.filter((word) => !targets.includes(word));
      return targets.map((target) => ({ ...step, words: ["make", ...common, target] }));
    }
    const target = maskRoot(targets[0] ?? "", workspace);
    const found = ruleFor(target, makefile);
    if (!found) return undefined;
    const prerequisites = found.rule.prerequisites.map((name) => name.replace("%", found.stem));
    const settings = [...files.flatMap((name) => ["-f", name]), ...operands.filter((word) => word.includes("="))];
    const earlier = prerequisites
      .filter((name) => ruleFor(name, makefile) || !isKnown(name))
      .map((name) => ({
        words: ["make", ...settings, unmaskRoot(name, workspace)],
        cwd,
        env: step.env,
        at: found.rule.at,
      }));
    const automatic = {
      "@": target,
      "@D": posix.dirname(target),
      "<": prerequisites[0] ?? "",
      "^": prerequisites.join(" "),
      "*": found.stem,
    };
    const variables = new Map([...makefile.variables, ...found.rule.variables, ...Object.entries(automatic)]);
    return [...earlier, ...recipeSteps(found.rule, { ...makefile, variables }, step)];
  },
};

function makefileOf(file: string, cwd: string, settings: readonly string[], workspace: Workspace): Makefile {
  const given = new Map(
    settings.map((word) => [word.replace(/=.*/s, ""), maskRoot(word.slice(word.indexOf("=") + 1), workspace)]),
  );
  return workspace.remembered(["make", file, cwd, ...settings].join("\n"), () =>
    readMakefile(file, cwd, given, workspace),
  );
}

function isTarget(name: string): boolean {
  return isKnown(name) && !/^\.[A-Z]|^[-/]|%/.test(name);
}

function ruleFor(target: string, { rules }: Makefile): { rule: Rule; stem: string } | undefined {
  const own = rules.get(target);
  if (own) return { rule: own, stem: "" };
  for (const [pattern, rule] of rules) {
    const [head = "", tail] = pattern.split("%");
    if (tail !== undefined && pattern !== "%" && target.startsWith(head) && target.endsWith(tail)) {
      return { rule, stem: target.slice(head.length, target.length - tail.length) };
    }
  }
  return undefined;
}

/** Each line has a shell of its own, unless the file asks for one. */
function recipeSteps({ recipe, at }: Rule, makefile: Makefile, caller: Step): Step[] {
  const exported = [...makefile.exported].map((name) => [name, expandText(`$(${name})`, makefile)]);
  const start = { cwd: makefile.cwd, env: { ...caller.env, ...Object.fromEntries(exported) } };
  const lines = recipe.map((line) => ({
    ...line,
    text: expandText(line.text, makefile).replace(/(?<!\\\n)^[ \t]*[@+-]+/gm, ""),
  }));
  const scripts = makefile.rules.has(".ONESHELL") ? [{ at, text: lines.map((line) => line.text).join("\n") }] : lines;
  return scripts.flatMap((script) => shellSteps(script.text, { ...start, at: script.at }, makefile.workspace));
}
