import { readFile } from "node:fs/promises";
import { test as base, expect, type Page } from "@playwright/test";
import type { RunningEndpoint } from "../../demo/endpoint/index.js";
import { oxigraphFixture } from "./oxigraph.js";

/** The playground as a user sees it. */
export class Playground {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.getByRole("textbox", { name: "SPARQL query" });
  }

  get results() {
    return this.page.getByRole("region", { name: "Results" });
  }

  /** "100 rows", "Stopped after 2,000 rows". */
  get summary() {
    return this.results.locator(".summary");
  }

  get grid() {
    return this.page.getByRole("grid");
  }

  /** The cells in view, row after row. */
  get cells() {
    return this.page.getByRole("gridcell");
  }

  get tabs() {
    return this.page.getByRole("tab").locator("span:first-child");
  }

  get picker() {
    return this.page.getByRole("combobox", { name: "Endpoint" });
  }

  get status() {
    return this.page.getByRole("status", { name: "Endpoint status" });
  }

  get dialog() {
    return this.page.getByRole("dialog");
  }

  get notices() {
    return this.page.locator("#notices");
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async open(url = "/") {
    await this.page.goto(url);
    await expect(this.editor).toBeVisible();
  }

  /** The lines in view, which for a query of ordinary length are all. */
  query() {
    return this.editor.evaluate((content) => {
      const lines = [...content.querySelectorAll(".cm-line")];
      return content.querySelector(".cm-placeholder")
        ? ""
        : lines.map((l) => l.textContent).join("\n");
    });
  }

  /** Replaces the text, and leaves the cursor at ‸ or else at the end. */
  async setQuery(text: string) {
    const [before, after = ""] = text.split("‸");
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    // As a paste, so that no bracket is closed and no suggestion opens.
    await this.editor.evaluate((content, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      content.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, before + after);
    for (let left = [...after].length; left > 0; left--)
      await this.page.keyboard.press("ArrowLeft");
  }

  /** Presses Run, with `text` in the editor if given. */
  async start(text?: string) {
    if (text !== undefined) await this.setQuery(text);
    await this.button("Run").click();
  }

  /** Runs and waits for the end, whichever it is. */
  async run(text?: string) {
    await this.start(text);
    await expect(this.results).toHaveAttribute("data-state", /done|failed/, { timeout: 100_000 });
  }

  /** Fills the fields of the open dialog, by label, and saves. */
  async saveEndpoint(fields: Record<string, string>) {
    for (const [label, value] of Object.entries(fields)) {
      await this.dialog.getByLabel(label, { exact: true }).fill(value);
    }
    await this.button("Save").click();
  }

  /** Adds an endpoint, which the active tab then uses. */
  async addEndpoint(fields: { URL: string } & Record<string, string>) {
    await this.button("Endpoints").click();
    await this.button("Add an endpoint").click();
    await this.saveEndpoint(fields);
    await expect(this.dialog).toBeHidden();
  }

  async openExample(title: string) {
    await this.button("Examples").click();
    await this.dialog.getByText(title, { exact: true }).click();
  }

  async changeSetting(label: string, value: string | boolean) {
    await this.button("Settings").click();
    const control = this.dialog.getByLabel(label, { exact: true });
    const before = await this.stored("settings");
    if (typeof value === "boolean") await control.setChecked(value);
    else if (await control.evaluate((e) => e.matches("select"))) await control.selectOption(value);
    else await control.fill(value).then(() => control.blur());
    await expect.poll(() => this.stored("settings")).not.toBe(before);
    await this.button("Close").click();
  }

  async download(label: string) {
    const started = this.page.waitForEvent("download");
    await this.button(`Download ${label}`).click();
    const file = await started;
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }

  async shareLink() {
    await this.button("Share").click();
    const link = await this.dialog.getByLabel("Link").inputValue();
    await this.button("Close").click();
    return link;
  }

  stored(name: string) {
    return this.page.evaluate((key) => localStorage.getItem(key), `sparql-ls.playground.${name}`);
  }
}

interface Fixtures {
  /** Open on the sample data. A test fails if the page throws. */
  playground: Playground;
  oxigraph: (turtle?: string) => Promise<RunningEndpoint>;
}

export const test = base.extend<Fixtures>({
  playground: async ({ page }, use) => {
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const playground = new Playground(page);
    await playground.open();
    await use(playground);
    expect(errors).toEqual([]);
  },
  oxigraph: oxigraphFixture,
});

export { expect };
