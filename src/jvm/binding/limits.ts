/** The limits of the JVM's class files. */

/** A method has 255 slots for parameters, of which `this` takes one. A `long` or a `double` takes two. */
export const MAX_SLOTS = 254;

/** Lists, maps and choices are typed this deep inside one another, and untyped below. */
export const MAX_TYPE_DEPTH = 32;

/** The JVM spells a character in up to three bytes, and a literal in up to 65,535. */
export function fitsLiteral(text: string): boolean {
  return text.length <= 21_845 || (Buffer.byteLength(text) <= 65_535 && /^[ -~\s]*$/.test(text));
}

/** The largest count that an `int` in an annotation or a comparison can hold. */
export const MAX_INT = 2 ** 31 - 1;

/** Above this, `equals` would outgrow 64 KB. */
export const MAX_COMPARED_PROPERTIES = 1000;
