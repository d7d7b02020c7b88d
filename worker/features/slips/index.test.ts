import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SparqlDocument } from "../../syntax/document.js";
import { applyEdits } from "../../syntax/span.js";
import { fuzzRuns } from "../../testing/samples.js";
import { examine } from "../../testing/slips.js";
import { slipsOf } from "./index.js";

// ⟦typed→meant⟧ marks where the text and its fixed form differ.
const typed = (text) => text.replace(/⟦(.*?)→.*?⟧/g, "$1");
const meant = (text) => text.replace(/⟦.*?→(.*?)⟧/g, "$1");

function checkSlip(text, message, isCertain) {
  for (const lineEnd of ["\n", "\r\n"]) {
    const { errors, actions, fixed, allFixed } = examine(typed(text), lineEnd);
    expect(errors).toEqual([expect.stringContaining(message)]);
    expect(fixed[0]).toBe(meant(text));
    expect(actions.map(({ isPreferred }) => isPreferred ?? false)).toEqual(
      actions.map((_, rank) => rank === 0),
    );
    expect(allFixed).toBe(isCertain ? meant(text) : typed(text));
  }
}

const certain = (cases) =>
  test.each(cases)("certain: %s", (text, message) => checkSlip(text, message, true));
const guessed = (cases) =>
  test.each(cases)("guessed: %s", (text, message) => checkSlip(text, message, false));

describe("words", () => {
  certain([
    ["⟦SELETC→SELECT⟧ * { }", "Did you mean SELECT?"],
    ["select * ⟦whre→where⟧ { }", "Did you mean WHERE?"],
    ["ASK { FILTER NOT ⟦EXITS→EXISTS⟧ { } }", "Did you mean EXISTS?"],
    ["ASK { ?a :p 1 ⟦OPTION→OPTIONAL⟧ { ?a :q 2 } }", "Did you mean OPTIONAL?"],
    ["ASK { ⟦OPTIO NAL→OPTIONAL⟧ { } }", "Did you mean OPTIONAL?"],
    ["SELECT * { } ⟦ORDER_BY→ORDER BY⟧ ?a", "Did you mean ORDER BY?"],
    ["ASK { FILTER ⟦CONTIANS→CONTAINS⟧(1, 2) }", "Unknown function CONTIANS"],
    ["ASK { FILTER (⟦LENGTH→STRLEN⟧('a') > 1) }", "Did you mean STRLEN?"],
    ["ASK { FILTER (⟦upper→ucase⟧('a')) }", "Did you mean UCASE?"],
    ["ASK { ?a ⟦A→a⟧ :C }", "Write a instead of A"],
    ["SELECT (COUNT(*) ⟦→AS ⟧?n) { }", "Expected AS before ?n"],
    ["SELECT ?a { ?a :p 1 } GROUP ⟦→BY ⟧?a", "Expected BY"],
    ["ASK { ?a :p 1 ⟦→FILTER ⟧NOT EXISTS { ?a :q 2 } }", "Expected FILTER"],
    ["ASK { ?a :p ?n . ⟦→BIND ⟧(?n + 1 AS ?m) }", "Expected BIND"],
    ["SELECT * WHERE⟦ WHERE→⟧ { }", "written twice"],
  ]);
  guessed([["INSERT ⟦→DATA ⟧{ :a :b :c }", "INSERT DATA"]]);
});

