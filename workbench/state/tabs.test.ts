import fc from "fast-check";
import { expect, test } from "vitest";
import { Tabs } from "./tabs.js";

const KEY = "sparql-ls.playground.tabs";
const FIRST = { title: "First", query: "ASK {}", endpoint: "" };
const texts = (tabs) => tabs.map(({ query }) => query);
const type = (window, query) => window.edit(window.active.id, { query });
const add = (window, query) => window.open({ ...FIRST, query });

/** A browser whose storage takes a text of up to `room` characters. */
function browser(room = Infinity) {
  const self = { room, text: null, writes: 0, warnings: new Set(), open };
  /** While a window has a `staleText`, it sees that and not the other windows' writes. */
  function open() {
    const storage = () => ({
      getItem: () => window?.staleText ?? self.text,
      setItem(key, text) {
        expect(key).toBe(KEY);
        if (text.length > self.room) throw new Error("quota exceeded");
        self.text = text;
        self.writes++;
        if (window) window.staleText = undefined;
      },
    });
    const warn = (message) => self.warnings.add(message);
    const withdraw = (message) => self.warnings.delete(message);
    let window = undefined;
    window = new Tabs({ storage, key: () => KEY, warn, withdraw }, FIRST);
    return window;
  }
  return self;
}

test("closed tabs outlast the window, and go back to their places", () => {
  const { open } = browser();
  const window = open();
  for (const query of ["a", "b", " \n", "c"]) add(window, query);
  for (const { id } of window.all.slice(1, 4)) window.close(id);
  const later = open();
  expect(texts(later.closed)).toEqual(["b", "a"]);
  for (const { id } of later.closed) later.reopen(id);
  expect([texts(open().all), open().closed]).toEqual([["ASK {}", "a", "b", "c"], []]);
});

test("an oversized text is held back alone, and its tab keeps the last one that fitted", () => {
  const { open } = browser(2000);
  const window = open();
  type(window, "x".repeat(3000));
  add(window, "y".repeat(3000));
  add(window, "small");
  expect(texts(open().all)).toEqual(["ASK {}", "small"]);
  expect(window.unsaved).toEqual(window.all.slice(0, 2));
});

test("unsaved text outlasts another window's writes, and is stored once there is room", () => {
  const shared = browser();
  const [one, other] = [shared.open(), shared.open()];
  shared.room = 0;
  type(one, "typed");
  add(one, "added");
  expect(shared.warnings.size).toBe(1);
  shared.room = Infinity;
  add(other, "theirs");
  one.refresh();
  expect(texts(shared.open().all)).toEqual(["typed", "theirs", "added"]);
  expect([one.active.query, one.unsaved, shared.warnings.size]).toEqual(["added", [], 0]);
});

test("when both windows change one text, each goes on with its own", () => {
  const { open } = browser(2000);
  const [one, other] = [open(), open()];
  const long = "x".repeat(3000);
  type(one, long);
  for (const query of ["t", "th", "theirs"]) {
    type(other, query);
    one.refresh();
  }
  expect(one.all).toMatchObject([{ query: "theirs" }, { query: long, title: "First 2" }]);
  expect([one.active.query, other.active.query]).toEqual([long, "theirs"]);
});

test("a tab that another window closes and deletes stays open where it has new text", () => {
  const { open } = browser();
  const [one, other] = [open(), open()];
  other.close(other.active.id);
  type(one, "typed");
  expect([one.active.query, one.closed]).toEqual(["typed", []]);
  other.refresh();
  other.close(one.active.id);
  other.discard(other.closed);
  type(one, "typed on");
  expect(texts(open().all)).toContain("typed on");
});

test("a write that did not know of another does not undo it", () => {
  const shared = browser();
  const [one, other] = [shared.open(), shared.open()];
  other.staleText = shared.text;
  type(one, "typed");
  add(one, "added");
  add(other, "theirs");
  for (let count = 0; count < 50; count++) other.activate(other.active.id);
  one.refresh();
  expect(texts(shared.open().all)).toEqual(["typed", "theirs", "added"]);
});

