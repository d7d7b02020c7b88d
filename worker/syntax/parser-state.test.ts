// The contract with the members of @lezer/lr that its typings leave out. If a new version of Lezer
// fails these tests, parser-state.ts has to follow it.
import { ExternalTokenizer } from "@lezer/lr";
import { expect, test } from "vitest";
import { isToken } from "../../grammar/keywords.js";
import { parser } from "../../grammar/parser.js";
import * as T from "../../grammar/parser.terms.js";
import { sparqlTokens } from "../../grammar/tokens.js";
import { END, fits, ParserState, shiftsAtOnce, stackHeight } from "./parser-state.js";
import { nextToken } from "./token-stream.js";

const TEXTS = [
  "PREFIX : <p> SELECT ?a (SUM(?b + 1) AS ?c) { ?a :p/:q* [ :r (1 2) ] OPTIONAL {} } GROUP BY ?a",
  "DELETE { GRAPH ?g { ?s ?p ?o } } WHERE { FILTER (!?a || ?b IN (1)) } ; CLEAR ALL",
];
const tokens = parser.nodeSet.types
  .filter(({ id, isSkipped }) => isToken(id) && !isSkipped)
  .map(({ id }) => id);

/** Calls `visit` with Lezer's own stack, each time that it asks for a token. */
function atEachStep(text, visit) {
  const watching = new ExternalTokenizer(
    (input, stack) => {
      visit(stack, input.pos);
      sparqlTokens.token(input, stack);
    },
    { contextual: true },
  );
  parser
    .configure({ strict: true, tokenizers: [{ from: sparqlTokens, to: watching }] })
    .parse(text);
}

function stacksOf(text, read) {
  const byPosition = new Map();
  atEachStep(text, (stack, at) => byPosition.has(at) || byPosition.set(at, read(stack)));
  return byPosition;
}

test("the parser has the unpublished members", () => {
  expect(parser).toMatchObject({ eofTerm: expect.any(Number), maxTerm: expect.any(Number) });
  expect(Math.max(END, ...tokens)).toBeLessThanOrEqual(parser.maxTerm);
  for (const method of ["stateSlot", "stateFlag", "hasAction", "getGoto"])
    expect(parser[method], method).toBeTypeOf("function");
});

test("a stack has its state, and three numbers for each state below", () => {
  const read = (stack) => [typeof stack.state, stackHeight(stack)];
  const stacks = stacksOf("ASK{{{}}}", read);
  expect([3, 4, 5, 6].map((at) => stacks.get(at))).toEqual([1, 2, 3, 4].map((n) => ["number", n]));
});

test.each(TEXTS)("the tables say what `canShift` says, at each step of %s", (text) => {
  let steps = 0;
  atEachStep(text, (stack) => {
    const shiftable = tokens.filter((term) => stack.canShift(term));
    const state = ParserState.of(stack);
    expect(tokens.filter((term) => fits(stack, term))).toEqual(shiftable);
    expect(tokens.filter((term) => state.accepts(term))).toEqual(shiftable);
    steps++;
  });
  expect(steps).toBeGreaterThan(20);
});

test.each(TEXTS)("a copy of the stack reads on to the end of %s", (text) => {
  let state = stacksOf(text, ParserState.of).get(0);
  for (let token = nextToken(text, 0); token.term !== END; token = nextToken(text, token.to))
    state = state.after(token.term);
  expect(state.accepts(END)).toBe(true);
});

test("the end of the text fits only after a whole query", () => {
  const ends = stacksOf("ASK{}", (stack) => fits(stack, END));
  expect([3, 4, 5].map((at) => ends.get(at))).toEqual([false, false, true]);
});

test("a shift is told from a reduction", () => {
  const read = (stack) => [shiftsAtOnce(stack, T.RCurly), fits(stack, T.RCurly)];
  const closings = stacksOf("ASK{?s?p?o}", read);
  expect(closings.get(4)).toEqual([true, true]);
  expect(closings.get(6)).toEqual([false, false]);
  expect(closings.get(10)).toEqual([false, true]);
});