describe("names", () => {
  certain([
    ["SELECT ?town { :a :in ⟦→?⟧town }", "A variable starts with ?"],
    ["SELECT ⟦→?⟧year ?a { ?a :in ?year }", "Write ?year"],
    ["ASK { ⟦? →?⟧town :p ?town }", "Did you mean ?town?"],
    ["SELECT ⟦?first-name→?first_name⟧ { :a :p ⟦?first-name→?first_name⟧ }", "Use _"],
    ["PREFIX geo: <urn:g:> ASK { ?a ⟦geo.lat→geo:lat⟧ 1 }", "Did you mean geo:lat?"],
    ["ASK { ?a :p 'b'@en⟦_→-⟧GB }", "joined by -"],
  ]);
  guessed([
    ["ASK { ?a :p ⟦→?⟧town }", "Write ?town for a variable"],
    ['ASK { ?a :p ⟦New York→"New York"⟧ }', "for text"],
    ["PREFIX geo: <urn:g:> ASK { ?a geo⟦→:⟧lat 1 }", "Did you mean geo:lat?"],
    ["ASK { ?a :p :Paris_⟦(Texas)→\\(Texas\\)⟧ }", "needs a \\"],
  ]);

  test("a misspelt prefix is corrected to a declared one", () => {
    expect(examine("PREFIX geod: <urn:g:> ASK { ?a goed:lat 1 }").fixed).toEqual([
      "PREFIX geod: <urn:g:> ASK { ?a geod:lat 1 }",
    ]);
  });
});

describe("separators", () => {
  certain([
    ["ASK {⏎  ?a :p ?b⟦→ .⟧ # note⏎  ?b :q 1 .⏎}", "Expected . to end the triple before ?b"],
    ["ASK {⏎  ?a :p ?b⟦→;⟧⏎    :q 1.⏎}", "Expected ; or . before :q"],
    ["ASK {⏎  ?a :p ?b ⟦.→;⟧⏎     :q ?c .⏎}", "Did you mean ; instead of the . on line 2?"],
    ["ASK {⏎\t?a :p ?b ⟦.→;⟧⏎\t\t:q/:r+ ?c .⏎}", "Did you mean ; instead of the . on line 2?"],
    ["ASK {⏎  ?a :p ?b ⟦;→.⟧⏎  ?b :q+ ?c .⏎}", "Did you mean . instead of the ; on line 2?"],
    ["ASK { ?a :p [ :q 1 ⟦.→;⟧ :r 2 ] }", "separated by ;"],
    ["ASK { ?a :p 1 .⟦ .→⟧ }", "written twice"],
    ["PREFIX b: <urn:b>⟦ .→⟧⏎ASK { b:a :p 1 }", "does not end with a dot"],
    ["SELECT ?a⟦,→⟧ ?b⟦,→ ⟧?c { ?a ?b ?c }", "A comma in SELECT"],
    ["ASK { VALUES (?a⟦,→⟧ ?b) { (:a⟦,→ ⟧2)⟦,→⟧ (3⟦,→⟧ 4) } }", "not commas"],
    ["SELECT ?a { ?a ?b ?c } ORDER BY ?a⟦,→⟧ SUBSTR(?b, 1)⟦,→⟧ ?c", "A comma in ORDER BY"],
    ["CLEAR ALL⟦→ ;⟧⏎CLEAR ALL", "between two operations"],
  ]);
  guessed([
    ["ASK { FILTER CONTAINS('a'⟦→,⟧ 'b') }", "Expected , before 'b'"],
    ["ASK {⏎  ?a :p ?b ⟦.→;⟧⏎  :q ?c .⏎}", "Did you mean ;"],
  ]);
});

