import type { GeneratorName } from "../config/target.ts";
import type { Generator } from "./contract.ts";

/** Each is a chunk of the bundle, loaded only when a target uses it. */
const MODULES: Record<GeneratorName, () => Promise<{ generate: Generator }>> = {
  spring: () => import("./processor/generate.ts"),
  micronaut: () => import("./processor/generate.ts"),
  "hurdy-gurdy": () => import("./hurdy-gurdy/generate.ts"),
  celesta: () => import("./celesta/generate.ts"),
  command: () => import("./command/generate.ts"),
  none: () => import("./none.ts"),
};

export async function loadGenerator(name: GeneratorName): Promise<Generator> {
  return (await MODULES[name]()).generate;
}
