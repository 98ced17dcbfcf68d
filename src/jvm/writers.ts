import type { WriteSources } from "./sources.ts";

/** The code of each is set up only when a target uses it. */
const MODULES = {
  spring: () => import("./processor/generate.ts"),
  micronaut: () => import("./processor/generate.ts"),
  "hurdy-gurdy": () => import("./hurdy-gurdy/generate.ts"),
  celesta: () => import("./celesta/generate.ts"),
};

export type JvmGeneratorName = keyof typeof MODULES;

export async function loadWriter(name: JvmGeneratorName): Promise<WriteSources> {
  return (await MODULES[name]()).generate;
}
