import { expect, onTestFinished, test, vi } from "vitest";
import { Listeners } from "./listeners.js";

test("in Node too, a listener that throws is reported and does not stop the others", () => {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const error = new Error("The listener's own mistake");
  const heard = [];
  const listeners = new Listeners();
  listeners.add("status", () => {
    throw error;
  });
  listeners.add("status", (status) => heard.push(status));
  listeners.emit("status", "running");
  expect(heard).toEqual(["running"]);
  expect(logged).toHaveBeenCalledExactlyOnceWith(error);
});