describe("round and square brackets", () => {
  certain([
    ["ASK { ?a :p ?b FILTER (LANG(?b⟦→)⟧ = 'en') }", "Expected ) to close the LANG"],
    ["ASK { ?a :p ?b FILTER (STRSTARTS(STR(?b⟦→)⟧, 'x')) }", "Expected ) to close the STR "],
    ["ASK { ?a :p ?b FILTER (?b > 1⟦→)⟧ }", "Expected ) to close the FILTER"],
    ["SELECT (SUM(?b⟦→)⟧ AS ?n) { ?a :p ?b }", "Expected ) to close the SUM"],
    ["SELECT ⟦→(⟧SUM(?b) AS ?n) { ?a :p ?b }", "( is missing before SUM"],
    ["SELECT (SUM(?b)⟦)→⟧ AS ?n⟦→)⟧ { ?a :p ?b }", "AS without brackets"],
    ["ASK { BIND (STR(1)⟦)→⟧ AS ?n⟦→)⟧ }", "belongs inside the brackets"],
    ["ASK { ?a :p ?b FILTER ⟦→(⟧LANG(?b) = 'en'⟦→)⟧ }", "whole condition"],
    ["ASK { ?a :p ?b FILTER ⟦→(⟧(?b > 1) && (?b < 4)⟦→)⟧ }", "whole condition"],
    ["SELECT ?a { ?a :p 1 } ORDER BY DESC⟦ →(⟧?a⟦→)⟧", "DESC(?x)"],
    ["ASK { FILTER (1 IN ⟦[→(⟧1, 2⟦]→)⟧) }", "goes in round brackets"],
    ["ASK { OPTIONAL ⟦(→{⟧ ?a :p 1 ⟦)→}⟧ }", "goes in braces"],
    ["ASK { ?a :p [ :q 1⟦→ ]⟧ . }", "Expected ] to close"],
  ]);
  guessed([
    ["ASK { FILTER (STR(1)⟦)→⟧ = '1') }", "one too many"],
    ["ASK { ?a (:p|:q⟦→)⟧+ ?b }", "Expected )"],
    ["ASK { FILTER (STR(1⟦→)) }⟧", "3 brackets"],
  ]);
});

describe("braces go where the layout shows", () => {
  certain([
    [
      "ASK {⏎  OPTIONAL {⏎    ?a :p 1 .⟦→⏎  }⟧⏎  ?a :q 2 .⏎}",
      "close the OPTIONAL opened on line 2",
    ],
    [
      "ASK {⏎  OPTIONAL {⏎    ?a :p 1 .⏎    ?a :q 2 .⟦→⏎  }⟧⏎}",
      "close the OPTIONAL opened on line 2",
    ],
    ["ASK {⏎  OPTIONAL { ?a :p 1⟦→ }⟧ # why⏎  MINUS { ?a :q 2 }⏎}", "close the OPTIONAL"],
    ["ASK {⏎  MINUS {⏎    ?a :p 1⏎  }⟦→⏎}⟧⏎LIMIT 1", "close the WHERE block opened on line 1"],
    ["ASK {⏎  OPTIONAL⟦→ {⟧⏎    ?a :p 1⏎  }⏎}", "Expected { to open the OPTIONAL"],
    ["ASK {⏎  ⟦→{ ⟧?a :p 1 }⏎  UNION { ?a :q 2 }⏎}", "{ is missing before ?a"],
    ["ASK {⏎  MINUS { ?a :p 1 }⟦}→⟧⏎  MINUS { ?a :q 2 }⏎}", "the } on line 2 has already closed"],
  ]);
  guessed([
    ["ASK {⏎OPTIONAL {⏎?a :p 1 .⏎}⏎?a :q 2 .⟦→⏎}⟧", "Expected }"],
    ["ASK {⏎  { ?a :p 1 }⟦}→⟧ UNION⏎  { ?a :q 2 }⏎}", "the } on line 2 has already closed"],
    ["ASK {⏎  OPTIONAL ⟦→{ ⟧?a :p 1 .⟦→ }⟧⏎  ?a :q 2⏎}", "Expected { after OPTIONAL"],
  ]);
});

