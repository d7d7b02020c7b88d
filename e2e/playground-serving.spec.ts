import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { recordCards, RUNAWAY, stopOnceBusy } from "./support/local-data.js";
import { expect, Playground, test } from "./support/playground.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The arguments with which `npm start -- name` runs Node, in a folder that holds this file. */
function startWith(name: string, content: string) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  const args = ["--import", "tsx", "demo/server/main.ts", "--port", "0", name];
  return { args, options: { cwd: ROOT, env: { ...process.env, INIT_CWD: dirname(path) } } };
}

test("serves the user's own file, with its prefixes and its named graphs, and says when it reloads", async ({
  page,
}) => {
  const numbers = Array.from({ length: 1000 }, (_, n) => n).join(", ");
  const { args, options } = startWith(
    "my data.trig",
    `\uFEFF@prefix my: <urn:my:> .\r\nmy:g { my:a my:b "Å" . my:n my:is ${numbers} }`,
  );
  const server = spawn(process.execPath, args, options);
  try {
    const playground = new Playground(page);
    for await (const line of createInterface(server.stdout)) {
      if (!line.startsWith("Playground: ")) continue;
      await playground.open(line.split(" ")[1]);
      break;
    }
    await playground.run('SELECT ?s ?p ?o { ?s ?p ?o FILTER (?o = "Å") }');
    await expect(playground.cells).toHaveText(["my:a", "my:b", "Å"]);

    await playground.run("INSERT DATA { <urn:new> <urn:is> 1 }");
    const cards = await recordCards(page);
    await playground.start(RUNAWAY);
    await stopOnceBusy(playground);
    await expect
      .poll(cards)
      .toEqual(
        expect.arrayContaining([
          "The cancelled query was ended. Reloading the embedded store; queries wait for that. Your updates are kept.",
          "The cancelled query was ended. Reloaded the embedded store. Your updates are kept.",
        ]),
      );
    await playground.run("SELECT (STR(?o) AS ?text) { <urn:new> ?p ?o }");
    await expect(playground.cells).toHaveText(["1"]);

    await playground.button("Examples").click();
    await expect(playground.dialog.getByRole("heading", { level: 3 })).toHaveText([
      "For any endpoint",
    ]);
  } finally {
    server.kill();
  }
});

test("a bad file ends the command with its line and cause", () => {
  const { args, options } = startWith("bad.ttl", "<urn:a> <urn:b> 1 .\n\n<urn:a> nope:b 2 .\n");
  const { status, stderr } = spawnSync(process.execPath, args, { ...options, encoding: "utf8" });
  expect(stderr).toMatch(/bad\.ttl: .*line 3.*prefix nope: has not been declared/);
  expect(status).toBe(1);
});
