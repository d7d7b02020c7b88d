// What a page's or a test's own `Worker` is given.
import { execFileSync } from "node:child_process";
import { afterEach, expect, test, vi } from "vitest";
import { startOwnWorker, startWorkerAt } from "./start-worker.js";

class FakeWorker {
  constructor(...given) {
    this.given = given;
  }
}

function stub(globals) {
  for (const [name, value] of Object.entries({ Worker: FakeWorker, ...globals }))
    vi.stubGlobal(name, value);
}

afterEach(() => void vi.unstubAllGlobals());

const location = new URL("https://app.example/");
const blank = new URL("about:blank");

test.each([
  ["no page", "/worker.js", {}],
  ["no page", "https://cdn.example/worker.js", { origin: "https://app.example" }],
  ["a blank page", "worker.js", { location: blank, origin: "null" }],
  ["a frame with no URL", `${location}worker.js`, { location: blank, origin: location.origin }],
  ["a variable named origin", "/worker.js", { location, origin: { x: 0, y: 0 } }],
  ["Trusted Types", { toString: () => "/worker.js" }, { location, origin: location.origin }],
])("with %s, %s is passed on as it is", (_page, url, globals) => {
  stub(globals);
  const { given } = startWorkerAt(url).worker;
  expect(given[0]).toBe(url);
  expect(given[1]).toEqual({ type: "module" });
});

test.each([
  ["https://cdn.example/worker.js", location.origin],
  ["/worker.js", "null"],
])("%s is imported by a blob where the origin is %s", (url, origin) => {
  stub({ location, origin });
  expect(startWorkerAt(url).worker.given).toEqual([expect.stringMatching(/^blob:/)]);
});

test("the package's own worker is named by a URL", () => {
  stub({});
  expect(startOwnWorker().worker.given).toEqual([expect.any(URL), { type: "module" }]);
  expect(Worker).toBe(FakeWorker);
});

test("a Worker that cannot be replaced is used", () => {
  const script = `Object.defineProperty(globalThis, "Worker", { value: class Fake {} });
    const { startOwnWorker } = await import("${new URL("start-worker.ts", import.meta.url)}");
    console.log(startOwnWorker().worker.constructor.name);`;
  const words = ["--import", "tsx", "--input-type=module", "-e", script];
  expect(execFileSync(process.execPath, words, { encoding: "utf8" })).toBe("Fake\n");
});
