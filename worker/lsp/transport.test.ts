import { expect, test } from "vitest";
import { portTransport } from "./transport.js";

function setUp() {
  const sent = [];
  const received = [];
  const port = { onmessage: null, postMessage: (message) => sent.push(message) };
  const { reader, writer } = portTransport(port);
  reader.listen((message) => received.push(message));
  return { sent, received, writer, post: (data) => port.onmessage({ data }) };
}

const message = { jsonrpc: "2.0", method: "initialized" };

test.each([
  [message, JSON.stringify(message)],
  [JSON.stringify(message), message],
])("both forms are read, and answers take the form of the first: %j", async (first, second) => {
  const { sent, received, writer, post } = setUp();
  post(first);
  post(second);
  await writer.write(message);
  expect([received, sent]).toEqual([[message, message], [first]]);
});

test("what is no message gets an error, and the next one is read", () => {
  const { sent, received, post } = setUp();
  ["{oops", "[]", JSON.stringify(message)].forEach(post);
  expect(sent.map((answer) => JSON.parse(answer).error.code)).toEqual([-32700, -32600]);
  expect(received).toEqual([message]);
});
