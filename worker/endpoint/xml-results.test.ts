import fc from "fast-check";
import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { selectRows } from "./select.js";
import { TableResults } from "./table-results.js";
import { BREAKS } from "./testing/breaks.js";
import { decode, iri, literal } from "./testing/decode.js";
import { connectToScript, SELECT } from "./testing/execute.js";
import { answer, numbersIn, XML_END, XML_HEAD, xmlRows } from "./testing/servers.js";

const read = (body, sizes, format = "SPARQL XML") =>
  decode(new TableResults(format, iri, false), body, sizes);
const rowOf = (term) => `<result><binding name="n">${term}</binding></result>`;
const asXml = (body) => answer(body, { type: "application/sparql-results+xml" });

test("Oxigraph's XML gives what its JSON gives, however it is cut into chunks", () => {
  const text = fc.string({ unit: fc.constantFrom(...`<>&"' \n\t]-?!;#aé😀`, "]]>", "&amp;") });
  const term = fc.oneof(
    fc
      .tuple(text, fc.constantFrom("", "@en-gb", "@ar--rtl", "^^<urn:t?a&b>"))
      .map(([value, suffix]) => JSON.stringify(value) + suffix),
    fc.constantFrom(
      "UNDEF",
      "1.5",
      "<urn:a&'é>",
      "<<( <urn:s> <urn:p> <<( <urn:s> <urn:p> '' )>> )>>",
    ),
  );
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  const store = new Store();
  fc.assert(
    fc.property(fc.array(fc.tuple(term, term)), sizes, (rows, sizes) => {
      const values = rows.map((row) => `(${row.join(" ")})`).join(" ");
      const ask = (results_format) =>
        store.query(`SELECT ?b ?__proto__ { VALUES (?b ?__proto__) { ${values} } }`, {
          results_format,
        });
      const [xml, json] = [read(ask("xml"), sizes), read(ask("json"), sizes, "SPARQL JSON")];
      expect([xml.error, xml.rows.length]).toEqual([undefined, rows.length]);
      expect([xml.head, xml.rows]).toEqual([json.head, json.rows]);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test.each([
  ["<literal>a<![CDATA[<b>]]&amp;]]]><!-- > --><?p >?>c</literal>", literal("a<b>]]&amp;]c")],
  ["<literal>&#1;&#x1F600;&#13;\r\n\r</literal>", literal("\x01😀\r\n\n")],
  ["<literal>&nbsp; & &#x110000;</literal>", literal("&nbsp; & &#x110000;")],
  ["<literal/>", literal("")],
  [`<literal\ndatatype = 'urn:a>"b' >1</literal >`, literal("1", { datatype: 'urn:a>"b' })],
  ['<r:literal xml:lang="en-GB"> </r:literal>', literal(" ", { "xml:lang": "en-GB" })],
  ["\n <bnode>b</bnode>\n", { type: "bnode", value: "b" }],
  ["<unbound/>", undefined],
])("%j is read", (term, expected) => {
  for (const size of [1, 7, Infinity]) {
    const { rows, error, odd } = read(XML_HEAD + rowOf(term) + XML_END, [size]);
    expect([rows, error, odd.size]).toEqual([[{ n: expected }], undefined, 0]);
  }
});

test.each(["ISO-8859-1", "latin1"])("the encoding %s and the head's links are heeded", (name) => {
  const head = XML_HEAD.replace("?>", ` encoding="${name}"?>`).replace(
    "</head>",
    '<link href="a"/>$&',
  );
  const body = Buffer.from(head + rowOf("<literal>é</literal>") + XML_END, "latin1");
  for (const size of [1, Infinity]) {
    expect(read(body, [size])).toMatchObject({
      head: { link: ["a"] },
      rows: [{ n: literal("é") }],
    });
  }
});

test("text is decoded twice for RDF::Endpoint's layout alone, and only where that fits", () => {
  const perl = `<?xml version="1.0" encoding="utf-8"?>
<sparql xmlns="http://www.w3.org/2005/sparql-results#">\n<head>\n\t<variable name="n"/></head><results>`;
  const rows = ["Ã©", "é", "Ã©語"].map((text) => rowOf(`<literal>${text}</literal>`)).join("");
  const values = (head) => read(head + rows + XML_END).rows.map(({ n }) => n.value);
  expect([values(perl), values(XML_HEAD)]).toEqual([
    ["é", "é", "Ã©語"],
    ["Ã©", "é", "Ã©語"],
  ]);
});

test("no cut passes for the whole, and none loses a finished row", () => {
  const whole = XML_HEAD + xmlRows(0, 3) + XML_END;
  for (let cut = 0; cut < whole.length; cut++) {
    const { rows, error } = read(whole.slice(0, cut), [11]);
    expect(error).toBeInstanceOf(SyntaxError);
    expect(rows).toHaveLength(whole.slice(0, cut).split("</result>").length - 1);
  }
});

const nested = (depth) =>
  "<triple><subject><uri/></subject><predicate><uri/></predicate><object>".repeat(depth) +
  `<uri/>${"</object></triple>".repeat(depth)}`;

test.each([
  ["text follows", `${XML_END}Out of memory`],
  ["root is not one", `${XML_END}<sparql/>`],
  ["out of place", `Out of memory${XML_END}`],
  ["no row", `<error/>${XML_END}`],
  ["do not match", `<result>${XML_END}`],
  ["deeper than the limit of 256", rowOf(nested(257)) + XML_END],
  ["deeper than the limit of 256", rowOf("<a>".repeat(9999))],
  ["more elements than the limit", `<result>${"<a/>".repeat(500_000)}`],
])("a fault behind a row says: %s", (words, rest) => {
  const { rows, error } = read(XML_HEAD + rowOf(nested(256)) + rest);
  expect([rows.length, error.message]).toEqual([1, expect.stringContaining(words)]);
});

test("no entity can be declared", async () => {
  const body = XML_HEAD.replace("?>", '?><!DOCTYPE sparql [<!ENTITY a "b">]>');
  const { run } = await connectToScript(asXml(body + rowOf("<uri>&a;</uri>") + XML_END));
  const { error, chunks } = await run();
  expect([error.message, chunks]).toEqual([expect.stringContaining("has a DOCTYPE"), []]);
});

test.each(Object.entries(BREAKS))("%s's notice is found in XML", async (_, { text, words }) => {
  const { run } = await connectToScript(asXml(`${XML_HEAD}${xmlRows(0, 2)}<resu${text}`));
  const { rows, error } = await run();
  expect(numbersIn(rows)).toEqual([0, 1]);
  expect(error.message).toContain("incomplete");
  expect(error.message).toContain(words);
});

test("rows are delivered while the reply is open, whatever its label", async () => {
  let open;
  const server = await connectToScript((response) => {
    open = response.writeHead(200, { "content-type": "text/plain" });
    open.write(`\uFEFF\n${XML_HEAD}${xmlRows(0, 2500)}`);
  });
  const outcome = server.run({ queryId: "a" });
  await expect.poll(() => server.rowsOf("a"), { timeout: 30_000 }).toHaveLength(2500);
  open.end(XML_END);
  const { vars, meta, chunks } = await outcome;
  expect([vars, meta["result-size-total"], meta.truncated]).toEqual([["n"], 2500, undefined]);
  expect(Math.max(...chunks.map(({ bindings = [] }) => bindings.length))).toBeLessThanOrEqual(1000);
});

test.each([
  ["true", true],
  ["\n false ", false],
  ["maybe", undefined],
])("ASK answered with %j is %s", async (text, expected) => {
  const { run } = await connectToScript(
    asXml(`<sparql><head/><boolean>${text}</boolean></sparql>`),
  );
  const { result, error } = await run({ query: "ASK {}" });
  expect([result?.boolean, !error]).toEqual([expected, expected !== undefined]);
});

test("lookups and pings work on an endpoint that has only XML", async () => {
  const { session, request } = await connectToScript((response, { headers }) =>
    headers.accept.includes("results+xml")
      ? asXml(XML_HEAD + xmlRows(0, 2) + XML_END)(response)
      : response.writeHead(406).end(),
  );
  expect(await request("qlueLs/pingBackend", {})).toEqual({ available: true });
  const rows = await selectRows(session.backends.current, SELECT, {}, { fetch });
  expect(numbersIn(rows)).toEqual([0, 1]);
});
