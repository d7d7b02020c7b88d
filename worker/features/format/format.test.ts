import { describe, expect, test } from "vitest";
import { format } from "../../core.js";
import { SparqlDocument } from "../../syntax/document.js";
import { applyEdits } from "../../syntax/span.js";
import { formattingEdits, rangeFormattingEdits } from "./index.js";
import { lines, marked, style } from "./testing/format.js";

function check(input, expected, settings = {}) {
  expect(format(input, settings)).toBe(expected);
  expect(format(expected, settings)).toBe(expected);
}

const asked = (...body) => lines("ASK {", ...body.map((line) => line && `  ${line}`), "}");
const checkPattern = (input, expected, settings = {}) =>
  check(`ask{${input}}`, asked(...[expected].flat()), settings);
const keeps = (body, settings = {}) => check(asked(...body), asked(...body), settings);

describe("layout", () => {
  test("clauses start lines", () =>
    check(
      "base <b> prefix e: <e> select reduced ?a from <g> where{?a e:p 1}group by ?a having(?a)order by asc (?a) limit 1 values ?a{}",
      lines(
        ...["BASE <b>", "PREFIX e: <e>", "SELECT REDUCED ?a", "FROM <g>", "WHERE {", "  ?a e:p 1"],
        ...["}", "GROUP BY ?a", "HAVING (?a)", "ORDER BY ASC(?a)", "LIMIT 1", "VALUES ?a {}"],
      ),
    ));

  test("updates", () =>
    check(
      "drop all;with<g>delete{?a?b 1}where{};delete where{graph?g{?a?b?c}}",
      lines(
        ...["DROP ALL ;", "WITH <g>", "DELETE {", "  ?a ?b 1", "}", "WHERE {} ;"],
        ...["DELETE WHERE {", "  GRAPH ?g {", "    ?a ?b ?c", "  }", "}"],
      ),
    ));

  test("named subqueries", () =>
    check(
      "select ?a with{select*{}}as %q where{include %q}",
      lines("SELECT ?a", "WITH {", "  SELECT * {}", "} AS %q", "WHERE {", "  INCLUDE %q", "}"),
    ));

  test.each([
    ['?a :p "x,y;z" , "" , \'\' @fr , "" ^^ :t', '?a :p "x,y;z", "", \'\'@fr, ""^^:t'],
    ["?a ^ ( ^ :p ) / :q * |! :r ?b", "?a ^(^:p)/:q* | !:r ?b"],
    ["?a :p + 1", "?a :p+ 1"],
    ["?a :p ? ?b", "?a :p? ?b"],
    ["?a :p 1.", "?a :p 1 ."],
    ["?a :p ( 1 ( ) [ ] )", "?a :p (1 () [])"],
    [
      "<<?a :p ?b~?r>> :q <<(?a :p 1)>>{|:s 2|}",
      "<< ?a :p ?b ~ ?r >> :q <<( ?a :p 1 )>> {| :s 2 |}",
    ],
    ["?a @en@ :p {1,2} 1 option ( t_max ( 2 ) )", "?a @en@:p{1,2} 1 OPTION (t_max (2))"],
    ["filter(?on)", "FILTER (?on)"],
    ["filter(?n-1< - ?m&&! ?b)", "FILTER (?n - 1 < -?m && !?b)"],
    ["filter(- 1 = -1)", "FILTER (- 1 = -1)"],
    [
      "filter(isiri(?a)&&ISIRI(?a)&&str(?a)=TRUE)",
      "FILTER (isIRI(?a) && ISIRI(?a) && STR(?a) = TRUE)",
    ],
    ["values(?a?b){( 1 undef )(2 3)}", "VALUES (?a ?b) { (1 UNDEF) (2 3) }"],
  ])("%s", (input, expected) => checkPattern(input, expected));

  test("aggregates keep DISTINCT and an empty separator", () =>
    check(
      "select(count (distinct(?a))as?n)(group_concat(distinct?a ;separator = '')as?s){}",
      "SELECT (COUNT(DISTINCT (?a)) AS ?n) (GROUP_CONCAT(DISTINCT ?a; SEPARATOR='') AS ?s) {}\n",
    ));

  test("dots stay with their filters", () =>
    checkPattern("?a :p ?b\nfilter(?a).filter(?b).", [
      "?a :p ?b",
      "FILTER (?a) .",
      "FILTER (?b) .",
    ]));

  test("a block is indented from the line that opens it", () =>
    checkPattern("?s :p 1;:q[:r[:s 1;:t 2]];:u[:v 3]", [
      ...["?s :p 1 ;", "   :q [", "     :r [", "       :s 1 ;", "       :t 2", "     ]", "   ] ;"],
      "   :u [ :v 3 ]",
    ]));

  test("alignment counts columns, not code units", () => {
    keeps(["?東京 :p 1 ;", "      :q 2"]);
    keeps(['"🌲" :p 1 ;', "     :q 2"]);
    keeps(["?e\u0301 :p 1 ;", "   :q 2"]);
  });

  test.each([
    ["", ""],
    [" \n", ""],
    ["  # only", "# only\n"],
    ["\ufeff  ask{}", "\ufeffASK {}\n"],
    ["ask{\r\n?a ?b '''x\ny'''}", "ASK {\r\n  ?a ?b '''x\ny'''\r\n}\r\n"],
    ["ask{?a ?b '''x\ny'''\r}", "ASK {\r  ?a ?b '''x\ny'''\r}\r"],
  ])("the ends of lines and of the text: %j", (input, expected) => check(input, expected));
});

