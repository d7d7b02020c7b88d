import { h, openDialog } from "../dom.js";
import type { App } from "../state/app.js";
import { FORMAT_KEY, MOD } from "./keys.js";

const KEYS: Record<string, Record<string, string>> = {
  Anywhere: { [`${MOD}+Enter`]: "Run", [`${MOD}+Shift+Enter`]: "Stop" },
  Editor: {
    "Ctrl+Space": "Suggest",
    Tab: "Take the selected or first suggestion",
    Enter: "Take the selected suggestion; with none selected, start a new line",
    [FORMAT_KEY]: MOD === "Cmd" ? "Format" : "Format; also Shift+Alt+F",
    [`${MOD}+.`]: "Quick fixes",
    F2: "Rename a variable or prefix",
    F8: "Next problem",
    [`${MOD}+/`]: "Comment lines in or out",
    [`${MOD}+F`]: "Find and replace",
    "Esc, Tab": "Leave the editor. With suggestions open, press Esc twice",
  },
  Tabs: { "← →": "Switch", F2: "Rename", Delete: "Close" },
  Results: {
    "← ↑ → ↓": "Move by a cell; also Page Up, Page Down, Home and End",
    [`${MOD}+← ↑ → ↓`]: "Move to the edge",
    "Shift+← ↑ → ↓": "Select a range; Esc ends it",
    "Shift+Space": "Select the row",
    "Ctrl+Space": "Select the column",
    [`${MOD}+A`]: "Select all",
    Enter: "Explore an IRI; on a heading, sort",
    Space: "Show the whole value, and an IRI's link to the web",
    "+ - =": "Widen, narrow or fit the column",
    [`${MOD}+C`]: "Copy the value or the range",
  },
};

export function openHelp(app: App): void {
  const sections = Object.entries(KEYS).flatMap(([place, keys]) => {
    if (place === "Tabs" && !app.host.value.tabs) return [];
    const entries = Object.entries(keys).flatMap(([key, effect]) => [
      h("dt", {}, h("kbd", {}, key)),
      h("dd", {}, effect),
    ]);
    return [h("h3", {}, place), h("dl", { class: "keys" }, ...entries)];
  });
  // Focusable, so that the keyboard can scroll it.
  openDialog(app, "Help", h("div", { tabindex: 0 }, ...sections, h("slot", { name: "help" })));
}
