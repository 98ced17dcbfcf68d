import { utf8Text } from "../../collections/utf8.ts";
import { type Diagnostic, error, Failure, type Location, startOf } from "../../diagnostics/diagnostic.ts";
import { type Reader, Refusal } from "../../files/reader.ts";
import { locateOffset } from "./location.ts";

/** Gives the place that named a file. It is a function because places cost time, and only an error needs one. */
export type NamedAt = () => Location;

export function readBytes(reader: Reader, path: string, namedAt: NamedAt = () => startOf(path)): Buffer {
  let bytes: Buffer | undefined;
  try {
    bytes = reader.read(path);
  } catch (cause) {
    throw cause instanceof Refusal ? new Failure(error("unreadable-file", namedAt(), cause.message)) : cause;
  }
  if (!bytes)
    throw new Failure(error("missing-file", namedAt(), `There is no file ${path}. Correct the path, or add the file.`));
  return bytes;
}

/** Reads a UTF-8 file, without its byte-order mark and with `\n` for every line ending. Throws `Failure`. */
export function readText(reader: Reader, path: string, namedAt?: NamedAt): string {
  return decodeText(path, readBytes(reader, path, namedAt));
}

export function decodeText(path: string, bytes: Buffer): string {
  const decoded = utf8Text(bytes);
  const text = bytes.includes("\r") ? decoded?.replace(/\r\n?/g, "\n") : decoded;
  // UTF-16 without a byte-order mark can be valid UTF-8, but it is full of zero bytes.
  if (text === undefined || bytes.includes(0)) throw new Failure(wrongEncoding(path, bytes));
  if (text.startsWith("version https://git-lfs.")) {
    const message = "This is a Git LFS pointer, not the file. Run `git lfs pull`.";
    throw new Failure(error("lfs-pointer", startOf(path), message));
  }
  const conflict = bytes.includes("<<<") && text.includes("\n>>>>>>> ") ? text.search(/^<{7} /m) : -1;
  if (conflict >= 0) {
    const message = "This is a merge conflict marker. Resolve the conflict first.";
    throw new Failure(error("merge-conflict", locateOffset({ path, text }, conflict), message));
  }
  return text;
}

/** Reports a file that is not UTF-8, at its first bad byte. */
function wrongEncoding(path: string, bytes: Buffer): Diagnostic {
  const text = bytes.toString();
  const message = "This file is not valid UTF-8. It may be in UTF-16 or a Windows code page. Save it as UTF-8.";
  return error("wrong-encoding", locateOffset({ path, text }, text.search(/[\0\ufffd]/)), message);
}
