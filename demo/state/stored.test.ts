import { expect, test } from "vitest";
import { tabsFormat } from "./formats.js";
import { Stored } from "./stored.js";

const KEY = "sparql-ls.playground.tabs";
const tab = (id: string) => ({ id, title: id, query: "", endpoint: "" });

function shelfWith(text?: string) {
  const items = new Map(text === undefined ? [] : [[KEY, text]]);
  const shelf = { items, full: false, warnings: [] as string[], open };
  const storage = () => ({
    getItem: (key: string) => items.get(key) ?? null,
    setItem(key: string, value: string) {
      if (shelf.full) throw new Error("quota exceeded");
      items.set(key, value);
    },
  });
  function open() {
    const warn = (message: string) => void shelf.warnings.push(message);
    const stored = new Stored("tabs", tabsFormat, { tabs: [] }, { storage, warn, withdraw() {} });
    return {
      add: (id: string) => stored.update((old) => ({ ...old, tabs: [...old.tabs, tab(id)] })),
      ids: () => stored.value.tabs.map(({ id }) => id),
    };
  }
  return shelf;
}

test("a change builds on what another window stored, and keeps unknown keys", () => {
  const shelf = shelfWith(JSON.stringify({ version: 1, tabs: [{ ...tab("a"), pinned: true }] }));
  const [one, other] = [shelf.open(), shelf.open()];
  one.add("b");
  other.add("c");
  expect(shelf.open().ids()).toEqual(["a", "b", "c"]);
  expect(shelf.items.get(KEY)).toContain('"pinned":true');
});

test("stops writing once a newer release has written", () => {
  const shelf = shelfWith();
  const window = shelf.open();
  shelf.items.set(KEY, '{"version":2}');
  window.add("a");
  window.add("b");
  expect(shelf.items.get(KEY)).toBe('{"version":2}');
  expect(window.ids()).toEqual(["a", "b"]);
  expect(shelf.warnings).toEqual([expect.stringContaining("newer")]);
});

test.each(["{", "null", '{"tabs":[]}', '{"version":1,"tabs":[{}]}'])("sets %s aside", (text) => {
  const shelf = shelfWith(text);
  shelf.open().add("a");
  expect([...shelf.items.values()]).toContain(text);
  expect(shelf.open().ids()).toEqual(["a"]);
  expect(shelf.warnings).toEqual([expect.stringContaining("could not be read")]);
});

test("leaves unreadable data in place when there is no room for a copy", () => {
  const shelf = shelfWith("{");
  shelf.full = true;
  const window = shelf.open();
  shelf.full = false;
  window.add("a");
  expect(shelf.items.get(KEY)).toBe("{");
});

test("says once that the storage is full, and catches up when it is not", () => {
  const shelf = shelfWith();
  const window = shelf.open();
  shelf.full = true;
  window.add("a");
  window.add("b");
  expect(shelf.warnings).toEqual([expect.stringContaining("quota exceeded")]);
  shelf.full = false;
  window.add("c");
  expect(shelf.open().ids()).toEqual(["a", "b", "c"]);
});
