// Types a text without looking at the screen, and judges what came out.
import { createHash } from "node:crypto";
import type { Page } from "@playwright/test";
import { readToken } from "../../grammar/lexer.js";
import * as T from "../../grammar/parser.terms.js";
import { StringSource } from "../../grammar/source.js";

/** A number from 0 to 1 that depends on nothing but `keys`. */
export const draw = (...keys: (string | number)[]): number =>
  createHash("sha256").update(keys.join("\n")).digest().readUInt32BE() / 2 ** 32;

/**
 * - `fast` never waits.
 * - `pausing` waits for every suggestion before each Enter, and before one other key in fifty.
 * - `uneven` waits up to 150 ms before each Enter and one other key in twenty, so that answers
 *   arrive between the keys.
 */
export const PACES = ["fast", "pausing", "uneven"] as const;
export type Pace = (typeof PACES)[number];

const SETTLED = `(async () => {
  await client.listBackends();
  while (cm.completionStatus(view.state) === "pending") await new Promise((go) => setTimeout(go, 5));
})()`;

/** Waits until the worker and the endpoint have answered. The page is e2e/support/blank. */
export const settle = (page: Page): Promise<void> => page.evaluate(SETTLED);

/** Presses a key for each character. A tab goes in as text, since its key moves the focus. */
export type Keyboard = (text: string) => Promise<unknown>;

/** Does not wait for one key before it presses the next, which halves the cost of a key. */
export async function rapidKeyboard(page: Page): Promise<Keyboard> {
  const browser = await page.context().newCDPSession(page);
  const ENTER = { key: "Enter", text: "\r", windowsVirtualKeyCode: 13 };
  const press = (key: string): Promise<unknown> =>
    browser.send("Input.dispatchKeyEvent", {
      type: "keyDown",
      ...(key === "\n" ? ENTER : { key, text: key }),
    });
  return async (text) => {
    for (const [run] of text.matchAll(/\t|[^\t]+/g)) {
      await (run === "\t" ? page.keyboard.insertText(run) : Promise.all([...run].map(press)));
    }
  };
}

export async function typeBlind(
  page: Page,
  text: string,
  pace: Pace,
  seed = "",
  type: Keyboard = (burst) => page.keyboard.type(burst),
): Promise<void> {
  const keys = [...text.replace(/\r\n?/g, "\n")];
  const rate = { fast: 0, pausing: 1 / 50, uneven: 1 / 20 }[pace];
  let burst = "";
  for (const [index, key] of keys.entries()) {
    if (pace !== "fast" && (key === "\n" || draw(seed, index) < rate)) {
      await type(burst);
      burst = "";
      await (pace === "pausing" ? settle(page) : page.waitForTimeout(150 * draw(index, seed)));
    }
    burst += key;
  }
  await type(burst);
  await settle(page);
}

/** With comments. An editor has one kind of line break, also within a string. */
function tokensOf(written: string): string[] {
  const text = written.replace(/\r\n?/g, "\n");
  const source = new StringSource(text);
  const tokens: string[] = [];
  for (let token = readToken(source); token; token = readToken(source)) {
    const spelling = text.slice(source.pos, (source.pos += token.length));
    if (token.term !== T.whitespace) tokens.push(spelling.trimEnd());
  }
  return tokens;
}

/** Null if `result` has the tokens of `typed`, and besides only PREFIX lines that it lacked. */
export function differenceOf(typed: string, result: string): string | null {
  const wanted = tokensOf(typed);
  const isLacking = (label: string): boolean =>
    wanted.some((token) => token.startsWith(label)) &&
    !wanted.some((token, at) => /^prefix$/i.test(token) && wanted[at + 1] === label);
  const found = tokensOf(result);
  for (let at = found.length - 3; at >= 0; at--) {
    if (found[at] === "PREFIX" && isLacking(found[at + 1] ?? "")) found.splice(at, 3);
  }
  const at = [...wanted, null].findIndex((token, index) => token !== (found[index] ?? null));
  const around = (tokens: string[]): string => tokens.slice(Math.max(0, at - 2), at + 3).join(" ");
  return at < 0 ? null : `typed "${around(wanted)}", got "${around(found)}"`;
}
