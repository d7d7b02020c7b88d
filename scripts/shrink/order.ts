// Gzip finds a repetition only within 32 kB, and pays less for a nearer one. This puts top-level
// declarations that resemble each other side by side, each still after all that it needs at start-up.
import { compileFunction } from "node:vm";
import type * as ES from "estree";
import { scopesOf } from "./scopes.js";

const WINDOW = 30_000;
const PHRASE_LENGTH = 7;

/** A top-level statement, or one declarator. */
interface Unit {
  node: ES.Node;
  text: string;
  /** The units that must stay before it. */
  follows: Set<Unit>;
}

/**
 * Starts the bundle one unit at a time, to see which variables each touches. A declarator is taken
 * to change only what it assigns to; any other statement, all that it touches.
 */
function unitsOf(code: string): Unit[] {
  const top = scopesOf(code).find(({ type }) => type === "module")!;
  const units = (top.block as ES.Program).body
    .flatMap((node): ES.Node[] =>
      node.type === "VariableDeclaration" ? node.declarations : [node],
    )
    .map((node): Unit => ({ node, text: code.slice(...node.range!), follows: new Set() }));

  const values: Record<PropertyKey, unknown> = { self: { postMessage() {} }, WebSocket: undefined };
  for (const { name } of top.variables) values[name] = undefined;
  const writers = new Map<PropertyKey, Unit>();
  const readers = new Map<PropertyKey, Set<Unit>>();
  let running: Unit | undefined;

  function touch(name: PropertyKey, isWrite: boolean): void {
    if (!running || name === Symbol.unscopables) return;
    const earlier = readers.get(name) ?? new Set();
    const mayChange = isWrite || running.node.type !== "VariableDeclarator";
    for (const other of [writers.get(name), ...(mayChange ? earlier : [])]) {
      if (other && other !== running) running.follows.add(other);
    }
    if (mayChange) writers.set(name, running);
    readers.set(name, earlier.add(running));
  }
  const variables = new Proxy(values, {
    get: (_, name) => (touch(name, false), values[name]),
    set: (_, name, value) => (touch(name, true), Reflect.set(values, name, value)),
  });
  const run = (text: string): unknown =>
    compileFunction(`with (this) (() => { "use strict"; ${text} })()`).call(variables);

  for (const { node, text } of units) {
    if (node.type === "FunctionDeclaration") run(`${node.id.name} = ${text}`);
  }
  for (running of units) {
    const { node, text } = running;
    if (node.type === "ClassDeclaration") throw new Error(`Not expected here: ${text}`);
    if (node.type === "VariableDeclarator") run(`(${text})`);
    else if (node.type !== "FunctionDeclaration") run(text);
  }
  running = undefined;
  return units;
}

/** Greedily: next comes the unit with the greatest share of rare phrases that were seen lately. */
function bySimilarity(units: readonly Unit[]): Unit[] {
  const phrases = new Map<string, { uses: number; seenAt: number }>();
  const left = new Set(
    units.map((unit) => {
      const texts = Array.from(unit.text, (_, at) => unit.text.slice(at, at + PHRASE_LENGTH));
      const own = [...new Set(texts)].map((text) => {
        const phrase = phrases.get(text) ?? { uses: 0, seenAt: -Infinity };
        phrases.set(text, phrase);
        phrase.uses++;
        return phrase;
      });
      return { unit, own };
    }),
  );
  for (const entry of left) entry.own = entry.own.filter(({ uses }) => uses > 1);

  const placed = new Set<Unit>();
  let length = 0;
  while (left.size > 0) {
    let [best] = left;
    let bestScore = -1;
    for (const entry of left) {
      if (entry.unit.follows.size > 0) continue;
      let [seen, all] = [0, 3];
      for (const { uses, seenAt } of entry.own) {
        all += 1 / uses;
        if (length - seenAt < WINDOW) seen += (1 - (length - seenAt) / (1.5 * WINDOW)) / uses;
      }
      if (seen / all > bestScore) [best, bestScore] = [entry, seen / all];
    }
    const { unit, own } = best!;
    left.delete(best!);
    placed.add(unit);
    length += unit.text.length;
    for (const phrase of own) phrase.seenAt = length;
    for (const other of left) other.unit.follows.delete(unit);
  }
  return [...placed];
}

export function reordered(code: string): string {
  const units = bySimilarity(unitsOf(code));
  const isDeclarator = (index: number): boolean => units[index]?.node.type === "VariableDeclarator";
  return units
    .map(({ node, text }, index) => {
      if (!isDeclarator(index))
        return node.type === "FunctionDeclaration" ? text : text.replace(/;?$/, ";");
      return `${isDeclarator(index - 1) ? "," : "var "}${text}${isDeclarator(index + 1) ? "" : ";"}`;
    })
    .join("");
}
