// Gzip finds a repetition only within 32 kB, and pays less for a nearer one. This puts top-level
// declarations that resemble each other side by side, each still after all that it needs at start-up.
import { compileFunction } from "node:vm";
import { gzipSync } from "node:zlib";
import type * as ES from "estree";
import { scopesOf } from "./scopes.js";

const PHRASE_LENGTH = 5;
/** A phrase that more units have is always within reach. */
const MOST_USERS = 50;
/** Keeps a tiny unit from winning on one phrase. */
const SMOOTHING = 3;
/** After how many characters a sighting counts half. Which does best is a matter of luck. */
const HALF_LIVES = [16, 18, 20, 22, 24, 27, 30, 35, 40].map((thousands) => thousands * 1000);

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

/** A piece of text that a few units share. */
interface Phrase {
  weight: number;
  /** The indexes of those units. */
  users: number[];
}

function phrasesOf(units: readonly Unit[]): Phrase[][] {
  const byText = new Map<string, number[]>();
  units.forEach(({ text }, index) => {
    for (let at = 0; at + PHRASE_LENGTH <= text.length; at++) {
      const piece = text.slice(at, at + PHRASE_LENGTH);
      const users = byText.get(piece) ?? [];
      if (users.at(-1) !== index) users.push(index);
      byText.set(piece, users);
    }
  });
  const phrases = units.map((): Phrase[] => []);
  for (const users of byText.values()) {
    if (users.length < 2 || users.length > MOST_USERS) continue;
    const phrase = { weight: 1 / users.length, users };
    for (const index of users) phrases[index]!.push(phrase);
  }
  return phrases;
}

/** Greedily: next comes the unit with the greatest share of rare phrases that were seen lately. */
function bySimilarity(units: readonly Unit[], phrases: Phrase[][], halfLife: number): Unit[] {
  const totals = phrases.map((own) => own.reduce((sum, { weight }) => sum + weight, SMOOTHING));
  const scores = units.map(() => 0);
  const recencies = new Map<Phrase, number>();
  const placed = new Set<Unit>();
  const left = new Set(units.keys());
  let length = 0;
  while (left.size > 0) {
    let best = -1;
    for (const index of left) {
      if (best >= 0 && scores[index]! <= scores[best]!) continue;
      if ([...units[index]!.follows].every((other) => placed.has(other))) best = index;
    }
    left.delete(best);
    placed.add(units[best]!);
    length += units[best]!.text.length;
    // New sightings count for ever more, which spares fading the old ones.
    const recency = 2 ** (length / halfLife);
    for (const phrase of phrases[best]!) {
      const gain = (recency - (recencies.get(phrase) ?? 0)) * phrase.weight;
      recencies.set(phrase, recency);
      for (const index of phrase.users) scores[index]! += gain / totals[index]!;
    }
  }
  return [...placed];
}

function joined(units: readonly Unit[]): string {
  const isDeclarator = (index: number): boolean => units[index]?.node.type === "VariableDeclarator";
  const texts = units.map(({ node, text }, index) => {
    if (node.type === "FunctionDeclaration") return text;
    if (!isDeclarator(index)) return text.replace(/;?$/, ";");
    return `${isDeclarator(index - 1) ? "," : "var "}${text}${isDeclarator(index + 1) ? "" : ";"}`;
  });
  return texts.join("");
}

export function reordered(code: string): string {
  const units = unitsOf(code);
  const phrases = phrasesOf(units);
  const tries = HALF_LIVES.map((halfLife) => joined(bySimilarity(units, phrases, halfLife)));
  const sizes = tries.map((text) => gzipSync(text).length);
  return tries[sizes.indexOf(Math.min(...sizes))]!;
}
