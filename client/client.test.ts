// The client with the real server, in one thread.
import "vscode-languageserver/node";
import { expect, onTestFinished, test } from "vitest";
import { startEndpoint } from "../demo/endpoint/index.js";
import { createServer } from "../worker/lsp/server.js";
import { portTransport } from "../worker/lsp/transport.js";
import { createClient } from "./client.js";

/** `onTheWay` sees each message of the server before the client does. */
function start(options = {}, onTheWay = () => {}) {
  const { port1, port2 } = new MessageChannel();
  createServer(portTransport(port2), { fetch }).connection.listen();
  const sent = [];
  const worker = {
    postMessage: (message) => void (sent.push(message.method), port1.postMessage(message)),
    terminate: () => port1.close(),
  };
  port1.onmessage = ({ data }) => void (onTheWay(data), worker.onmessage?.({ data }));
  const client = createClient({ ...options, worker: () => worker });
  onTestFinished(() => client.dispose());
  return { client, sent };
}

test("a batch is acknowledged when the loop is done with it, and then the next comes", async () => {
  const numbers = Array.from({ length: 60 }, (_, number) => number).join(", ");
  const endpoint = await startEndpoint({ turtle: `<urn:s> <urn:p> ${numbers} .` });
  onTestFinished(() => endpoint.close());
  const { client, sent } = start({ backends: [{ name: "data", url: endpoint.url }] });
  const acknowledged = () => sent.filter((method) => method === "sparqlLs/acknowledge").length;

  const query = "SELECT ?a ?b { ?s ?p ?a, ?b }";
  const events = client.execute(query, { maxPendingBatches: 1 });
  await events.next();
  let count = (await events.next()).value.rows.length;
  expect(acknowledged()).toBe(0);
  const second = events.next();
  await client.listBackends();
  expect(acknowledged()).toBe(1);

  count += (await second).value.rows.length;
  for await (const { rows = [] } of events) count += rows.length;
  expect(count).toBe(60 * 60);
});

test("a refused change is recognised in any wording", async () => {
  const { client } = start({}, ({ method, params }) => {
    if (method === "window/showMessage") params.message = "Abgelehnt";
  });
  await expect(client.changeSettings({ format: { tabSize: "wide" } })).rejects.toMatchObject({
    name: "RequestError",
    message: "Abgelehnt",
    data: { method: "qlueLs/changeSettings", reason: expect.stringMatching(/^format\.tabSize/) },
  });
});
