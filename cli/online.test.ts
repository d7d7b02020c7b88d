import { execFile } from "node:child_process";
import { expect, test } from "vitest";
import { answer, oxigraph, scripted } from "../worker/endpoint/testing/servers.js";
import { EX, world } from "../worker/features/completion/testing/world.js";
import { useCommand } from "./testing/command.js";

const project = useCommand();

/** Not with `run`, which would block the endpoint in this process. */
function check(flags, configuration) {
  const { command, path } = project({
    "a.rq": `${EX}ASK { ?s a ex:City ; ex:contry ?c }`,
    "sparql-ls.json": JSON.stringify({ completion: { timeoutMs: 0 }, ...configuration }),
  });
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      [command, "check", ...flags, "a.rq"],
      { cwd: path(".") },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

test("check asks the backend only with --online, and while the code is on", async () => {
  const { url, server } = await oxigraph(world);
  let requests = 0;
  server.on("request", () => requests++);
  const backends = [{ name: "world", url }];
  const silent = { status: 0, stdout: "", stderr: "" };
  expect(await check([], { backends })).toEqual(silent);
  const off = { backends, diagnostics: { "unknown-term": "off" } };
  expect(await check(["--online"], off)).toEqual(silent);
  expect(requests).toBe(0);

  const { status, stdout } = await check(["--online", "--engine", "oxigraph"], { backends });
  expect([status, stdout.split("\n")[0]]).toEqual([
    0,
    "a.rq:2:22: warning: The data of world has no predicate ex:contry. Did you mean ex:country? [unknown-term]",
  ]);
  const strict = { backends, diagnostics: { "unknown-term": "error" } };
  expect((await check(["--online"], strict)).status).toBe(1);
});

test("a file that could not be checked does not pass", async () => {
  const { url } = await scripted(answer("Down for repairs", { status: 500, type: "text/plain" }));
  const { status, stderr } = await check(["--online"], { backends: [{ name: "down", url }] });
  expect(status).toBe(2);
  expect(stderr).toMatch(/Down for repairs[^]*a\.rq: its terms were not checked/);
  expect(await check(["--online"], {})).toMatchObject({
    status: 2,
    stderr: "sparql-ls: --online needs a backend in the configuration file\n",
  });
});
