import { expect, test } from "vitest";
import { replacementPattern } from "../settings.js";
import { connect } from "../testing/connect.js";

async function serverWith(initializationOptions) {
  const server = await connect({ initializationOptions });
  const send = async (method, params) => {
    await server.notify(method, params);
    await server.request("qlueLs/defaultSettings");
    return server.session.settings;
  };
  return { ...server, send };
}

test("defaultSettings answers the defaults, not the current values", async () => {
  const server = await serverWith({ format: { tabSize: 8 } });
  expect((await server.request("qlueLs/defaultSettings")).format.tabSize).toBe(2);
  expect(server.session.settings.format.tabSize).toBe(8);
});

test("changeSettings returns what it omits to the default and ignores unknown keys", async () => {
  const { send } = await serverWith({ format: { tabSize: 8 } });
  const settings = await send("qlueLs/changeSettings", { format: { compact: 9 }, jumpWithTab: 1 });
  expect(settings.format).toMatchObject({ tabSize: 2, compact: 9 });
});

test("didChangeConfiguration merges, with or without a section name", async () => {
  const { send } = await serverWith({ format: { tabSize: 8 } });
  await send("workspace/didChangeConfiguration", { settings: { format: { compact: 9 } } });
  const settings = await send("workspace/didChangeConfiguration", {
    settings: { "sparql-ls": { format: { lineLength: 40 } } },
  });
  expect(settings.format).toMatchObject({ tabSize: 8, compact: 9, lineLength: 40 });
});

test.each([
  [{ format: { tabSize: "wide" } }, "format.tabSize"],
  [{ replacements: { objectVariable: [{ pattern: "(", replacement: "" }] } }, "0.pattern"],
  [{ format: [1] }, "format"],
  [{ diagnostics: { "same-subject": "loud" } }, "diagnostics.same-subject"],
])("a bad value changes nothing and is named: %j", async (change, field) => {
  const { send, received } = await serverWith({ autoLineBreak: true });
  expect((await send("qlueLs/changeSettings", change)).autoLineBreak).toBe(true);
  expect(received("window/showMessage")[0].message).toContain(field);
});

test.each([[[]], [{ "sparql-ls": [] }], [{ format: [] }]])(
  "Lua's empty table resets nothing: %j",
  async (empty) => {
    const { send, received } = await serverWith({ format: { tabSize: 8 } });
    const settings = await send("workspace/didChangeConfiguration", { settings: empty });
    expect([settings.format.tabSize, received("window/showMessage")]).toEqual([8, []]);
  },
);

test("in a map of backends, the key is the name unless one is given", async () => {
  const url = "http://127.0.0.1/sparql";
  const { request } = await serverWith({ backends: { a: { url }, b: { name: "c", url } } });
  expect((await request("qlueLs/listBackends")).map(({ name }) => name)).toEqual(["a", "c"]);
});

test("a pattern may start with Rust's inline flags", () => {
  expect("HAS größe".replace(replacementPattern("(?i)^has (\\w+)$"), "$1")).toBe("größe");
});
