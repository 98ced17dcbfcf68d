import { LIMITS } from "../diagnostics/limits.ts";
import { errorCode } from "./disk-state.ts";
import { Refusal } from "./reader.ts";

const ADVICE: Readonly<Record<string, string>> = {
  EACCES: "permission is denied. Check the permissions of the file and its folders",
  EPERM: "permission is denied. Check the permissions, and that no other program holds the file",
  EBUSY: "another program holds it. Close that program",
  EROFS: "the file system is read-only. Run this in a checkout that can be written",
  ENOSPC: "the disk is full. Free some space",
  EDQUOT: "the disk quota is used up. Free some space",
  EFBIG: "the limit on file size is reached. Raise it",
  ELOOP: "its symbolic links form a loop. Correct them",
  ENAMETOOLONG: "the name is too long for this file system. Shorten it",
  ENOTDIR: "a file stands where a folder is needed. Move that file",
  EEXIST: "a file stands where a folder is needed. Move that file",
  EISDIR: "it is a folder. Move that folder",
};

export function fileRefusal(action: "read" | "write" | "delete", path: string, cause: unknown): Refusal {
  if (cause instanceof Refusal) return cause;
  return new Refusal(`Cannot ${action} ${path}: ${ADVICE[errorCode(cause) ?? ""] ?? (cause as Error).message}.`);
}

export function leavesProject(path: string): Refusal {
  return new Refusal(`${path} leads outside the project, by ".." or a symbolic link. Keep the file inside.`);
}

export function tooLarge(path: string): Refusal {
  return new Refusal(`${path} is larger than ${LIMITS.fileBytes >> 20} MB. Split it with $ref.`);
}
