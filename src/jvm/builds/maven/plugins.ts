/** A plugin as Maven runs it, once management, parents, profiles and executions are laid over one another. */
import { append } from "../../../collections/maps.ts";
import { type Element, latest, type Pom, select, textAt } from "./pom.ts";

/** Gives the executions of a plugin in a module. There are none if the plugin is only managed. */
export function executionsOf(artifactId: string, layers: readonly Element[], pom: Pom) {
  const isOwn = (element: Element): boolean => element.at.file === pom.at.file;
  const reaches = (element: Element): boolean => isOwn(element) || textAt(element, "inherited") !== "false";
  const declared = (path: string): Element[] =>
    select(layers, path).filter((it) => textAt(it, "artifactId") === artifactId && reaches(it));
  const listed = declared("build/plugins/plugin");
  const last = listed.at(-1);
  if (!last) return [];
  const all = [...declared("build/pluginManagement/plugins/plugin"), ...listed];

  const byId = new Map<string | undefined, Element[]>();
  for (const execution of select(all, "executions/execution").filter(reaches)) {
    const id = textAt(execution, "id");
    append(byId, id === "default" ? undefined : id, execution);
  }
  // Without an execution, people run the plugin from the command line.
  if (byId.size === 0) byId.set(undefined, []);
  const executions = Array.from(byId, ([id, parts]) => ({
    id,
    at: (parts.at(-1) ?? last).at,
    phase: latest(parts, "phase"),
    goals: select(parts, "goals/goal").map((it) => it.text),
    configuration: new Map(select([...all, ...parts], "configuration").flatMap(leavesOf)),
    version: latest(all, "version"),
    dependencies: select(all, "dependencies/dependency/artifactId").map((it) => it.text),
    isInherited: !isOwn(last),
  }));
  return executions.filter((execution) => execution.phase !== "none");
}

export type Execution = ReturnType<typeof executionsOf>[number];

/** Lists the leaves of a configuration by their paths, such as `options/values/mapping`. */
function leavesOf(configuration: Element): [string, Element[]][] {
  const leaves = new Map<string, Element[]>();
  const pending = configuration.children.map((element) => ({ path: element.name, element }));
  for (const { path, element } of pending) {
    for (const child of element.children) pending.push({ path: `${path}/${child.name}`, element: child });
    if (element.children.length === 0 && element.text !== "") append(leaves, path, element);
  }
  return [...leaves];
}