describe("long lines", () => {
  const narrow = { lineLength: 24 };

  test("a SELECT clause gets one item per line", () =>
    check(
      "select distinct ?first ?second {}",
      lines("SELECT DISTINCT ?first", "                ?second {}"),
      narrow,
    ));

  test("VALUES are filled, and keep the lines that they had", () =>
    checkPattern(
      "values ?v { :a\n:one :two :three :four :five }",
      ["VALUES ?v {", "  :a", "  :one :two :three", "  :four :five", "}"],
      narrow,
    ));

  test("a table stays a table", () =>
    checkPattern("values (?v) {(1)\n(2) (3)}", ["VALUES (?v) {", "  (1)", "  (2)", "  (3)", "}"]));

  test("an expression breaks only where its author broke it", () => {
    checkPattern("filter(?a &&\n?b)", "FILTER (?a && ?b)", narrow);
    keeps(["FILTER (?first && ?second && ?third && ?fourth)"], narrow);
    checkPattern(
      "bind(\nif(?first,\n?second,?third)as?fourth\n)",
      ["BIND (", "  IF(?first,", "    ?second, ?third) AS ?fourth", ")"],
      narrow,
    );
  });

  test("so does a list of objects", () =>
    keeps(["?s :p :first, :second,", "      :third, :fourth"], narrow));
});

describe("comments", () => {
  test("stay behind their tokens within a clause and a triple", () =>
    check(
      "select ?a#one\n?b#two\n{?a#three\n:p#four\n?b}",
      lines("SELECT ?a #one", "       ?b #two", "{", "  ?a #three", "  :p #four", "  ?b", "}"),
    ));

  test("on their own line are indented like the code", () =>
    keeps(["?a :p 1 ;", "   # why", "   :q [", "     :r 2", "     # last", "   ]", "# end"]));

  test("break a short expression", () => keeps(["FILTER (?a # one", "  && ?b)"]));
  test("before a semicolon", () => keeps(["?a :p 1 # one", "   ; :q 2"]));
});

