import { lazyPattern } from "../../../collections/patterns.ts";

/** The words that cannot name a variable, a method or a part of a package. */
export const JAVA_KEYWORDS: ReadonlySet<string> = new Set(
  `_ abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);

/** The methods of `Object` without parameters, which no record component may be named after. */
export const OBJECT_METHODS: ReadonlySet<string> = new Set(
  "clone finalize getClass hashCode notify notifyAll toString wait".split(" "),
);
const IDENTIFIER = lazyPattern(String.raw`^[\p{L}\p{Nl}_$][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}_$]*$`, "u");

export function isJavaIdentifier(name: string): boolean {
  return IDENTIFIER().test(name) && !JAVA_KEYWORDS.has(name);
}

export function isJavaPackage(name: string): boolean {
  return name.split(".").every(isJavaIdentifier);
}
