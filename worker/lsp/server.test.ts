// Where the server departs from what vscode-languageserver would do by itself.
import { expect, test, vi } from "vitest";
import "vscode-jsonrpc/node";
import { createServer } from "./server.js";
import { portTransport } from "./transport.js";

/** Sends the messages to a new server, and gives all that it says up to its answer to a last one. */
async function exchange(...messages) {
  const sent = [];
  const port = { onmessage: null, postMessage: (message) => sent.push(message) };
  createServer(portTransport(port), { fetch }).connection.listen();
  for (const data of [...messages, { id: "last", method: "shutdown" }]) port.onmessage({ data });
  await vi.waitUntil(() => sent.some(({ id }) => id === "last"));
  return sent.filter(({ id }) => id !== "last");
}

test.each([[undefined], [null], [{}], [[]], [{ capabilities: null }], [[{ capabilities: {} }]]])(
  "initialize takes the params %j, and may come twice",
  async (params) => {
    const answers = await exchange(...[1, 2].map((id) => ({ id, method: "initialize", params })));
    const result = { capabilities: { hoverProvider: true }, serverInfo: { name: "sparql-ls" } };
    expect(answers).toMatchObject([{ result }, { result }]);
  },
);

test("requests work before initialize, and with their params in a list", async () => {
  const textDocument = { uri: "a.rq", text: "CLEAR ALL" };
  const sent = await exchange(
    { method: "textDocument/didOpen", params: [{ textDocument }] },
    { id: 1, method: "textDocument/foldingRange", params: [{ textDocument }] },
    { id: 2, method: "qlueLs/listBackends" },
  );
  expect(sent.filter(({ id }) => id).map(({ result }) => result)).toEqual([[], []]);
});

test("absent params are refused by the name of the missing field", async () => {
  const [{ error }] = await exchange({ id: 1, method: "textDocument/hover" });
  const message = "textDocument/hover: textDocument: a value is required";
  expect(error).toEqual({ code: -32602, message });
});

test("stray messages get no reply, and exit does not end a worker", async () => {
  const strays = [{}, { id: null, error: { code: 1, message: "" } }, { method: "$/setTrace" }];
  expect(await exchange(...strays, { method: "exit" })).toEqual([]);
});