describe("quotes, IRIs and stray characters", () => {
  certain([
    ['ASK { ?a :p ⟦“12:30 o’clock”→"12:30 o’clock"⟧ }', "straight quotes"],
    ["ASK { ?a :p ⟦‘it’s’→'it’s'⟧ }", "straight quotes"],
    ['ASK { FILTER REGEX("a", "⟦\\d→\\\\d⟧+") }', "not an escape"],
    ["ASK {⏎⟦\u00a0\u00a0→  ⟧?a :p :b⟦\u00a0→ ⟧, 'c\u00a0d'⟦\u200b→⟧⏎}", "U+00A0"],
    ["ASK { FILTER (1 ⟦≤→<=⟧ 2) }", "plain ASCII"],
    ["ASK { ?a :p ⟦→<⟧http://a.example/b#c⟦→>⟧ . }", "angle brackets"],
    ["ASK { ?a ⟦→<⟧http://a.example/b> 1 }", "angle brackets"],
    ["ASK { ?a <urn:b⟦→>⟧ 1 }", "Expected >"],
    ["PREFIX b:⟦→<⟧http://b.example/⟦→>⟧⏎ASK { b:a :p 1 }", "angle brackets"],
    ["PREFIX b⟦→:⟧ <urn:b> ASK { b:a :p 1 }", "ends in a colon"],
    ["⟦@prefix→PREFIX⟧ b: <urn:b>⟦ .→⟧ ASK { b:a :p 1 }", "Write PREFIX"],
    ["ASK {⏎  ⟦//→#⟧ it's {⏎}", "Comments start with #"],
    ["ASK {⏎  ⟦/* a⏎   * b */→# a⏎  # b⟧⏎}", "Comments start with #"],
  ]);
  guessed([
    ['ASK { ?a :p ?b FILTER (LANG(?b) = "en⟦→"⟧) }', 'Expected " to close'],
    ['ASK { ?a :p "two words⟦→"⟧@en . }', 'Expected " to close'],
    ['ASK { FILTER (1 IN ("a⟦→"⟧, "b")) }', 'Expected " to close'],
    ['ASK { ?a :p ⟦→"⟧two words" . }', 'Expected " to open'],
    ['ASK { ?a :p "b⟦\'→"⟧ }', "closes with '"],
    ["ASK { ?a :p 'it⟦→\\⟧'s' }", "ends the string"],
    ['ASK { ?a :p ⟦→""⟧"one⏎two"⟦→""⟧ }', "several lines"],
    ['ASK { FILTER REGEX("a", "\\b⟦\\d→\\\\d⟧") }', "not an escape"],
    ["ASK { ?a :p ⟦&lt;→<⟧urn:b⟦&gt;→>⟧ }", "HTML"],
  ]);
});

describe("habits from SQL", () => {
  const filter = (condition) => `ASK { ?a :p ?n FILTER (${condition}) }`;
  certain([
    [filter("?n ⟦<>→!=⟧ 1"), "Write != instead of <>"],
    [filter("?n ⟦==→=⟧ 1"), "a single ="],
    [filter("?n > 1 ⟦and→&&⟧ ?n < 3"), "Write &&"],
    [filter("⟦?n IS NOT NULL→BOUND(?n)⟧"), "BOUND(?n)"],
    [filter("⟦?n is null→!BOUND(?n)⟧"), "!BOUND(?n)"],
    [filter("⟦?n BETWEEN 1 AND 2 + 3→?n >= 1 && ?n <= 2 + 3⟧"), "no BETWEEN"],
    [filter("⟦NOT →!(⟧?n = 1⟦→)⟧ && ?n > 0"), "write !"],
    [filter("0 < ?n⟦→ && ?n⟧ <= 9"), "with &&"],
    ["SELECT ?a { ?a :p 1 } ORDER BY ⟦STR(?a) DESC,→DESC(STR(?a))⟧ ?a", "DESC(?x)"],
    ["SELECT⟦ TOP 3→⟧ ?a { ?a :p 1 }⟦→ LIMIT 3⟧", "no TOP"],
    ["SELECT * { } LIMIT ⟦20, 5→5 OFFSET 20⟧", "one number"],
    ["SELECT * { }⟦;→⟧", "no ; ends a query"],
    ["SELECT * ⟦FROM→WHERE⟧ { }", "Write WHERE"],
    ["ASK { { } UNION⟦ ALL→⟧ { } }", "no ALL"],
    ["SELECT (GROUP_CONCAT(?a⟦, →; SEPARATOR=⟧'-') AS ?b) { ?a :p 1 }", "SEPARATOR"],
  ]);
  guessed([
    [filter("⟦?n LIKE 'a%'→STRSTARTS(STR(?n), 'a')⟧"), "LIKE"],
    [filter("⟦?n LIKE '%a._'→REGEX(STR(?n), 'a\\\\..$')⟧"), "LIKE"],
    [filter("⟦?n NOT LIKE '%a%'→!CONTAINS(STR(?n), 'a')⟧"), "LIKE is Virtuoso syntax"],
    [filter("?n = 'a' ⟦OR→||⟧ 'b'"), "Write ||"],
    ["ASK { BIND (⟦?n = 1 + 2→1 + 2 AS ?n⟧) }", "BIND needs AS"],
  ]);
});

