import { describe, expect, test } from "vitest";
import { check, format } from "../core.js";
import { styleOf } from "../edits/style.js";
import { readSettings } from "../settings.js";
import { applyEdits } from "../syntax/span.js";
import { backendWith, EX, marked } from "../testing/documents.js";
import { certainFixes } from "./actions/fix-all.js";
import { tryActions } from "./actions/index.js";
import { automaticPrefixEdits } from "./automatic-prefixes/index.js";
import { WithdrawnPrefixes } from "./automatic-prefixes/withdrawn.js";
import { rangeFormattingEdits } from "./format/index.js";
import { onTypeEdits } from "./format/on-type.js";
import { renameAt } from "./navigation/names.js";

/** Each diagnostic as its code and the text that it marks. */
function reported(text, placeholders) {
  const { document } = marked(text);
  return check(text, { placeholders }).map(
    ({ code, range }) => `${code} ${document.slice(document.lines.span(range))}`,
  );
}

/** Each placeholder that is no SPARQL is between « and ». */
const TEMPLATES = [
  "SELECT ?s { ?s ?p «{{ value | default('a') }}» }",
  "SELECT ?s { «{{ s }}» «{{ p }}» «{{ o }}» . }",
  `${EX}SELECT ?s { ?s ex:«{{ p }}» <«{{ iri }}»>, <http://x/«\${id}»#a>, "a"@«{{lang}}» }`,
  "SELECT ?x1 { ?x«{{ i }}» «{{ p }}»:name 'a'^^«${type}» }",
  'SELECT * { ?s ?p "{{ a }}", «{{ b }}» } # {{ c }}',
  'SELECT * { ?s ?p "«{{ a | join(" ") }}»" }',
  "SELECT * { VALUES ?a { «{{ values }}» } VALUES (?b ?c) { «{{ rows }}» («{{ row }}») } }",
  "SELECT * { ?s ?p ?o FILTER(?o IN («${list}») && ?o «{{ op }}» 3) FILTER «{{ filter }}» }",
  `${EX}SELECT ?a { ?s ?p ?o . «{{ join }}» ?t ?q ?r «{{ more }}» ?u ?v ?w ; «{{ po }}» . }`,
  "«{{ prefixes }}»\nSELECT * «{{ from }}» { ?s ex:p ?o } «{{ order }}» LIMIT «${n}»",
  "«{{ head }}» WHERE { { «{{ select }}» WHERE { ?s ?p ?o } } }",
  "SELECT «{{ distinct }}» ?s («{{ f }}»(?o) AS ?n) { ?s ?p ?o } «{{ group }}»",
  "SELECT ?s (COUNT(?o) AS ?n) WHERE «{{ body }}» GROUP BY «{{ keys }}»",
  `${EX}«{% include 'head.rq' %}» ?s ?p ?o }`,
  "INSERT DATA { GRAPH «${g}» { «${s}» a «${o}» . «${more}» } } ; «{{ verb }}» DATA { <a> a <b> }",
  "SELECT * { ?s ?p «${items.map((i) => { return `<${i}>`; }).join(', ')}» }",
  "«{# a\n note #}»«{% set a = {'b': 1} %}»ASK { «{{! note }}» «{{!-- {{a}} --}}» }",
  "«{% if a %}»SELECT ?s«{% elif b %}»ASK«{% else %}»SELECT *«{% endif %}» { ?s ?p ?o }",
  "ASK { ?s ?p «{%- if a -%}» 1 «{%- else -%}» «{{ b }}» «{%- endif -%}» }",
  `${EX}ASK { ?s ex:«{% if a %}»b«{% else %}»c«{% endif %}» <a:«{% if a %}»/b«{% endif %}»> }`,
  "ASK { «{% for a in b %}» { ?s ?p «{{ a }}» } «{% if not loop.last %}»UNION«{% endif %}» «{% endfor %}» }",
  "ASK { FILTER(1 IN («{{#each a}}»«{{#unless @first}}»,«{{/unless}}»«{{this}}»«{{/each}}»)) }",
  "ASK {} «{{#a}}»LIMIT 1«{{/a}}» «{{^a}}»LIMIT 2«{{/a}}»",
  "ASK {\n«{{#if a}}»\nBIND(1 AS ?b)\n«{{else}}»\nBIND(2 AS ?b)\n«{{/if}}»\n«{{> partial}}» ?s ?p «{{{o}}}» }",
  "ASK { ?s ?p «{% case a %}»«{% when 1 %}» 1 «{% when 2 %}» 2 «{% endcase %}» }",
  "ASK { «{{ if .A }}» ?s ?p «{{ .B }}» «{{ end }}» FILTER(«{{ end }}» > «{{ a | plus: 1 }}») }",
  "«{% macro m(a) %}» ?s ?p «{{ a }}» «{% endmacro %}» SELECT ?s { «{{ m('?s') }}» }",
  "SELECT ?s WHERE {{ VALUES ?s {{ «{values}» }} OPTIONAL {{ ?s <«{p}»> «{0}» }} }} LIMIT «{n:d}»",
  'INSERT DATA {{ <a> <b> "«{name}»" }}',
  "PREFIX w: <«{{ base }}»#> SELECT ?sLabel { ?s ?p ?o SERVICE w:label {} }",
  `ASK {{ FILTER(?s IN («{", ".join(items)}»)) «{a if b else ''}» }} LIMIT «{n + 1}»`,
  "ASK { «{subject}» ?p «{object}» FILTER(REGEX(«{arguments}»)) }",
  "DESCRIBE <http://example.org/«{id}»>",
  `ASK {{ VALUES ?s {{ «{" ".join(f"<{one}>" for one in all)}» }} }}`,
  `ASK {{ ?s ?p ?o «{"FILTER(?o > 1)" if a else ""}» }}`,
  `ASK {{ «{größe}» «{names["rdf:type"]}» «{ids[-1]}» }} LIMIT «{n or 10}» OFFSET «{page*size}»`,
  "ASK { «{{ if eq $a $b }}» ?s ?p «{{ index $a $b }}» «{{ end }}» }",
  "ASK { ?s ?p «{{ ids[i:j] }}» }",
  `«{{ prefixes }}» ASK { ?s ?p "2000-00-00"^^<http://www.w3.org/2001/XMLSchema#date> }`,
  "ASK {{ ?s ?p «{ name }» FILTER(?s > «{ids[1:3]}») }}",
  "ASK { ?s ?p ?o FILTER(?o > «{0}» && ?s IN («{1}»)) }",
];

