import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { oxigraph } from "../worker/endpoint/testing/servers.js";
import { useCommand } from "./testing/command.js";

const project = useCommand();
const initialize = { processId: null, rootUri: null, capabilities: {} };
const framed = (json) => `Content-Length: ${json.length}\r\n\r\n${json}`;

async function start(files = {}, argument = "server") {
  const { command, path } = project(files);
  const child = spawn(process.execPath, [command, argument], { cwd: path(".") });
  const exitCode = once(child, "exit").then(([code]) => code);
  onTestFinished(() => void child.kill());
  const client = createMessageConnection(child.stdout, child.stdin);
  const notifications = [];
  client.onNotification((method, params) => void notifications.push({ method, params }));
  client.listen();
  const { capabilities } = await client.sendRequest("initialize", initialize);
  await client.sendNotification("initialized", {});
  const received = (method) =>
    notifications.filter((n) => n.method === method).map((n) => n.params);
  const first = (method) => vi.waitUntil(() => received(method)[0], { timeout: 30_000 });
  return { child, client, capabilities, exitCode, received, first };
}

test("diagnoses and formats by the configuration file, then shuts down", async () => {
  const { client, first, exitCode } = await start(
    { "qlue-ls.yml": "format: { tab_size: 3 }" },
    "--stdio",
  );
  const textDocument = { uri: "file:///a.rq", version: 1, text: "ASK {\n?a ex:p 1\n}\n" };
  await client.sendNotification("textDocument/didOpen", { textDocument });
  expect((await first("textDocument/publishDiagnostics")).diagnostics).toMatchObject([
    { code: "undeclared-prefix" },
  ]);
  const edits = await client.sendRequest("textDocument/formatting", { textDocument });
  expect(edits).toMatchObject([{ newText: "   " }]);
  await client.sendRequest("shutdown");
  await client.sendNotification("exit");
  expect(await exitCode).toBe(0);
});

test("streams results from a configured backend, with its headers as written", async () => {
  const { url, server } = await oxigraph("<urn:a> <urn:p> 1, 2, 3 .");
  const request = once(server, "request");
  const toml = `[backends.local]\nurl = "${url}"\nheaders = { x_api_key = "k" }`;
  const { client, received } = await start({ "sparql-ls.toml": toml });
  await client.sendRequest("qlueLs/executeOperation", {
    query: "SELECT * { ?s ?p ?o }",
    lazy: true,
  });
  expect(received("qlueLs/partialResult").flatMap(({ bindings = [] }) => bindings)).toHaveLength(3);
  const [{ headers }] = await request;
  expect(headers.x_api_key).toBe("k");
  expect(headers["user-agent"]).toMatch(/^sparql-ls\/\d\S* \(SPARQL language server\)/);
});

test("announces and runs the command that its items carry", async () => {
  const { client, capabilities } = await start();
  const textDocument = { uri: "file:///a.rq", version: 1, text: "ASK { ?s ?p ?o .  }" };
  await client.sendNotification("textDocument/didOpen", { textDocument });
  const position = { line: 0, character: 17 };
  const { items } = await client.sendRequest("textDocument/completion", { textDocument, position });
  const commands = [...new Set(items.flatMap((item) => item.command?.command ?? []))];
  expect(commands).toEqual(["triggerNewCompletion"]);
  expect(capabilities.executeCommandProvider).toEqual({ commands });
  const run = (command) => client.sendRequest("workspace/executeCommand", { command });
  expect(await run(commands[0])).toBeNull();
  await expect(run("other")).rejects.toMatchObject({ code: -32602 });
});

test("reports a bad configuration and keeps working", async () => {
  const { first, child, exitCode } = await start({ "qlue-ls.toml": "format.tab_size = 'wide'" });
  expect((await first("window/showMessage")).message).toContain("qlue-ls.toml: format.tab_size");
  child.stdin.end();
  expect(await exitCode).toBe(1);
});

test("a message that is not JSON is refused, and the next one is answered", () => {
  const input = framed("{oops") + framed('{"jsonrpc":"2.0","id":2,"method":"shutdown"}');
  const { stdout } = project().run("server", { input });
  expect(stdout).toMatch(/"id":null,"error":\{"code":-32700.*"id":2,"result":null/s);
});

test("answers everything that came before the end of its input", () => {
  const input = [
    { id: 1, method: "initialize", params: initialize },
    { id: 2, method: "shutdown" },
    { method: "exit" },
  ]
    .map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
    .map(framed)
    .join("");
  const { status, stdout } = project().run("server", { input });
  expect([status, stdout]).toEqual([0, expect.stringContaining('"id":2,"result":null')]);
});

const opening = { textDocument: { uri: "file:///a.rq", version: 1, text: "ASK {" } };

test.each([
  ["an answer", framed(JSON.stringify({ jsonrpc: "2.0", id: 9, method: "qlueLs/listBackends" }))],
  ["a refusal", framed("{oops")],
  [
    "diagnostics",
    framed(JSON.stringify({ jsonrpc: "2.0", method: "textDocument/didOpen", params: opening })),
  ],
])("ends quietly when its output is closed before %s", async (_, input) => {
  const { child, exitCode } = await start();
  const errors = text(child.stderr);
  child.stdout.destroy();
  await once(child.stdout, "close");
  child.stdin.write(input);
  expect([await errors, await exitCode]).toEqual(["", 1]);
});
