// A rest gives way when the person types it too, or something that cannot stand beside it.
// In the examples, ⇥ accepts a suggestion.
import type { EditorState, TransactionSpec } from "@codemirror/state";
import type { Offsets } from "../positions.js";
import { addPairs } from "./closers.js";
import { contextAt, lex } from "./context.js";
import { addRest, isObjectSuffix, removeRest, type Rest, rests } from "./rests.js";

/** What to do before the input goes in, or with `isInputThere` instead of that. */
export type Room = TransactionSpec & { isInputThere?: true };

/** `passed` is the text from the start of the rest to the cursor. */
type Rule = (rest: Rest, passed: string, input: string, state: EditorState) => Room | null;

/** A dot, comments, and what goes on with a triple or its object but cannot start one. */
const SUFFIX_AND_RIVAL = /^( \.)?((?:\s|#.*\n)*)([.;,~@^]|\{\|)/;
/** How else these keywords go on. Nobody who has seen their snippet starts with a space. */
const OTHER_CONTINUATIONS = new Map([
  ["SELECT", /^ [?$(DR]/i],
  ["ASK", /^ [WF]/i],
  ["CONSTRUCT", /^ [WF]/i],
  ["FILTER", /^ [\p{L}<]/u],
  ["HAVING", /^ [\p{L}<]/u],
  ["VALUES", /^ ?[($]/],
  ...["LOAD", "ADD", "MOVE", "COPY"].map((word) => [word, /^ \p{L}/u] as const),
]);
/** These take one operand with no brackets of their own, but nothing longer. */
const TAKE_ONE_OPERAND = ["FILTER", "HAVING", "ASC", "DESC"];
/** `<a>` and, on a new line, `-1` would start a triple. */
const LONGER_EXPRESSION = /^(\s*([&|*/=!>)]|<[\s=?$\d(]|(IN|NOT)[\s(])|[ \t]*[+-])$/i;
const DEPTH_CHANGES = new Map(Object.entries({ "(": 1, "{": 1, ")": -1, "}": -1 }));
const FARTHEST_CURSOR = 2000;

const withoutBlanks = (text: string): string => text.replace(/\s+/g, "");

/** The white space that stands between the accepted word and `key`, once the rest is gone. */
function blanksBefore(key: string, { typedBlanks, beforeCursor }: Rest): string {
  return typedBlanks || (beforeCursor.startsWith(" ") && !" \n,@^".includes(key) ? " " : "");
}

/** `"Germ⇥"`: the quote came with the suggestion. */
const passQuote: Rule = (rest, passed, input, { selection }) => {
  if (input !== rest.openQuote || passed !== rest.beforeCursor) return null;
  const effects = [removeRest.of(rest), addRest.of({ ...rest, openQuote: undefined })];
  return { selection, effects, isInputThere: true };
};

/** `ex:a⇥ ;` replaces the suffix, and `"Germ⇥@de` also the tag. The rival may be in already. */
const replaceSuffix: Rule = (rest, passed, input) => {
  const [, dot = "", gap = "", rival] = SUFFIX_AND_RIVAL.exec(passed + input) ?? [];
  if (!rival) return null;
  const tag = "@^".includes(rival) ? (rest.tag ?? "") : "";
  if (isObjectSuffix(rest) ? !dot : !tag) return null;
  const from = rest.from - tag.length;
  const to = rest.from + Math.min(dot.length + gap.length, passed.length);
  const changes = gap.includes("#")
    ? { from, to: rest.from + dot.length }
    : { from, to, insert: blanksBefore(rival, rest) };
  return { changes, effects: removeRest.of(rest) };
};

/** `ex:a⇥ #`: the comment belongs on the line of the triple. */
const liftComment: Rule = (rest, passed, input) => {
  if (input !== "#" || !isObjectSuffix(rest) || passed !== `${rest.beforeCursor} `) return null;
  return { changes: { from: rest.from + " .".length, to: rest.from + passed.length, insert: " " } };
};

/** Whether `key` shows that the person goes on right behind the accepted word. */
function continuesWord(rest: Rest, passed: string, key: string, ahead: string): boolean {
  const { accepted, beforeCursor, typedBlanks, lastValue } = rest;
  // `LIM⇥⏎5`
  if (typedBlanks && passed.trim() === lastValue) return /\d/.test(key);
  if (withoutBlanks(passed) !== withoutBlanks(beforeCursor)) return false;
  // Only a space, or only a line break.
  if ((beforeCursor + ahead).trim() === "") return key === (beforeCursor + ahead).charAt(0);
  // Whose bracket follows BIND is not known before AS.
  if (beforeCursor.trim() === "" || accepted === "BIND") return false;
  if (key === beforeCursor.trim().charAt(0)) return true;
  return OTHER_CONTINUATIONS.get(accepted)?.test((typedBlanks ?? "").charAt(0) + key) ?? false;
}

/** `OPT⇥ {`: takes back all of a rest of which nothing has been used. */
const retractUnused: Rule = (rest, passed, key, state) => {
  const { from, to } = rest;
  const cursor = from + passed.length;
  if (rest.typedBlanks === null || cursor > to || isObjectSuffix(rest)) return null;
  if (!continuesWord(rest, passed, key, state.sliceDoc(cursor, to))) return null;
  const insert = blanksBefore(key, rest);
  const effects = [removeRest.of(rest)];
  if (TAKE_ONE_OPERAND.includes(rest.accepted) && rest.beforeCursor.endsWith("(")) {
    const emptied = { to: from, unreachedFrom: from, typedBlanks: null };
    effects.push(addRest.of({ ...rest, ...emptied, hasLostBrackets: true }));
  }
  return { changes: { from, to, insert }, selection: { anchor: from + insert.length }, effects };
};

/** What follows the first pair of brackets or, if there is none, the first word. */
function afterOperand(text: string): string | undefined {
  let [depth, end] = [0, 0];
  for (const lexeme of lex(text)) {
    const change = DEPTH_CHANGES.get(lexeme.text) ?? 0;
    end += lexeme.text.length;
    if (change && (depth += change) === 0) return text.slice(end);
  }
  return depth === 0 ? /^\s*\S+(\s.*)$/s.exec(text)?.[1] : undefined;
}

/** `FILT⇥ BOUND(?a) &`: the brackets that gave way come back. */
const restoreBrackets: Rule = (rest, passed, key, state) => {
  const { from, accepted, hasLostBrackets } = rest;
  if (!hasLostBrackets || !state.selection.main.empty) return null;
  if (state.sliceDoc(Math.max(0, from - accepted.length), from) !== accepted) return null;
  const sequel = afterOperand(passed);
  if (sequel === undefined || !LONGER_EXPRESSION.test(sequel + key)) return null;
  const [open, cursor] = [from + passed.search(/\S/), from + passed.length];
  return {
    changes: [
      { from: open, insert: "(" },
      { from: cursor, insert: ")" },
    ],
    selection: { anchor: cursor + 1 },
    effects: [removeRest.of(rest), addPairs.of([{ open, close: cursor + 1 }])],
  };
};

/** Whether `key` is the first thing behind this keyword or operator, which has just been typed. */
function followsToken(state: EditorState, token: string, key: string): boolean {
  const { head } = state.selection.main;
  const before = state.sliceDoc(Math.max(0, head - 200), head);
  return new RegExp(`[\\s)}>"']${token}(\\s+.|\\W)$`, "i").test(before + key);
}

/** `BIND⇥(2 AS ?`: the inner bracket was meant as that of BIND. */
const dropOuterBrackets: Rule = (rest, passed, key, state) => {
  const { from, unreachedFrom, to } = rest;
  const [opening] = /^ \(\s*(?=\()/.exec(passed) ?? [];
  if (rest.accepted !== "BIND" || !opening || from + passed.length > unreachedFrom) return null;
  if (!followsToken(state, "AS", key)) return null;
  const lexemes = lex(passed);
  const depth = lexemes.reduce((sum, { text }) => sum + (DEPTH_CHANGES.get(text) ?? 0), 0);
  if (depth !== 2 || lexemes.at(-1)?.isOpen) return null;
  const changes = [
    { from, to: from + opening.length, insert: " " },
    { from: unreachedFrom, to },
  ];
  return { changes, effects: removeRest.of(rest) };
};

/** Up to the bracket that closes what the cursor is in, which is stepped over in its turn. */
function lengthBeforeCloser(text: string): number {
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[(){}]/g)) {
    if ((depth += DEPTH_CHANGES.get(bracket) ?? 0) < 0) return index;
  }
  return text.length;
}

/** The part of a rest that is right ahead of the cursor, such as ` AS ?name`, and its first token. */
export function partAhead(state: EditorState, rest: Rest): (Offsets & { token: string }) | null {
  const { head, empty } = state.selection.main;
  if (!empty || head < rest.from || head >= rest.to) return null;
  if (state.sliceDoc(head, Math.max(head, rest.unreachedFrom)).trim()) return null;
  const text = state.sliceDoc(head, rest.to);
  const [, token] = /^\s*([A-Z]+\b|:=|[({])/.exec(text) ?? [];
  if (!token || contextAt(state, head) !== "code") return null;
  return { from: head, to: head + lengthBeforeCloser(text), token };
}

/** `BIND⇥2 AS ?`: takes back what lies ahead, once the person has typed its first token. */
const dropRetypedPart: Rule = (rest, _passed, key, state) => {
  const part = partAhead(state, rest);
  if (!part) return null;
  const { from, to, token } = part;
  const isRetyped = token.length === 1 ? key === token : followsToken(state, token, key);
  return isRetyped ? { changes: { from, to }, effects: removeRest.of(rest) } : null;
};

const KEY_RULES = [
  passQuote,
  replaceSuffix,
  liftComment,
  retractUnused,
  restoreBrackets,
  dropOuterBrackets,
  dropRetypedPart,
];

/** Makes room for `input`: a key, several characters, or "" for what is before the cursor. */
export function giveWay(state: EditorState, input: string): Room | null {
  const cursor = state.selection.main.from;
  for (const rest of state.field(rests).toReversed()) {
    if (cursor < rest.from || cursor > rest.from + FARTHEST_CURSOR) continue;
    const passed = state.sliceDoc(rest.from, cursor);
    for (const rule of input.length === 1 ? KEY_RULES : [replaceSuffix]) {
      const room = rule(rest, passed, input, state);
      if (room) return room;
    }
  }
  return null;
}
