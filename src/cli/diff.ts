/** `specdrift diff OLD NEW` and `specdrift diff --base REF FILE`. */
import { readBreaksOf } from "../check/config/config-file.ts";
import { configPath } from "../check/config/selection.ts";
import { prepareEngineFor } from "../check/engine.ts";
import type { Request } from "../check/request.ts";
import { openProject, openTree } from "../check/trees.ts";
import { type Diagnostic, Failure, hasErrors } from "../diagnostics/diagnostic.ts";
import { acceptArguments, ownCommand } from "../report/advice.ts";
import { changelog } from "../report/changelog.ts";
import { jsonWithWire } from "../report/json.ts";
import { wireSection } from "../report/markdown.ts";
import { fenced } from "../report/markdown-text.ts";
import { printableLine } from "../report/printable.ts";
import { wireConclusion, wireLines } from "../report/wire.ts";
import { excuse, failsGate, NO_BREAKS } from "../wire/breaks.ts";
import type { WireChange } from "../wire/change.ts";
import { readSpecs, type SpecFile, wireChangesOf } from "../wire/compare.ts";
import type { Arguments } from "./arguments.ts";
import { textOutput } from "./commands.ts";
import { openSides, revisionAndPath } from "./diff-sides.ts";
import { hasColour, type Output } from "./output.ts";

/** GitHub takes this much in a comment, so the Markdown can be posted as it is. */
const MARKDOWN_BYTES = 65_000;

/** Throws `Failure`. */
export function runDiff(args: Arguments, request: Request): Output {
  const project = openProject(request);
  const [old, next] = openSides(args.operands, project, request);
  const diagnostics: Diagnostic[] = [];
  const tree = openTree(project, "work-tree");
  const config = configPath(request, project.root, tree, diagnostics);
  const breaks = config === undefined ? NO_BREAKS : readBreaksOf(tree, config, diagnostics);
  if (hasErrors(diagnostics)) throw new Failure(...diagnostics);
  const changes = excuse(wireChangesOf(readSpecs(old && tuned(old), tuned(next), diagnostics)), breaks, new Date());
  const failing = changes.filter((it) => failsGate(it, breaks));
  const exitCode = failing.length > 0 ? 1 : 0;
  if (args.format === "json") return textOutput(jsonWithWire({ diagnostics }, changes), [], exitCode);
  return textOutput(report(changes, failing, args), diagnostics, exitCode);
}

/** Tunes the JavaScript engine when a large file is read. */
function tuned({ reader, path }: SpecFile): SpecFile {
  const read = (file: string): Buffer | undefined => {
    const content = reader.read(file);
    prepareEngineFor(content);
    return content;
  };
  return { reader: { ...reader, read }, path };
}

function report(changes: readonly WireChange[], failing: readonly WireChange[], args: Arguments): string {
  if (args.format === "changelog") return changelog(changes);
  const advice = failing.length > 0 ? ` If that is agreed, ${howToAccept(failing, args)}` : "";
  const ending = `${wireConclusion(changes, failing)}${advice}\n`;
  if (args.format === "text") return wireLines(changes, hasColour(1)) + ending;
  return [wireSection(changes, MARKDOWN_BYTES - Buffer.byteLength(ending)), ending].filter(Boolean).join("\n\n");
}

/** `accept` finds the changes only between a revision and the work tree. */
function howToAccept(failing: readonly WireChange[], { flags, operands, selection, format }: Arguments): string {
  const base = flags.get("base")?.at(-1) ?? revisionAndPath(operands[0] ?? "")?.[0];
  if (!base || revisionAndPath(operands.at(-1) ?? ""))
    return "add each id with a reason under `breaks.accept` in specdrift.yaml.";
  const ids = failing.map((it) => it.id);
  const command = printableLine(`${ownCommand()} ${acceptArguments(ids, base, selection)}`);
  return `record it with a reason:\n${format === "text" ? `  ${command}` : `\n${fenced(command, "sh")}`}`;
}
