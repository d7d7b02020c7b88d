import { expect, test } from "vitest";
import { tabsFormat } from "./formats.js";
import { Stored } from "./stored.js";

const KEY = "sparql-ls.playground.tabs";
const tab = (id: string) => ({ id, title: id, query: "", endpoint: "" });

function browserWith(text?: string) {
  const items = new Map(text === undefined ? [] : [[KEY, text]]);
  const browser = { items, full: false, warnings: [] as string[], open };
  const storage = () => ({
    getItem: (key: string) => items.get(key) ?? null,
    setItem(key: string, value: string) {
      if (browser.full) throw new Error("quota exceeded");
      items.set(key, value);
    },
  });
  function open() {
    const warn = (message: string) => void browser.warnings.push(message);
    const stored = new Stored(
      "tabs",
      tabsFormat,
      { tabs: [] },
      { storage, key: () => KEY, warn, withdraw() {} },
    );
    return {
      add: (id: string) => stored.update((old) => ({ ...old, tabs: [...old.tabs, tab(id)] })),
      ids: () => stored.value.tabs.map(({ id }) => id),
    };
  }
  return browser;
}

test("a change builds on what another window stored, and keeps unknown keys", () => {
  const browser = browserWith(
    JSON.stringify({ version: 1, tabs: [{ ...tab("a"), pinned: true }] }),
  );
  const [one, other] = [browser.open(), browser.open()];
  one.add("b");
  other.add("c");
  expect(browser.open().ids()).toEqual(["a", "b", "c"]);
  expect(browser.items.get(KEY)).toContain('"pinned":true');
});

test("stops writing once a newer release has written", () => {
  const browser = browserWith();
  const window = browser.open();
  browser.items.set(KEY, '{"version":2}');
  window.add("a");
  window.add("b");
  expect(browser.items.get(KEY)).toBe('{"version":2}');
  expect(window.ids()).toEqual(["a", "b"]);
  expect(browser.warnings).toEqual([expect.stringContaining("newer")]);
});

test.each(["{", "null", '{"tabs":[]}', '{"version":1,"tabs":[{}]}'])("sets %s aside", (text) => {
  const browser = browserWith(text);
  browser.open().add("a");
  expect([...browser.items.values()]).toContain(text);
  expect(browser.open().ids()).toEqual(["a"]);
  expect(browser.warnings).toEqual([expect.stringContaining("could not be read")]);
});

test("leaves unreadable data in place when there is no room for a copy", () => {
  const browser = browserWith("{");
  browser.full = true;
  const window = browser.open();
  browser.full = false;
  window.add("a");
  expect(browser.items.get(KEY)).toBe("{");
});

test("says once that the storage is full, and catches up when it is not", () => {
  const browser = browserWith();
  const window = browser.open();
  browser.full = true;
  window.add("a");
  window.add("b");
  expect(browser.warnings).toEqual([expect.stringContaining("quota exceeded")]);
  browser.full = false;
  window.add("c");
  expect(browser.open().ids()).toEqual(["a", "b", "c"]);
});
