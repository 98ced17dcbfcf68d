import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { ENVIRONMENT } from "../../support/project.js";

/** What the stand-in serves. */
export function bareRepository(folder, defaults) {
  const spawn = (args, { env, input } = {}) =>
    spawnSync("git", args, { cwd: folder, env: { ...ENVIRONMENT, ...defaults, ...env }, input, maxBuffer: 1 << 28 });
  const git = (args, options) => {
    const { status, stdout, stderr } = spawn(args, options);
    if (status !== 0) throw new Error(`git ${args.join(" ")}: ${stderr}`);
    return stdout.toString().trim();
  };
  const resolve = (name) => spawn(["rev-parse", "--verify", "--quiet", name]).stdout.toString().trim() || undefined;
  mkdirSync(folder);
  git(["init", "--quiet", "--bare", "--template=", "--initial-branch=main"]);
  git(["config", "uploadpack.allowFilter", "true"]);
  git(["config", "uploadpack.allowAnySHA1InWant", "true"]);

  return {
    folder,
    spawn,
    git,
    resolve,
    tip: (branch) => resolve(`refs/heads/${branch}`),
    branches: () => git(["for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads"]).split("\n"),
    ahead: (base, head) => Number(git(["rev-list", "--count", `${base}..${head}`])),
    /** A loose object, since a git process for each of 2,000 files would be slow. */
    storeBlob(content) {
      const object = Buffer.concat([Buffer.from(`blob ${content.length}\0`), content]);
      const sha = createHash(defaults?.GIT_DEFAULT_HASH ?? "sha1")
        .update(object)
        .digest("hex");
      mkdirSync(join(folder, "objects", sha.slice(0, 2)), { recursive: true });
      try {
        writeFileSync(join(folder, "objects", sha.slice(0, 2), sha.slice(2)), deflateSync(object), { flag: "wx" });
      } catch (cause) {
        if (cause.code !== "EEXIST") throw cause;
      }
      return sha;
    },
  };
}
