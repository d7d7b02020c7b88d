// tsc declares every module that an entry runs on. This keeps those that its types refer to.
import { readdirSync, readFileSync, rmdirSync, rmSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";

const FOLDER = resolve("dist/types");
const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const needed = new Set(
  Object.values(exports).flatMap(({ types }) => (types ? resolve(types) : [])),
);

// A set's iterator also visits what is added on the way.
for (const file of needed) {
  for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
    if (fileName.startsWith(".")) needed.add(join(dirname(file), fileName.replace(/js$/, "d.ts")));
  }
}

// In reverse order, a folder comes after its content.
for (const entry of readdirSync(FOLDER, { recursive: true }).sort().reverse()) {
  const path = join(FOLDER, entry);
  if (!statSync(path).isDirectory()) {
    if (!needed.has(path)) rmSync(path);
  } else if (readdirSync(path).length === 0) rmdirSync(path);
}
