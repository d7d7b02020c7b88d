import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Locator, type Page, test } from "@playwright/test";
import type { Playground } from "./playground.js";

/** It has no end on a thousand triples. */
export const RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }";

/** A query that is stopped before the store has it costs no reload. */
export async function stopOnceBusy(playground: Playground) {
  await playground.page.waitForTimeout(2000);
  await playground.button("Stop").click();
}

/** Returns what gives every text that the stores' cards have shown since, however briefly. */
export async function recordCards(page: Page) {
  const texts = await page.locator(".activities").evaluateHandle((cards) => {
    const seen: string[] = [];
    new MutationObserver((changes) => {
      for (const { addedNodes } of changes) seen.push(...[...addedNodes].map((n) => n.textContent));
    }).observe(cards, { subtree: true, childList: true });
    return seen;
  });
  return () => texts.jsonValue();
}

/** Writes the files, and returns their paths. A name that ends in a slash makes a folder. */
export function save(files: Record<string, string | Buffer>) {
  return Object.entries(files).map(([name, content]) => {
    const path = test.info().outputPath("files", name);
    mkdirSync(name.endsWith("/") ? path : dirname(path), { recursive: true });
    if (!name.endsWith("/")) writeFileSync(path, content);
    return path;
  });
}

/** Drags files from the disk onto `target`, as the system does. */
export async function drop(
  target: Locator,
  files: Record<string, string | Buffer>,
  whileOver = async () => {},
) {
  const page = target.page();
  const { x, y, width, height } = (await target.boundingBox())!;
  const data = { items: [], files: save(files), dragOperationsMask: 1 };
  const drag = { x: x + width / 2, y: y + height / 2, data };
  const browser = await page.context().newCDPSession(page);
  await browser.send("Input.dispatchDragEvent", { type: "dragEnter", ...drag });
  await browser.send("Input.dispatchDragEvent", { type: "dragOver", ...drag });
  await whileOver();
  await browser.send("Input.dispatchDragEvent", { type: "drop", ...drag });
  await browser.detach();
}
