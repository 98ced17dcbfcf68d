/** Questions about generated code, answered from its compiled API in the same words for Java and Kotlin. */
import assert from "node:assert/strict";

const ANNOTATION = /@[\w.$]+(\((?:"(?:[^"\\]|\\.)*"|[^()"]|\([^()]*\))*\))? /g;
const MODIFIER = /\b(public|protected|private|final|abstract|\? extends) /g;

const bare = (text) => text.replace(ANNOTATION, "").replace(MODIFIER, "");

export class Output {
  /** `written` is the text that came back from the round trip. */
  constructor({ files, api, options, written }) {
    Object.assign(this, { files, api, options, written });
    this.paths = Object.keys(files);
    this.text = Object.values(files).join("\n");
  }

  source(name) {
    return this.files[this.paths.find((path) => path.includes(`/${name}.`))] ?? assert.fail(`no file for ${name}`);
  }

  /** The lines of a class and of its generated superclasses, without the class's name. */
  facts(name) {
    const own = this.api
      .filter((line) => `.${line.slice(0, line.indexOf(" "))}`.endsWith(`.${name}`))
      .map((line) => line.slice(line.indexOf(" ") + 1));
    assert.ok(own.length > 0, `no class ${name}`);
    const parent = own.find((fact) => fact.startsWith("extends gen."))?.slice("extends ".length);
    return parent ? [...own, ...this.facts(parent)] : own;
  }

  fields(name) {
    const fields = this.facts(name).filter((fact) => fact.startsWith("field ") && !/ static /.test(fact));
    return [...new Set(fields.map((fact) => fact.slice("field ".length, fact.indexOf(":"))))].sort();
  }

  typeOf(name, field) {
    const fact = this.facts(name).find((it) => it.startsWith(`field ${field}: `)) ?? assert.fail(`no ${name}.${field}`);
    const type = bare(fact.slice(fact.indexOf(": ") + 2));
    // Without `exact`, a list is a Java array in openapi-processor's dialect.
    return this.options.exact ? type : type.replace(/^(.*)\[\]$/, "java.util.List<$1>");
  }

  /** A property's field and accessors with their annotations, or else the whole class. */
  about(name, property = "\\w+") {
    const member = new RegExp(`^(field|method|kotlin va[lr]) (get)?${property}[:(]`, "i");
    return this.facts(name)
      .filter((fact) => member.test(fact) || (property === "\\w+" && fact.startsWith("annotations ")))
      .join("\n");
  }

  constants(name) {
    const fact = this.facts(name).find((it) => it.startsWith("constants ")) ?? assert.fail(`${name} is no enum`);
    return fact.slice("constants ".length).split(", ");
  }

  method(name) {
    return this.methodWith(` method ${name}(`);
  }

  /** Where there are several roles, the server's. */
  methodWith(text) {
    const lines = this.api.filter((line) => line.includes(" method ") && line.includes(text));
    return lines.find((line) => /^\S+Controller /.test(line)) ?? lines[0] ?? assert.fail(`no method with ${text}`);
  }

  parameterTypes(name) {
    const [, parameters] = /\((.*)\): /.exec(bare(this.method(name)));
    return [...parameters.matchAll(/(.+?) [^\s,<>]+(?:, |$)/g)].map(([, type]) => type);
  }
}
