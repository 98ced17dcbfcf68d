import { type Diagnostic, warning } from "../../diagnostics/diagnostic.ts";
import { projectPath } from "../../files/project.ts";
import { isUnder } from "../../files/reader.ts";
import { absolute, type Workspace } from "../../files/workspace.ts";
import type { PluginRun } from "./build.ts";
import type { Draft } from "./built-in-target.ts";
import { slug } from "./placement.ts";

/** Hands out the settings of a run, and notes what the user has to help with. */
export class Settings {
  readonly problems: Diagnostic[] = [];
  readonly asked = new Set<string>();
  /** Whether `spec` was asked for, and is known not to be there. */
  lacksSpec = false;

  constructor(
    readonly run: PluginRun,
    readonly workspace: Workspace,
  ) {}

  /** Notes a problem at the setting of this name, or else at the run. */
  complain(message: string, name = ""): undefined {
    this.problems.push(warning("unknown-build-setting", this.run.settings.get(name)?.at ?? this.run.at, message));
  }

  text(name: string): string | undefined {
    const setting = this.run.settings.get(name);
    this.asked.add(name);
    if (!setting || setting.value !== undefined) return setting?.value;
    return this.complain(`Only running the build would tell "${name}", which is ${setting.written}. Fill it in.`, name);
  }

  /** Gives an output folder. It need not be known, as another can be chosen. */
  folder(name: string): string | undefined {
    const value = this.run.settings.get(name)?.value;
    this.asked.add(name);
    return value && absolute(this.run.module.folder, value);
  }

  /** Gives a file that has to be in the project. */
  input(name: string): string | undefined {
    const { settings, module } = this.run;
    const complain = (message: string): undefined => this.complain(message, name);
    if (!settings.has(name)) return complain(`No "${name}" was found for this generator. Fill it in.`);
    const value = this.text(name);
    if (value === undefined) return undefined;
    if (/\n|^\w{2,}:\/\//.test(value))
      return complain(`"${name}" is not a path. Save what it stands for in a file, and fill that in.`);
    const path = absolute(module.folder, value);
    const shown = projectPath(this.workspace.root, path);
    if (isUnder(path, module.buildFolder)) complain(`${shown} is made by the build. Commit a copy, and name that.`);
    else if (!this.workspace.read(path)) complain(`This project has no file ${shown}. Add it, or name another.`);
    return path;
  }

  spec(name: string): Pick<Draft, "spec" | "source"> {
    const { settings, module, id = "" } = this.run;
    const source = settings.get(name)?.value ?? "";
    this.asked.add(name);
    if (/^https?:\/\//.test(source)) {
      const copy = `${slug(id) || "api"}.${/\.json(?:\?|$)/.test(source) ? "json" : "yaml"}`;
      return { spec: `${module.folder}/src/main/openapi/${copy}`, source };
    }
    const spec = this.input(name);
    this.lacksSpec = spec ? !isUnder(spec, module.buildFolder) && !this.workspace.read(spec) : !settings.has(name);
    return { spec };
  }
}
