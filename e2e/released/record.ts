// Usage: npx tsx e2e/released/record.ts BUILT-CHECKOUT VERSION
// Run once for a release, on a build of that release. Its facts are never edited afterwards.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { factsOf } from "./facts.js";

const [checkout, version] = process.argv.slice(2);
const folder = fileURLToPath(new URL(version, import.meta.url));
const facts = await factsOf(resolve(checkout), join(folder, "project"));
writeFileSync(join(folder, "facts.json"), `${JSON.stringify(facts, null, 2)}\n`);
