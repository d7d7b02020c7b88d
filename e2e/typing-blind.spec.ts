// A valid query that is typed without a look at the screen comes out as typed.
import { differenceOf, PACES, typeBlind } from "../bench/conformance/typist.js";
import { expect, test } from "./support/harness.js";
import { Playground } from "./support/playground.js";

const QUERIES = {
  "clauses that end in a word": `SELECT DISTINCT
?c (COUNT(?s) AS ?n)
WHERE
{
  { ?s ex:country ?c }
  UNION
  {
    ?s ex:population ?pop
  }
}
GROUP BY ?c
ORDER BY ?c
LIMIT 5`,
  "lower case, tabs and CRLF": `select\r
?x where {\r
\t?x a\r
\t\tex:Country\r
\toptional\r
\t{ ?x ex:capital ?cap\r
\t}\r
\tfilter not exists\r
\t{ ?x ex:landlocked true\r
\t}\r
}\r
order by desc\r
(?x)\r
`,
  placeholders: `{% set n = 5 %}
SELECT * {
  ?s ex:country {{ x }} ; ex:{{p}} <{{ iri }}>, \${city} .
  {{#if name}}
  ?s rdfs:label "{{ name }}"@{{ lang }}
  {{/if}}
  {{ filter | safe }}
}
LIMIT {{ n }}`,
  comments: `# sizes (big
# the world's "largest [cities
ASK { # isn't } closed
  ?s ?p ?o # nor ( this
  FILTER (?o # a ) b
  )
}`,
  strings: `ASK {
  ?s rdfs:label "Germany"@en
  , "a (b", 'it\\'s }', "say \\"hi\\"", "\\\\", "", '', "'", "#"@de-CH
  ; ex:code "DE"^^xsd:string
  FILTER (REGEX(?s, "^[(]\\\\)", 'i'))
}`,
  "long strings": `INSERT DATA {
  ex:a ex:b """one {
    "two" ""three""
  }

(""", '''it's
\t]''', """""", """\\"""" .
}`,
  "less than": `ASK {
  ?c ex:area ?a
  FILTER (?a<5 || ?a <
  7 || ?a<STRLEN("(") || ?a<=(1) || ?a<xsd:integer('1'))
  FILTER(?a<?b)
}`,
  IRIs: `BASE <http://example.org/>
PREFIX o:
<o#>
ASK {
  <a#b> <p_(q> <r)>, <'s>, <http://[::1]/[>, o:Up_\\(film, o:it\\'s, o:a\\#b .
  FILTER (?x IN (<x#y>, <(z)>))
}`,
  "dots, and names that start a suggestion": `ASK {
  ?s ex:cap
  ex:v1.2, _:b.c, 1.5, .5, 1.e3, ex:Cou
  . ?s ex:borders?
  ex:
  . ?s ex:area 1.
  ?s ex:capital ex:x.
}`,
  "nested brackets": `SELECT (GROUP_CONCAT(
?n ; separator=")"
) AS ?all) {
  [
    ex:p (
      1 ( ) [ ]
    )
  ] ex:q <<( ?a ?b ?c )>> {|
    ex:r 1
  |} .
  VALUES (?r ?n) {
    (region:Europe UNDEF
    )
  }
  FILTER (?r = region:Eu
  )
}`,
  "an update that gives a prefix a new meaning": `PREFIX foaf: <urn:first:>
DELETE WHERE { ?s foaf:name ?n } ;
prefix foaf: <urn:other:>
CLEAR
ALL
`,
};

for (const [name, query] of Object.entries(QUERIES)) {
  test(name, async ({ blank, openEditor, sample }) => {
    for (const [index, pace] of PACES.entries()) {
      const setupLast = (index + name.length) % 2 === 1;
      const editor = await openEditor("", { backends: [sample], setupLast });
      await typeBlind(blank, query, pace, name);
      expect.soft(differenceOf(query, await editor.text()), pace).toBeNull();
    }
  });
}

test("in the playground, with a pause at the end of each line", async ({ page }) => {
  const playground = new Playground(page);
  await playground.open();
  for (const query of [QUERIES["clauses that end in a word"], QUERIES.comments]) {
    await playground.setQuery("");
    await page.keyboard.press("Backspace");
    for (const line of query.split("\n")) {
      await page.keyboard.type(line);
      await page.waitForTimeout(400);
      await page.keyboard.press("Enter");
    }
    expect(differenceOf(query, await playground.query())).toBeNull();
  }
});
