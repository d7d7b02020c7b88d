import { expect, onTestFinished, test } from "vitest";
import { parser } from "../../grammar/parser.js";
import { SparqlDocument } from "./document.js";
import { REPAIR_COSTS } from "./repair-costs.js";
import { applyEdits } from "./span.js";

/** The text with its repairs: ⟦+supplied⟧, ⟦-passed over⟧, and a word⟦=as it is read⟧. */
function withRepairs(text) {
  const document = new SparqlDocument(text);
  const marks = document.faults
    .filter(({ repair }) => repair && repair.readAs !== null)
    .map(({ to, repair }) => ({ from: to, to, insert: `⟦=${parser.getName(repair.readAs)}⟧` }));
  document.tree.iterate({
    enter({ name, from, to, node }) {
      if (name === "Skipped") marks.push({ from, to, insert: `⟦-${text.slice(from, to)}⟧` });
      else if (from === to && !node.firstChild) marks.push({ from, to, insert: `⟦+${name}⟧` });
    },
  });
  return applyEdits(text, marks);
}

const asTyped = (repaired) => repaired.replace(/⟦-(.*?)⟧|⟦.*?⟧/g, "$1");

const REPAIRED_BY_COST = {
  oftenForgotten: "ASK { ⟦-)⟧ OPTIONAL { ?s :p ?o } }",
  seldomForgotten: "ASK { ⟦-,⟧⟦+Missing⟧ :p (1) }",
  anyKeyword: "SELECT * { ?s :p ?o } ⟦+ORDER⟧BY ?s",
  termAfterToken: "SELECT ?s ⟦-)⟧ { ?s :p ?o }",
  closing: "INSERT ⟦-.⟧⟦+DATA⟧ { :s :p 1 }",
  closingToken: "ASK { ?s ⟦-;⟧ :p ?o }",
  separatorAfterClosing: "ASK {\n  ?s :p ⟦+Missing⟧.\n  ⟦-foo⟧ ?a :q ?b\n}",
  skippedJunk: "SELECT * {} ORDER BY ⟦+Missing⟧LIMIT ⟦-foo⟧ 1",
  skippedMark: "ASK { ?s :p ⟦+Missing⟧, ?o }",
  skippedToken: "ASK { ?s :p ?o ⟦+Dot⟧?a :q ?b }",
  skippedLineBreak: "ASK {\n  ?s :p ⟦+Missing⟧.\n  ?a ⟦-@⟧⟦+Missing⟧ ?b\n}",
  nextFailure: "ASK { ?s :p [ :q 1 ⟦-?x⟧⟦+RBracket⟧ ; :r 2 }",
  earlyFailure: "ASK { ⟦-WHERE⟧⟦+Missing⟧ :p ?o ; :q ?b }",
};

test.each(Object.entries(REPAIR_COSTS))("the cost %s decides a repair", (name, cost) => {
  const repaired = REPAIRED_BY_COST[name];
  expect(withRepairs(asTyped(repaired))).toBe(repaired);

  onTestFinished(() => void (REPAIR_COSTS[name] = cost));
  REPAIR_COSTS[name] = 0;
  expect(withRepairs(asTyped(repaired))).not.toBe(repaired);
});

test.each([
  "SELCT⟦=SELECT⟧ * {}",
  "ASK { {} OPTINAL⟦=OPTIONAL⟧ {} }",
  "ASK { ?s A⟦=a⟧ ?o }",
  "ASK { FILTER (?a &⟦=And⟧ ?b) }",
  "ASK { FILTER (?a <>⟦=NotEquals⟧ ?b) }",
  "ASK { FILTER (lower⟦=BuiltInName⟧(?a)) }",
])("%s is read as it was meant", (repaired) => {
  expect(withRepairs(asTyped(repaired))).toBe(repaired);
});

test.each([
  ["a failure right after skipped text", "ASK { ?s :p ?o } ) LIMIT x y z", 1],
  ["two unfinished groups", "ASK { { ?a :p } { ?b :p } }", 2],
])("%s: %j has %i mistakes", (_, text, count) => {
  expect(new SparqlDocument(text).faults).toHaveLength(count);
});
