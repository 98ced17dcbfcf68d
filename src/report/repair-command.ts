import type { Selection } from "../run/contract.ts";

/** The one command that repairs what a run with these flags found. */
export function repairCommand(selection: Selection, force = false): string {
  const flags = [
    ["config", selection.config],
    ...(selection.targets ?? []).map((name) => ["target", name]),
    ["generator", selection.generator],
    ["spec", selection.spec],
    ["mapping", selection.mapping],
    ["output", selection.output],
    ...(selection.options ?? []).map((option) => ["option", option]),
    ["compare", selection.compare],
  ];
  const words = flags.flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, shellWord(value)]));
  return ["specdrift", "generate", ...words, ...(force ? ["--force"] : [])].join(" ");
}

export function shellWord(text: string): string {
  return /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
