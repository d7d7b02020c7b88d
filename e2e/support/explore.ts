// Data that is hard to explore, and the explorer and the overview as a user sees them.
import { expectNoViolations } from "./accessibility.js";
import { expect, type Playground } from "./playground.js";

export const PREFIXES = `PREFIX shop: <http://example.org/shop/ontology#>
PREFIX : <http://example.org/item/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX sh: <http://www.w3.org/ns/shacl#>
PREFIX void: <http://rdfs.org/ns/void#>
`;
const HUB = "http://example.org/item/hub";

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("\n");

/** The reader's label is one of 250, and one predicate has nearly all incoming triples. */
export const shop = (customers) => `
${lines(125, (n) => `:hub rdfs:label "Name ${n}"@aa-x-n${n} .`)}
:hub rdfs:label "The hub"@en .
${lines(124, (n) => `:hub rdfs:label "Nom ${n}"@zu-x-n${n} .`)}
:hub a shop:Store ; rdfs:comment "<img src=x> stays text"@en ; shop:story "${"long ".repeat(200)}end" ;
  shop:address [ shop:city "Oslo" ; shop:position [ shop:north 59 ] ], _:loop ; shop:twin :zwilling .
_:loop shop:next _:loop .
:zwilling rdfs:label "Zwilling"@de .
:alice a shop:Owner ; rdfs:label "Alice" ; shop:owns :hub .
${lines(customers, (n) => `:c${n} a shop:Customer ; shop:likes :hub .`)}
:zoe a shop:Keeper ; shop:keeps :hub .
`;

export const EXAMPLES = `
_:prefixes sh:declare [ sh:prefix "shop" ; sh:namespace "http://example.org/shop/ontology#" ],
  [ sh:prefix "unused" ; sh:namespace "urn:unused:" ], [ sh:prefix "evil" ; sh:namespace "urn:> DROP ALL #" ] .
:example2 a sh:SPARQLExecutable ; sh:prefixes _:prefixes ;
  rdfs:comment "Who <b>owns</b> a store?<img src='/stolen'><script>alert(1)</script>"@en, "Wem gehört es?"@de ;
  sh:select "SELECT * { ?owner shop:owns ?store } # evil:" .
:example10 a sh:SPARQLExecutable ; rdfs:label "Anything" ; rdfs:comment "True if 0 <n and <urn:x> is there" ;
  sh:prefixes [ sh:declare [ sh:prefix "shop" ; sh:namespace "urn:rival:" ] ] ;
  sh:ask "PREFIX shop: <urn:own:>\\nASK { ?s shop:p ?o }" .
:shape sh:select "SELECT $this {}" .
`;

export const explorerOf = ({ page }: Playground) => page.getByRole("region", { name: "Explorer" });

export const groupOf = (playground: Playground, side: string, name: string) =>
  explorerOf(playground)
    .getByRole("region", { name: side })
    .getByRole("group", { name, exact: true });

export const columnOf = ({ dialog }: Playground, name: string) =>
  dialog.getByRole("region", { name, exact: true });

export const rowsOf = (playground: Playground, name: string) =>
  columnOf(playground, name).getByRole("listitem").getByRole("button");

/** Clicks the IRI in the first cell of the query's result. */
export async function exploreFirst(
  playground: Playground,
  query = `SELECT ?it { BIND (<${HUB}> AS ?it) }`,
) {
  await playground.run(query);
  await playground.cells.first().locator(".iri").click();
}

export async function expectAccessible({ page }: Playground, selector: string) {
  expect(await expectNoViolations(page, selector)).toContain("color-contrast");
  const scroller = page.locator(selector).locator(".explore-scroller, .dialog-body");
  expect(await scroller.evaluate((e) => e.scrollWidth - e.clientWidth)).toBe(0);
}