describe("clauses out of order", () => {
  certain([
    [
      "SELECT ?a { ?a :p 1 }⏎⟦LIMIT 2 # few⏎ORDER BY DESC(?a)→ORDER BY DESC(?a)⏎LIMIT 2 # few⟧",
      "out of place",
    ],
    ["SELECT ?a { ?a :p 1 } ⟦ORDER→GROUP⟧ BY ?a ⟦GROUP→ORDER⟧ BY ?a", "out of place"],
    ["SELECT ?a {⏎  ?a :p 1⏎⟦  LIMIT 2⏎}→}⏎LIMIT 2⟧", "belongs after the closing }"],
    ["SELECT ?a ⟦→FROM :g ⟧{ ?a :p 1 }⟦ FROM :g→⟧", "FROM belongs before"],
    ["SELECT (⟦DISTINCT COUNT(→COUNT(DISTINCT ⟧?a) AS ?n) { ?a :p 1 }", "inside the brackets"],
  ]);
  guessed([
    ["SELECT ?a {⏎  ?a :p 1⏎⟦}⏎FILTER (?a) # set→  FILTER (?a) # set⏎}⟧⏎LIMIT 2", "belongs inside"],
  ]);
});

test.each([
  "ASK {⏎  ?a :p⏎  ?b :q ?c .⏎}",
  "ASK {⏎  ?a :p .⏎  ?b :q ?c .⏎}",
  "ASK {⏎  ?a⏎  ?a :q ?c .⏎}",
  "ASK {⏎  ?a :p 1 ;⏎     :q⏎     :r ?c .⏎}",
  "ASK {⏎  ?a :p 1 ;⏎     :q⏎}",
  "ASK {⏎  ?a :p 1 .⏎  ?b :q .⏎}",
  "ASK {⏎  ?a :p 1 .⏎  ?b⏎}",
  "ASK { FILTER (SUBSTR(, 2)) }",
  "SELECT (COUNT(distinct ) AS ?n) { }",
  "SELECT { ?a :p 1 }",
])("what lacks a term gets one Error and no fix: %s", (text) => {
  expect(examine(text)).toMatchObject({ errors: [expect.any(String)], fixed: [] });
});

test("several slips are each reported and fixed, and a guess is left", () => {
  const text = `⟦selct→select⟧ ?a⟦,→⟧ ?n {⏎  OPTIONAL {⏎    ?a :p ?n⟦→⏎  }⟧⏎  ?a :q Oslo .⏎  FILTER (?n ⟦<>→!=⟧ 1 ⟦AND→&&⟧ ?n < 5)⏎}⏎limit ⟦(3)→3⟧`;
  const { errors, allFixed } = examine(typed(text));
  expect(errors).toHaveLength(7);
  expect(allFixed).toBe(meant(text));
});

test("a token that fits after no fix is not mended again as if that fix had not been made", () => {
  const slips = slipsOf(new SparqlDocument("AND ?a (COUNT(] ?b) AS ?n) { ?a ?p ?b }"));
  expect(slips.map(({ fixes }) => fixes[0].title)).toEqual(["Change to ADD"]);
});

test("a slip behind a half-typed line, and far down a long text, has its fix", () => {
  const text = `ASK {⏎  ?a :p .⏎${"  ?a :p 1 .⏎".repeat(2000)}  ?a :p 1 ⟦.→;⟧⏎     :q 2 .⏎}`;
  expect(examine(typed(text)).allFixed).toBe(meant(text));
});

test("nothing is certain in a template", () => {
  const text = "SELCT * { ?a :p {{ value }} }";
  expect(examine(text).allFixed).toBe(text);
});