describe("settings", () => {
  test("alignPredicates", () =>
    checkPattern("?long :p 1;:q 2", ["?long :p 1 ;", "  :q 2"], { alignPredicates: false }));

  test("alignPrefixes and separatePrologue", () =>
    check(
      "prefix a: <a> base <b> prefix long: <c> # c\n# query\nask{}",
      lines("PREFIX a:    <a>", "BASE <b>", "PREFIX long: <c> # c", "", "# query", "ASK {}"),
      { alignPrefixes: true, separatePrologue: true },
    ));

  test("capitalizeKeywords", () => check("aSk{}", "aSk {}\n", { capitalizeKeywords: false }));

  test("tabs indent and spaces align", () =>
    check("ask{?a :p 1;:q 2}", "ASK {\n\t?a :p 1 ;\n\t   :q 2\n}\n", { insertSpaces: false }));

  test("whereNewLine", () =>
    check("select*where{}", "SELECT *\nWHERE {}\n", { whereNewLine: true }));

  test("filterSameLine", () => {
    keeps(["?a :p 1 FILTER (?a)"]);
    checkPattern("?a :p 1 filter(?a)", ["?a :p 1", "FILTER (?a)"], { filterSameLine: false });
  });

  test("compact is the widest content that stays on one line", () => {
    checkPattern("optional{?a :p 1;:q 2}", "OPTIONAL { ?a :p 1 ; :q 2 }", { compact: 14 });
    keeps(["OPTIONAL {", "  ?a :p 1 ;", "     :q 2", "}"], { compact: 13 });
    keeps(["OPTIONAL {", "  ?a :p 1 # why", "}"], { compact: 80 });
  });

  test("keepEmptyLines leaves each in its place, in templates too", () => {
    const text =
      "CONSTRUCT {\n  ?a :p 1 .\n\n  ?a :q 2 .\n}\nWHERE {\n  ?a :r 3 .\n\n  FILTER (?a)\n}\n";
    check(text.replaceAll("\n\n", "\n \n\n"), text, { keepEmptyLines: true });
    check(text, text.replaceAll("\n\n", "\n"));
  });
});

describe("broken text", () => {
  test("keeps the lines of the mistake, and is formatted around them", () =>
    check(
      "ask{\n?a  :p  1.\n      ?b   :q  .  \noptional{?c :r 3}}",
      "ASK {\n  ?a :p 1 .\n      ?b   :q  .  \n  OPTIONAL {\n    ?c :r 3\n  }\n}\n",
    ));

  test.each(['ask{?a  :p """open\n  }  ', "selct  * where{", "ask{?a  :p <a b> }", "}  )"])(
    "%j stays",
    (text) => check(text, text),
  );
});

describe("edits", () => {
  test("touch only what differs, at UTF-16 offsets", () => {
    const document = new SparqlDocument('ASK {\r\n ?a :p "🙂🙂"   .\r\n} limit 1\r\n');
    expect(formattingEdits(document, style())).toEqual([
      { from: 8, to: 8, insert: " " },
      { from: 21, to: 23, insert: "" },
      { from: 27, to: 28, insert: "\r\n" },
      { from: 28, to: 33, insert: "LIMIT" },
    ]);
  });

  test.each([
    [
      "ask{\n?a  :p 1.\n‸?b  :p 2;:q 3.\n‸?c  :p 4}",
      "ask{\n?a  :p 1.\n  ?b :p 2 ;\n     :q 3 .\n?c  :p 4}",
    ],
    ["ask{optional{\n\n\n?b ‸ ‸:p 2\n}}", "ask{optional{\n\n\n    ?b :p 2\n}}"],
    ["‸ask{}\n\n‸", "ASK {}\n"],
  ])("of a range stay on its lines: %j", (text, expected) => {
    const { document, offsets } = marked(text);
    const edits = rangeFormattingEdits(document, { from: offsets[0], to: offsets[1] }, style());
    expect(applyEdits(document.text, edits)).toBe(expected);
  });
});

describe("size", () => {
  test.each([
    ["groups", "{".repeat(255) + "}".repeat(255)],
    ["blank nodes", `?s :p ${"[ :p 1 ; :q ".repeat(255)}1${"]".repeat(255)}`],
    ["expressions", `filter${"(1 || 2 && 3 = 4 + 5 * -".repeat(110)}?a${")".repeat(110)}`],
    ["values", `values ?v {${" 1".repeat(100_000)}}`],
    ["objects", `?s :p 1${", 1".repeat(100_000)}`],
  ])("deep or long %s", (_, pattern) => {
    const squeezed = (text) => text.replace(/\s/g, "").toUpperCase();
    expect(squeezed(format(`ask{${pattern}}`))).toBe(squeezed(`ask{${pattern}}`));
  });
});
