/** Asks a target's source for its spec, and refuses an answer that is not one. */

import { namedAt, type Target } from "../check/config/target.ts";
import type { GeneratedFile } from "../check/contract.ts";
import { generateTree } from "../check/generate/generation.ts";
import { withPending } from "../check/generate/pending.ts";
import { isOpenApiText } from "../check/generate/specs.ts";
import type { Side } from "../check/request.ts";
import { attempt, type Diagnostic, error, Failure } from "../diagnostics/diagnostic.ts";
import { pathPattern } from "../files/patterns.ts";
import { memoryReader, type Reader, Refusal } from "../files/reader.ts";
import { readDocument } from "../spec/openapi/read.ts";
import { referencedFiles } from "../spec/openapi/referenced-files.ts";
import { download } from "./download.ts";

const BUNDLE_ADVICE =
  ' If the spec has remote or relative $refs, make "source" a command that bundles it into one file.';

/** Gives the spec, and those of its parts that a command wrote. Throws `Failure`. */
export async function fetchSpec(side: Side, target: Target, token: string | undefined): Promise<GeneratedFile[]> {
  const path = side.tree.resolve(target.spec);
  const url = target.source?.url;
  try {
    if (token && url?.protocol === "http:" && !/^(?:localhost|127\.[\d.]+|\[::1\])$/.test(url.hostname)) {
      throw new Refusal("would get the source token unencrypted. Use https.");
    }
    const files = url
      ? [{ path, content: await download(url, token, target.source?.timeoutSeconds ?? 0) }]
      : await runSource(side, target, token);
    const content = Buffer.from(files.find((it) => it.path === path)?.content ?? "");
    const gave = url ? "answered with status 200 and" : "wrote";
    if (!isOpenApiText(content)) throw new Refusal(`${gave} no OpenAPI spec. It may be a login page, or cut off.`);
    if (token && files.some((it) => it.content.includes(token))) throw new Refusal(`${gave} the source token itself.`);
    // A download must not lead to the project's own files.
    const tree = withPending(side.tree, new Map(files.map((it) => [it.path, it])));
    const reader = url ? memoryReader({ [path]: content }) : tree;
    // The team's generator has got along with the faults that the committed copy has too.
    const known = new Set(faultsOf(side.tree, path).map((it) => it.message));
    const fault = faultsOf(reader, path).find((it) => !known.has(it.message));
    if (fault) {
      const advice = /reference|missing-file/.test(fault.code) ? BUNDLE_ADVICE : "";
      throw new Refusal(`${gave} a spec that cannot be read: ${fault.file}:${fault.line}: ${fault.message}${advice}`);
    }
    const wanted = new Set([path, ...referencedFiles(reader, path).map((it) => it.path)]);
    return files.filter((it) => wanted.has(it.path));
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    // A login or a query may be a secret.
    const message = `Nothing was updated, since ${url ? url.origin + url.pathname : "the source"} ${cause.message}`;
    throw new Failure(
      error("source-failed", namedAt(target, "source")(), token ? message.replaceAll(token, "***") : message),
    );
  }
}

/** Runs the command in a copy of the project, as a target that generates the spec. */
async function runSource(side: Side, target: Target, token: string | undefined): Promise<GeneratedFile[]> {
  const { source, specs, node } = target;
  const parts = /\.(?:json|ya?ml)$/.test(target.spec) ? [{ ...pathPattern("**/*.{json,yaml,yml}"), node }] : [];
  const env = new Map([...(source?.env ?? []), ["SPECDRIFT_SOURCE_TOKEN", token ?? ""]]);
  const command = source && { ...source, env, ignore: [], ignoreLines: [], ownsOutput: false };
  const request = { ...side.request, purpose: "repair", remembers: false } as const;
  const outputs = [...specs, ...parts];
  const { results } = await generateTree({ ...side, request }, [{ ...target, generator: "command", outputs, command }]);
  const fault = results.flatMap((it) => it.generation.diagnostics).find((it) => it.severity === "error");
  if (fault?.code === "nothing-generated") throw new Refusal(`did not write ${target.spec}. Correct its command.`);
  if (fault) throw new Refusal(`failed: ${fault.message}`);
  return results.flatMap(({ generation }) => [...generation.files, ...generation.byProducts]);
}

function faultsOf(reader: Reader, path: string): readonly Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  attempt(diagnostics, () => readDocument(reader, path, diagnostics, { lints: false }));
  return diagnostics.filter((it) => it.severity === "error");
}
