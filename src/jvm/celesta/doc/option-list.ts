import { isJavaIdentifier } from "../../code/java/keywords.ts";
import type { Option, SqlType } from "../model.ts";
import { refuse } from "../places.ts";
import type { Token } from "../sql/lexer.ts";
import { mentions, readLists } from "./json.ts";

const NUMBERED = /^([^(]*)\(\s*([+-]?\d+)\s*\)$/;

/** `{option: [DRAFT(100), SAVED, , SENT]}`. Each place takes the number after the one before it, a gap too. */
export function readOptions(type: SqlType, doc: Token | undefined): Option[] {
  // Celesta reads the comment of every INT column as it starts, and stops at broken JSON.
  if (type !== "int" && !(type === "text" && mentions(doc, ["option"]))) return [];
  const options = new Map<string, Option>();
  const owners = new Map<number, string>();
  let number = -1;
  for (const item of readLists(doc, ["option"]).flat()) {
    const [, written = item.text, explicit] = NUMBERED.exec(item.text ?? "") ?? [];
    const name = written?.trim();
    number = explicit === undefined ? number + 1 : Number(explicit);
    // To Celesta's JSON reader a gap is `null`.
    if (item.text === "" || item.text === "null") continue;

    // The underscore lets a keyword pass: its constant gets one too.
    if (!name || !isJavaIdentifier(`${name}_`)) {
      refuse(item, "An option names a Java constant. Use letters, digits and underscores, and start with a letter.");
    } else if (options.has(name)) refuse(item, `The option ${name} is listed twice. Remove one.`);
    else if (type === "text") {
      if (explicit !== undefined) refuse(item, "In a text column an option's name is its value. Remove the number.");
      options.set(name, { name });
    } else {
      const owner = owners.get(number);
      if (owner) refuse(item, `The options ${owner} and ${name} both have the number ${number}. Change one.`);
      if (number !== (number | 0)) refuse(item, `The option ${name} does not fit an INT. Use a smaller number.`);
      owners.set(number, name);
      options.set(name, { name, number });
    }
  }
  return [...options.values()];
}