test("a window that starts on a cleared storage takes no tab from an open one", () => {
  const shared = browser();
  const one = shared.open();
  for (let count = 0; count < 50; count++) type(one, `typed ${count}`);
  shared.text = null;
  shared.open();
  one.refresh();
  expect(one.active.query).toBe("typed 49");
});

test("open windows store their tabs again when the storage is cleared", () => {
  const shared = browser();
  const windows = [shared.open(), shared.open()];
  type(windows[0], "typed");
  windows[1].refresh();
  shared.text = null;
  for (const window of windows) window.refresh();
  expect(texts(shared.open().all)).toEqual(["typed"]);
});

test("a shortened text is saved in a full storage, after any number of reloads", () => {
  const shared = browser();
  type(shared.open(), "x".repeat(20));
  for (let length = 19; length > 0; length--) {
    shared.room = shared.text.length;
    type(shared.open(), "x".repeat(length));
    expect(shared.open().active.query).toHaveLength(length);
  }
});

test("undoing a deletion restores the text that was deleted", () => {
  const { open } = browser();
  const [one, other] = [open(), open()];
  const { id } = one.active;
  one.close(id);
  const listed = one.closed;
  other.refresh();
  other.reopen(id);
  type(other, "newer");
  other.close(id);
  one.refresh();
  one.discard(listed)();
  expect(texts(open().closed)).toEqual(["newer"]);
});

test.each([false, true])("a tab closed elsewhere stays in view (deleted: %s)", (isDeleted) => {
  const { open } = browser();
  const one = open();
  add(one, "mine");
  const other = open();
  other.close(one.active.id);
  if (isDeleted) other.discard(other.closed);
  one.refresh();
  expect([one.active.query, texts(open().all)]).toEqual(["mine", ["ASK {}"]]);
  type(one, "mine still");
  expect([texts(open().all), open().closed]).toEqual([["ASK {}", "mine still"], []]);

  other.refresh();
  other.close(one.active.id);
  one.refresh();
  one.close(one.active.id);
  expect([texts(one.shown), texts(one.closed)]).toEqual([["ASK {}"], ["mine still"]]);
});

test("windows that are short of room fall silent", () => {
  const shared = browser(2000);
  const windows = [shared.open(), shared.open()];
  for (const window of windows) add(window, "x".repeat(3000));
  for (const window of windows) window.refresh();
  const { writes } = shared;
  for (const window of [...windows, ...windows]) window.refresh();
  expect(shared.writes).toBe(writes);
});

test("whatever two windows do, with any room, every word that was typed is kept", () => {
  const step = fc.record({
    who: fc.nat(1),
    does: fc.constantFrom("type", "type", "add", "close", "reopen", "switch", "refresh", "room"),
    number: fc.nat(1500),
    // Its view of the storage lags behind the other window's last write.
    lags: fc.boolean(),
  });
  const run = (steps) => {
    const shared = browser();
    const windows = [shared.open(), shared.open()];
    const words = [];
    let before = { who: -1, text: null };
    for (const [index, { who, does, number, lags }] of steps.entries()) {
      const window = windows[who];
      const word = `<${index}${"x".repeat(number % 200)}>`;
      if (lags && before.who === 1 - who) window.staleText = before.text;
      const { text } = shared;
      if (does === "type") type(window, window.active.query + word);
      if (does === "add") add(window, word);
      if (does === "type" || does === "add") words.push(word);
      if (does === "close") window.close(window.active.id);
      if (does === "reopen") window.reopen(window.closed[0]?.id);
      if (does === "switch") window.activate(window.all[number % window.all.length].id);
      if (does === "refresh") window.refresh();
      if (does === "room") shared.room = number;
      before = { who: window.staleText === undefined && !lags ? who : -1, text };
      window.staleText = undefined;
    }
    shared.room = Infinity;
    for (const window of [...windows, ...windows]) window.refresh();
    const { all, closed } = shared.open();
    const kept = texts([...all, ...closed]).join();
    expect(words.filter((word) => !kept.includes(word))).toEqual([]);
    expect(new Set([...all, ...closed].map(({ id }) => id)).size).toBe(all.length + closed.length);
    for (const window of windows) expect(texts(window.all)).toEqual(texts(all));
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 30, size: "max" }), run), {
    seed: 1,
    numRuns: 300,
  });
});