const unmarked = (text) => text.replace(/[«»]/g, "");
const placeholdersIn = (text) => text.match(/(?<=«)[^»]*/g);

describe.each(TEMPLATES)("%s", (written) => {
  const text = unmarked(written);

  test("has no findings with the setting", () => expect(reported(text, true)).toEqual([]));

  test("has one Error for each placeholder without it", () => {
    expect(reported(text, false)).toEqual(
      placeholdersIn(written).map((one) => `placeholder ${one}`),
    );
    expect(check(text)[0]).toMatchObject({ severity: 1, message: /"placeholders"/ });
  });

  test("is not harmed by formatting or fixes", () => {
    const formatted = format(text, { contractTriples: true, capitalizeKeywords: false });
    expect(formatted.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
    for (const one of placeholdersIn(written)) expect(formatted).toContain(one);
    expect(format(formatted, { capitalizeKeywords: false })).toBe(formatted);
    expect(offers(`‸${text}‸`)).toEqual([]);
    expect(certainFixes(marked(text).document, { severities: {} })).toEqual([]);
  });
});

function offers(text) {
  const { document, selection } = marked(text);
  const { offered } = tryActions(document, { selection, settings: readSettings() });
  return offered.map(({ edits }) => applyEdits(document.text, edits));
}

test.each([
  ["SELCT * { ?s ?p {{ o }} }", "syntax-error SELCT"],
  ["ASK { ?s ?p {{ o }} FILTR(?s) } LIMIT {{ n }}", "syntax-error FILTR"],
  ["ASK { {% if a %} ?s ?p ?o ?t ?q ?r {% endif %} }", "syntax-error ?t"],
  ["ASK { {% if a %} ?s ?p ?o {% else %} ?s ?p ?o FILTR(?s) {% endif %} }", "syntax-error FILTR"],
  ["ASK {{ ?s ?p {o} . FILTR(?s) }}", "syntax-error FILTR"],
  ["ASK { FILTER(1 IN {1}) }", "syntax-error {"],
  ["ASK { ?s ex:p {{ o }} }", "undeclared-prefix ex:p"],
  ["ASK { ?s ?p ex:{{ o }} }", "undeclared-prefix ex:{{ o }}"],
  ["SELECT ?nmae { ?s ?p ?name FILTER(?s = {{ a }}) } LIMIT {{ n }}", "unbound-variable ?nmae"],
  [`${EX}ASK { ?s ?p <a:{{ o }}> }`, `unused-prefix-declaration ${EX.trim()}`],
])("a real slip shows in %s", (text, expected) => expect(reported(text, true)).toEqual([expected]));

test("blocks in comments count only with the setting", () => {
  const text = "ASK {\n# {% if a %}\nBIND(1 AS ?b)\n# {% else %}\nBIND(2 AS ?b)\n# {% endif %}\n}";
  expect(reported(text, true)).toEqual([]);
  expect(reported(text, false)).toEqual(["bind-to-bound-variable ?b"]);
});

test.each([
  "SELECT * {{ FILTER(true) }}",
  "SELECT * {{ ?s ?p ?o }}",
  "SELECT * {{ SELECT ?s { ?s ?p ?o }}}",
  "SELECT * {{}}",
  "SELECT * {{ $s $p $o }}",
  "SELECT * {{ ?s ?p ?o FILTER(REGEX(?o, 'a{2}')) }}",
  "SELECT * {{ VALUES ?o {1 'a'} ?s ?p ?o FILTER EXISTS {?o a <b>} }}",
  "SELECT * {{ [] a [] }}",
  "SELECT * {{# note\n <a> <b> <c> }}",
  'SELECT * { ?s ?p "{{cite}}" FILTER(CONCAT("{{", STR(?s), "}}")) }',
])("%s stays SPARQL, also beside a slip", (text) => {
  for (const placeholders of [true, false]) {
    expect(reported(text, placeholders)).toEqual([]);
    expect(reported(`${text} LIMT 1`, placeholders)).toEqual(["syntax-error LIMT"]);
  }
  expect(format(text)).not.toMatch(/\{\{[^c"]/);
});

describe("formatting", () => {
  test("lays out around terms, and tags that have a line to themselves", () => {
    const text = "select * {graph ${g} {\n{{#if a}}\n?s ?p <{{ o }}>.\n{{/if}}\n}} limit {{n}}";
    expect(format(text)).toBe(
      "SELECT * {\n  GRAPH ${g} {\n    {{#if a}}\n    ?s ?p <{{ o }}> .\n    {{/if}}\n  }\n}\nLIMIT {{n}}\n",
    );
  });

  test.each([
    "ask {  ?s ?p {% if a %} 1 {% else %} 2 {% endif %} }",
    "ask {\n{% if a %} {% if b %}\n?s ?p ?o\n{% endif %}\n{% endif %}\n}",
    'ask { VALUES ?a { "a"{{ language }} } }',
    "ask {{ ?s ?p {o} }}",
    'ask {{ ?s ?p "{name}" }}',
    'ask {{ ?s ?p "{}" }}',
    'ask {{ ?s ?p "{0}" }}',
    'ask {{ ?s ?p "{name.lower()}" }}',
    `ask {{ ?s ?p "{row['name']}" }}`,
    'ask {{ ?s ?p "{day:%Y-%m-%d}" OPTIONAL {{ ?s ?q ?r }} }}',
    "ask {{ OPTIONAL {{ ?s ?p ?o }} }}",
  ])("leaves %s alone", (text) => {
    expect(format(text, { placeholders: true })).toBe(text);
    const style = styleOf(readSettings().format);
    expect(rangeFormattingEdits(marked(text).document, { from: 0, to: 5 }, style)).toEqual([]);
  });

  test.each([
    ["ASK {\n  {{#if a}}\n‸\n  {{/if}}\n}", "\n", "ASK {\n  {{#if a}}\n  \n  {{/if}}\n}"],
    ["ASK {\n  {% set a = [\n‸1] %}\n}", "\n", "ASK {\n  {% set a = [\n1] %}\n}"],
    ["ASK {\n‸{{ a }} }", "\n", "ASK {\n  {{ a }} }"],
    ["ASK { ?s ?p ?o .‸ {{ a }} }", ".", "ASK { ?s ?p ?o .\n  {{ a }} }"],
    ["ASK { ?s ?p {{ a.‸ }} }", ".", "ASK { ?s ?p {{ a. }} }"],
  ])("on typing in %j", (text, typed, expected) => {
    const { document, offset } = marked(text);
    const edits = onTypeEdits(document, offset, typed, readSettings({ autoLineBreak: true }), "  ");
    expect(applyEdits(document.text, edits ?? [])).toBe(expected);
  });
});

test("a quick fix is offered away from the placeholders, and adds no brace", () => {
  expect(offers("‸SELCT * { ?s ?p {{ o }} }")).toEqual(["SELECT * { ?s ?p {{ o }} }"]);
  expect(offers("‸ASK {{ OPTIONAL ?s ?p {o} }}‸")).toEqual([]);
});

test("prefixes are never removed, and added only to a prologue that is all there", () => {
  const settings = readSettings({ prefixes: { removeUnused: true } });
  const backend = backendWith({ prefixMap: { ex: "http://example.org/" } });
  const edited = (text) => {
    const { document } = marked(text);
    const edits = automaticPrefixEdits(document, backend, settings, new WithdrawnPrefixes());
    return applyEdits(text, edits);
  };
  expect(edited("ASK { ?s ex:p {{ o }} }")).toBe(`${EX}ASK { ?s ex:p {{ o }} }`);
  for (const text of ["{{ prefixes }}\nASK { ?s ex:p 1 }", `${EX}ASK { {{ pattern }} }`])
    expect(edited(text)).toBe(text);
});

test("a name is renamed only if no placeholder can hold it", () => {
  const renamed = (text) => {
    const { document, offset } = marked(text);
    return renameAt(document, offset, "b").changes["test.rq"].length;
  };
  expect(renamed("SELECT ‸?a { {{#if c}} ?a ?p <{{ o }}> {{/if}} } LIMIT {{ n }}")).toBe(2);
  expect(() => renamed("SELECT ‸?a { {{ labels('?a') }} }")).toThrow("placeholder");
  expect(() => renamed("ASK { {{#if c}} ‸?a a 1 {{else}} ?a a 2 {{/if}} }")).toThrow("placeholder");
});
