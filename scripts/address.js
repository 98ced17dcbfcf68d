// Usage: npm run address -- [OWNER/NAME] [VERSION]
// package.json has specdrift's address and version. This sets them there, and brings every other mention into step.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const root = resolve(process.env.SPECDRIFT_ROOT ?? join(import.meta.dirname, ".."));
const read = (path) => readFileSync(join(root, path), "utf8");
const manifest = JSON.parse(read("package.json"));
const old = manifest.repository.replace(/^github:/, "");

const words = process.argv.slice(2);
const address = words.find((word) => /^[\w.-]+\/[\w.-]+$/.test(word)) ?? old;
const version = words.find((word) => /^\d+\.\d+\.\d+(?:-[\w.]+)?$/.test(word)) ?? manifest.version;
const unknown = words.find((word) => word !== address && word !== version);
if (unknown) {
  console.error(`"${unknown}" is neither OWNER/NAME nor a version such as 1.2.0.`);
  process.exit(2);
}

// As in `uses: OWNER/NAME@v1.2.0`, `github:OWNER/NAME#v1.2.0`, and pre-commit's `rev:` on the next line.
const mention = new RegExp(`${old.replaceAll(".", "\\.")}(?:(@|#|\\n +rev: )v\\d[\\w.-]*\\w)?`, "g");
const pages = execFileSync("git", ["ls-files", "-z", "*.md", "*.yml"], { cwd: root }).toString().split("\0");
for (const page of pages.filter((path) => path !== "" && !path.startsWith("test/"))) {
  const text = read(page).replace(mention, (_, joint) => (joint ? `${address}${joint}v${version}` : address));
  if (text !== read(page)) writeFileSync(join(root, page), text);
}

const lock = JSON.parse(read("package-lock.json"));
Object.assign(manifest, { version, repository: `github:${address}` });
lock.version = lock.packages[""].version = version;
for (const [path, data] of Object.entries({ "package.json": manifest, "package-lock.json": lock })) {
  writeFileSync(join(root, path), `${JSON.stringify(data, null, 2)}\n`);
}
console.log(`${address}@v${version}. Now run \`npm run bundle\`, since specdrift prints its own address.`);
