import { builtin } from "./builtin.ts";

/** Decodes UTF-8, without a byte-order mark and with `\n` line endings. */
export function plainText(content: string | Buffer): string {
  return (typeof content === "string" ? content : new TextDecoder().decode(content)).replaceAll("\r\n", "\n");
}

/** `Buffer.from` would copy a buffer. */
export function bytesOf(content: string | Buffer): Buffer {
  return typeof content === "string" ? Buffer.from(content) : content;
}

export function isBinary(content: Buffer): boolean {
  return content.subarray(0, 8000).includes(0);
}

/** Equal for two contents that differ at most in the line endings of text. No byte is lost to decoding. */
export function comparableText(content: Buffer): string {
  return isBinary(content) ? content.toString("latin1") : content.toString("latin1").replaceAll("\r\n", "\n");
}

/** The id that git gives this content. */
export function blobId(content: Buffer, hash = "sha1"): string {
  return builtin("node:crypto").createHash(hash).update(`blob ${content.length}\0`).update(content).digest("hex");
}
