import fc from "fast-check";
import { expect, test } from "vitest";
import * as T from "../../../grammar/parser.terms.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { fuzzRuns } from "../../testing/samples.js";
import { compileTemplate } from "./index.js";
import { guard, TemplateError } from "./values.js";

const variables = {
  prefixes: [
    ["a", "urn:a:"],
    ["b", "urn:b:"],
  ],
  subject: "?s",
  term: " Meryl streep",
  empty: "",
  context: null,
  limit: 100,
};
const render = (source, more = {}) => compileTemplate(source)({ ...variables, ...more });

test.each([
  ["{ ?s ?p {{limit}} }{{ context }}", "{ ?s ?p 100 }"],
  [
    "{% for p in prefixes %}{{p.0}}={{ p[1] }}{% if not loop.last %},{% endif %}{% endfor %}",
    "a=urn:a:,b=urn:b:",
  ],
  ['{% include "prefix_declarations" %}', "PREFIX a: <urn:a:>\nPREFIX b: <urn:b:>\n"],
  ["{% if context %}1{% elif empty %}2{% elif missing %}3{%else%}4{% endif %}", "4"],
  ["{% if term %}{% if context %}1{% else %}2{% endif %}{% endif %}", "2"],
  ["{{ not context and subject is variable }}", "true"],
  ["{{ subject is not variable or missing is variable }}", "false"],
  ["{{ empty and term or limit == 100 }}", "true"],
  ["{{ empty and (term or limit == 100) }}", "false"],
  [
    '{{ term is containing("ryl") }} {{ "x" not in term }} {{ missing is defined }}',
    "true true false",
  ],
  ["{{ term | length > 2 }} {{ limit * 2 + 1 }} {{ subject != '?s' }}", "true 201 false"],
  [
    "{{ term | trim | lower }}|{{ term | upper }}|{{ term | title }}",
    "meryl streep| MERYL STREEP| Meryl Streep",
  ],
  ['{{ term | trim | replace(from=" ", to="_") ~ "*" }}', "Meryl_streep*"],
  [
    '{{ term | trim | split(pat=" ") | last }} {{ term | truncate(length=3, end="") }}',
    "streep  Me",
  ],
  ['{{ missing | default(value="x") }}', "x"],
  ["{% set n = limit - 1 %}{{ n }}", "99"],
  ["a \n {%- if term -%} \n b {{- limit -}} c {% endif %}", "ab100c "],
  ["a{# it's {{ gone }} #}b", "ab"],
  ['{% raw %}{{ ?s }}{% endraw %}{{ "}}" }}', "{{ ?s }}}}"],
  ["{{ '<b>&' }}", "<b>&"],
])("%j", (source, expected) => {
  expect(render(source)).toBe(expected);
});

test.each([
  ["\n{{ missing }}", "line 2: missing is not defined"],
  ["{{ missing | lower }}", "line 1: missing | lower is not defined"],
  ["{{ term.constructor }}", "line 1: term.constructor is not defined"],
  ["{# a\nb #}\n{% if term %}\n", "line 3: {% endif %} is missing"],
  ["{% if term %}\n{% elif %}{% endif %}", "line 2: expected a value, but the tag ends"],
  ["{% for p in prefixes %}\n\n{{ p.2 }}{% endfor %}", "line 3: p.2 is not defined"],
  ["\n\n{% endif %}", "line 3: {% endif %} is not expected here"],
  ["a\n{{ term ", "line 2: {{ is not closed by }}"],
  ["{{ term term }}", "line 1: expected the end of the tag, not term"],
  ["{{ term | shout }}", "line 1: there is no filter named shout"],
  ["{{ term | replace(from='a') }}", "line 1: replace needs the argument to"],
  ["{% include 'other' %}", 'line 1: only "prefix_declarations" can be included'],
  ["{% if term %}".repeat(5000), "nested too deeply"],
  [`{{ ${"(".repeat(5000)} }}`, "the tag is too long"],
  ["{% for a in term %}".repeat(9) + "{% endfor %}".repeat(9), "the loops run too long"],
  ["{% set term = term ~ term %}".repeat(40), "past the limit"],
])("fault %# is reported", (source, message) => {
  expect(() => render(source)).toThrow(message);
});

const { parameters, timeout } = fuzzRuns(500);

test("guarded text stays within its string, whatever the filter", { timeout }, () => {
  const text = fc.string({ unit: fc.constantFrom(..."\\\"'\nau0 ") });
  const filter = fc.constantFrom(
    ...["safe", "upper", "addslashes", "first", "last", "truncate(length=2)"],
    ...[`replace(from='"', to='')`, `replace(from='"', to='\\"')`, "replace(from='\\', to='')"],
  );
  fc.assert(
    fc.property(text, filter, fc.constantFrom('"', "'"), (typed, applied, quote) => {
      const written = render(`${quote}{{ term | ${applied} }}${quote}`, { term: guard(typed) });
      expect(soleTerm(written), written).toBe(T.String);
    }),
    parameters,
  );
});

test("any template gives text, or a fault with its line", { timeout }, () => {
  const word = fc.constantFrom(
    ..."term subject prefixes p.0 limit context missing loop.index 1 'a' \"\" ( ) [ ] , = -".split(
      " ",
    ),
    ..."not and or == < ~ + / in is variable containing | lower split join replace first".split(
      " ",
    ),
    ..."(pat='') (sep=term) (from='',to=term) default(value=1) truncate(length=limit) __proto__".split(
      " ",
    ),
  );
  const words = fc.array(word, { maxLength: 5 }).map((list) => list.join(" "));
  const expression = fc.oneof(
    word,
    words,
    words.map((rest) => `term | ${rest}`),
  );
  const { template } = fc.letrec((tie) => ({
    template: fc.array(tie("piece"), { maxLength: 3 }).map((list) => list.join("\n")),
    piece: fc.oneof(
      { maxDepth: 4 },
      expression.map((inside) => `{{ ${inside} }}`),
      fc.tuple(word, expression).map(([name, value]) => `{% set ${name} = ${value} %}`),
      fc
        .tuple(expression, tie("template"))
        .map(([test, body]) => `{% if ${test} %}${body}{% endif %}`),
      fc
        .tuple(expression, tie("template"))
        .map(([list, body]) => `{% for p in ${list} %}${body}{% endfor %}`),
      fc.constantFrom(
        "{% else %}",
        "{% raw %}",
        "{% endraw -%}",
        "{#",
        "#}",
        "{{-",
        "%}",
        "'",
        "{% include 'prefix_declarations' %}",
      ),
    ),
  }));
  fc.assert(
    fc.property(template, (source) => {
      try {
        expect(render(source)).toBeTypeOf("string");
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
        expect(error.line).toBeGreaterThan(0);
        expect(error.line).toBeLessThanOrEqual(source.split("\n").length);
      }
    }),
    parameters,
  );
});
