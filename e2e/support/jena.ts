import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { emptyFolder, freePorts, launch } from "./engine-process.js";

const JARS = `jena-core jena-arq jena-base jena-iri commons-codec commons-compress commons-csv
  commons-io commons-lang3 dexx.collection gson guava httpclient httpcore jackson-core
  jackson-databind jackson-annotations jsonld-java jakarta.json-api protobuf slf4j-api slf4j-nop
  thrift titanium-json-ld`
  .split(/\s+/)
  .map((name) => `/usr/share/java/${name}.jar`);
const SOURCE = fileURLToPath(new URL("JenaServer.java", import.meta.url));

const isOnPath = (command) => !spawnSync(command, ["--help"], { stdio: "ignore" }).error;

async function start() {
  const folder = await emptyFolder();
  // Debian's jar has this file where Jena does not look for it.
  const messages = join(folder, "xerces/impl/xpath/regex");
  await mkdir(messages, { recursive: true });
  execFileSync("unzip", ["-qojd", messages, JARS[0], "*/regex/message.properties"]);

  const [port] = await freePorts(1);
  const url = `http://127.0.0.1:${port}`;
  const options = ["-Xmx512m", "-XX:TieredStopAtLevel=1", "-cp", [folder, ...JARS].join(":")];
  const close = await launch(["java", ...options, SOURCE, port], { folder, url: `${url}/$/ping` });

  let datasets = 0;
  async function load(trig) {
    const dataset = `${url}/dataset${++datasets}`;
    const response = await fetch(`${dataset}/data`, { method: "PUT", body: trig });
    if (!response.ok) throw new Error(await response.text());
    return { name: "jena", url: `${dataset}/query`, engine: "Jena" };
  }
  return { load, close };
}

/** `start()` gives `{ load, close }`, and `load(trig)` a backend with just that data. */
export const jena = {
  name: "Jena ARQ",
  packages: "libapache-jena-java default-jdk-headless unzip",
  isInstalled: existsSync(JARS[0]) && isOnPath("javac") && isOnPath("unzip"),
  start,
};