test.each([
  "SELECT ?a (COUNT(*) AS ?n) {⏎  ?a :r 3⏎  MINUS { ?a :p 1 }}⏎  ?a :q 2⏎}⏎GROUP BY ?a",
  "SELECT ?a (COUNT(*) AS ?n) { ?a :p 1 } ORDER BY ?n GROUP BY ?a",
  "SELECT ?a (COUNT(*) AS ?n) { ?a :p 1 } GR",
  "SELECT ?town { :a :in town }",
  "ASK { ?a :at “12:30:00Z or T00:1” }",
  "PERFIX b: <urn:b>⏎ASK { b:a :p 1 }",
  "ASK { ?a :p 1 UNION ?a :q 2 }",
  "ASK {⏎  ?a :p 1⏎  OPTIONAL ?a :q 2 .⏎  ?a :r 3⏎}",
])("a syntax error brings no other diagnostic: %s", (text) => {
  expect(examine(text).codes).toEqual(["syntax-error"]);
});

test("what is wrong in the mended text too is still reported", () => {
  expect(examine("SELECT ?b WEHRE { ?a c:p 1 }").codes).toEqual([
    "unbound-variable",
    "syntax-error",
    "undeclared-prefix",
  ]);
});

const { parameters, timeout } = fuzzRuns(1500);

test("fixes never overlap or lose a comment, and leave a text that parses", { timeout }, () => {
  const pieces =
    `SELECT ?a ( COUNT ( DISTINCT ?b ) AS ?n ) FROM :g WHERE { #one\n ?a :p "x" @en , [ :q 1 ] ; :r / :s ?b . #two\n OPTIONAL { ?a a <urn:c> } \n FILTER ( ?b > 1 && NOT EXISTS { ?b :t ?a } ) #three\n VALUES ?a { 1 2 } } \n GROUP BY ?a #four\n ORDER BY DESC ( ?n ) LIMIT 5`.split(
      " ",
    );
  const strays = [
    ...pieces.filter((piece) => piece[0] !== "#"),
    "",
    "",
    "AND",
    "IS NULL",
    "TOP 1",
    "“",
    "\u00a0",
    "SELCT",
    "b",
    "<",
  ];
  const change = fc.tuple(fc.nat(pieces.length - 1), fc.constantFrom(...strays), fc.boolean());
  const comments = (text) => text.match(/#\w+(?=\s*(?:\n|$))/g).sort();
  let mended = 0;
  const holds = (changes) => {
    const changed = [...pieces];
    for (const [index, stray, keeps] of changes)
      changed[index] = keeps || changed[index][0] === "#" ? `${changed[index]} ${stray}` : stray;
    const document = new SparqlDocument(changed.join(" "));
    const slips = slipsOf(document);
    const edits = slips
      .flatMap(({ fixes }) => fixes[0].edits)
      .sort((a, b) => a.from - b.from || a.to - b.to);
    edits.forEach((edit, index) =>
      expect(edit.from).toBeGreaterThanOrEqual(edits[index - 1]?.to ?? 0),
    );
    const fixed = applyEdits(document.text, edits);
    expect(comments(fixed)).toEqual(comments(document.text));
    const isWhole =
      slips[0]?.from === document.faults[0]?.from &&
      slips.every(
        ({ outcome: { reach, isInNewText } }, index) =>
          !isInNewText && reach === (slips[index + 1]?.from ?? Infinity),
      );
    if (slips.length === 0 || !isWhole) return;
    mended++;
    expect(new SparqlDocument(fixed).faults).toEqual([]);
  };
  fc.assert(fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), holds), parameters);
  expect(mended).toBeGreaterThan(100);
});

test.each(["SELECT ?town town { ?town :p 1 }", "SELECT ?a (?a) { ?a :p 1 }"])(
  "no fix selects a column twice: %s",
  (text) => {
    const { fixed, allFixed } = examine(text);
    expect([...fixed, allFixed].join()).not.toMatch(/(\?\w+) \1/);
  },
);
