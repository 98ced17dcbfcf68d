export function isSourcePath(path: string): boolean {
  return path.endsWith(".java") || path.endsWith(".kt");
}

/** Without a byte-order mark, and with `\n` line endings. */
export function plainText(content: string | Buffer, encoding: BufferEncoding = "utf8"): string {
  return content
    .toString(encoding)
    .replace(/^(?:\ufeff|\xef\xbb\xbf)/, "")
    .replaceAll("\r\n", "\n");
}

export function isBinary(content: Buffer): boolean {
  return content.subarray(0, 8000).includes(0);
}

/** Equal for two contents that differ at most in the line endings of text. No byte is lost to decoding. */
export function comparableText(content: Buffer): string {
  return isBinary(content) ? content.toString("latin1") : content.toString("latin1").replaceAll("\r\n", "\n");
}
