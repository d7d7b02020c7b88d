import { afterEach, expect, test, vi } from "vitest";
import { answer, oxigraph, scripted } from "../../endpoint/testing/servers.js";
import { applyEdits } from "../../syntax/span.js";
import { SparqlDocument } from "../../syntax/document.js";
import { connect } from "../../testing/connect.js";
import { EX, prefixMap, world } from "../completion/testing/world.js";

const DATA = `${world} ex:g { ex:a ex:elsewhere ex:b } ex:Planet rdfs:label "never used" .`;
afterEach(() => vi.useRealTimers());

async function serve({ data = DATA, url, capabilities } = {}) {
  const sent = [];
  const network = {
    fetch(address, init) {
      sent.push(decodeURIComponent(`${address} ${init.body ?? ""}`.replaceAll("+", " ")));
      return fetch(address, init);
    },
  };
  const backends = [{ name: "world", url: url ?? (await oxigraph(data)).url }];
  const initializationOptions = { backends, completion: { timeoutMs: 0 } };
  const server = await connect({
    network,
    capabilities,
    initializationOptions,
    asksForTerms: true,
  });
  const { service } = server.session;
  const own = (diagnostics) => diagnostics.filter(({ code }) => code === "unknown-term");
  return {
    ...server,
    sent,
    async marks(text) {
      const document = new SparqlDocument(EX + text);
      await service.checkTerms(document);
      return own(service.diagnose(document)).map(({ range }) =>
        document.slice(document.lines.span(range)),
      );
    },
    pushed: () =>
      server
        .received("textDocument/publishDiagnostics")
        .map(({ diagnostics }) => own(diagnostics).map(({ message }) => message)),
    /** Resolves when the server has taken the change. */
    async change(textDocument, text) {
      const contentChanges = [{ text: EX + text }];
      await server.notify("textDocument/didChange", { textDocument, contentChanges });
      await server.request("qlueLs/listBackends");
    },
  };
}

test("predicates and classes are marked wherever the default graph is matched", async () => {
  const { marks } = await serve();
  for (const text of [
    "ASK { ?s a ex:City ; ex:no 1, 2 }",
    "ASK { ?s a ex:City, ex:no }",
    "ASK { ?s ex:born/(ex:country|^ex:no)* ?o }",
    "ASK { ?s ex:born [ ex:no ?o ] }",
    "ASK { ?s ex:born ?o {| ex:no 1 |} }",
    "ASK { { SELECT * { OPTIONAL { FILTER EXISTS { ?s ex:no ?o } } } } }",
    "CONSTRUCT { ?s ex:new ?o } { ?s ex:no ?o }",
    "CONSTRUCT WHERE { ?s ex:no ?o }",
    "DELETE WHERE { ?s ex:no ?o }",
    "INSERT { ?s ex:new ?o } WHERE { ?s ex:no ?o FILTER NOT EXISTS { ?s ex:new ?o } }",
    "SELECT * { ?s ex:no ?o . ?o ex:cap }",
  ])
    expect(await marks(text), text).toEqual(["ex:no"]);
});

test("a term that occurs anywhere in the data is not marked", async () => {
  const { marks } = await serve();
  expect(await marks("ASK { ?s a ex:Planet, ex:b ; ex:elsewhere ?o ; ex:City ?c }")).toEqual([]);
});

test("nothing is asked where the answer would say nothing", async () => {
  const { marks, sent } = await serve();
  for (const text of [
    "ASK { ex:no ?p ex:no FILTER (ex:no(1)) }",
    "ASK { ?s !ex:no ?o }",
    "ASK { ?s ex:no }",
    "ASK { ?s <no> ?o ; other:no ?o ; <ex:no> ?o }",
    "ASK { ?s <http://www.w3.org/2000/01/rdf-schema#lable> ?o }",
    "ASK { ?s <ex:has-part> ?o ; <https://xmlns.com/foaf/0.1/name> ?n }",
    "PREFIX f: <http://xmlns.com/foaf/0.1> ASK { ?s a f:Person ; f:name ?n }",
    "ASK { SERVICE ex:s { ?s ex:no ?o } GRAPH ?g { ?s ex:no ?o } }",
    "ASK FROM ex:g { { SELECT * { ?s ex:no ?o } } }",
    "WITH ex:g DELETE { ?s ?p ?o } WHERE { ?s ex:no ?o }",
    "DELETE { ?s ?p ?o } USING ex:g WHERE { ?s ex:no ?o }",
    "DELETE WHERE { GRAPH ex:g { ?s ex:no ?o } }",
    "INSERT DATA { ex:a a ex:no } ; DELETE WHERE { ?s a ex:no }",
    "LOAD ex:file ; DELETE WHERE { ?s ex:no ?o }",
    'DEFINE input:inference "r" ASK { ?s ex:no ?o }',
    "ASK { ?s ex:no ?o . {{ more }} }",
    "ASK { ?s <http://jena.apache.org/text#query> 'a' ; ex:no ?o }",
    "ASK { ?s <http://www.openlinksw.com/schemas/bif#contains> 'a' }",
    "ASK { ?s <http://qlever.cs.uni-freiburg.de/builtin-functions/has-predicate> ?p }",
    "ASK { ?s <http://www.bigdata.com/queryHints#optimizer> 'None' }",
    "ASK { ?s <http://www.opengis.net/ont/geosparql#sfWithin> ?o }",
  ])
    expect([await marks(text), sent], text).toEqual([[], []]);
});

test("IRIs are asked for in batches, and once", async () => {
  const { marks, sent } = await serve();
  await marks("ASK { ?s a ex:City ; ex:country ?c ; ex:area ?a }");
  await marks("ASK { ?c ex:area ?a . ?s ex:country ?c }");
  expect(sent).toHaveLength(1);
  const many = `ASK { ${Array.from({ length: 30 }, (_, n) => `?s ex:no${n} ?o .`).join(" ")} }`;
  expect(await marks(many)).toHaveLength(30);
  await marks(many);
  // Three for each batch, and one list of the predicates.
  expect(sent).toHaveLength(1 + 2 * 3 + 1);
});

test("nothing is marked without an answer or without data, and it is not asked again soon", async () => {
  const failing = await scripted(answer("Busy", { status: 503, type: "text/plain" }));
  for (const options of [{ url: failing.url }, { data: "" }]) {
    const { marks, sent } = await serve(options);
    expect(await marks("ASK { ?s ex:no ?o }")).toEqual([]);
    expect(sent.splice(0)).not.toEqual([]);
    expect([await marks("ASK { ?s ex:other ?o }"), sent]).toEqual([[], []]);
  }
});

test("a mark is pushed after the other diagnostics, and its fix corrects each use", async () => {
  const server = await serve();
  const text = `${EX}ASK { ?s ex:capitol ?o . ?o <${prefixMap.ex}capitol> ?c }`;
  const textDocument = await server.open(text);
  await expect.poll(() => server.pushed().length, { timeout: 30_000 }).toBe(2);
  expect(server.pushed()[0]).toEqual([]);
  expect(server.pushed()[1][0]).toBe(
    "The data of world has no predicate ex:capitol. Did you mean ex:capital?",
  );
  const { lines } = new SparqlDocument(text);
  const at = text.indexOf("capitol");
  const range = lines.range({ from: at, to: at });
  const params = { textDocument, range, context: { only: ["quickfix"] } };
  const [{ title, edit }] = await server.request("textDocument/codeAction", params);
  const edits = edit.changes[textDocument.uri].map((change) => lines.edit(change));
  expect(title).toBe("Change to ex:capital");
  expect(applyEdits(text, edits)).toBe(`${EX}ASK { ?s ex:capital ?o . ?o ex:capital ?c }`);

  await server.request("qlueLs/executeOperation", {
    query: `${EX}INSERT DATA { ex:a ex:capitol 1 }`,
  });
  await expect.poll(() => server.pushed().at(-1), { timeout: 30_000 }).toEqual([]);
});

test("a client that pulls is asked to pull again", async () => {
  const capabilities = { workspace: { diagnostics: { refreshSupport: true } } };
  const server = await serve({ capabilities });
  const refreshed = new Promise((resolve) =>
    server.client.onRequest("workspace/diagnostic/refresh", () => void resolve()),
  );
  const textDocument = await server.open(`${EX}ASK { ?s a ex:Cities }`);
  const pull = () => server.request("textDocument/diagnostic", { textDocument });
  expect((await pull()).items).toEqual([]);
  await refreshed;
  expect((await pull()).items).toMatchObject([{ code: "unknown-term", severity: 2 }]);
});

test("a name is left alone while it is typed, and switching off stops the requests", async () => {
  const server = await serve();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const textDocument = await server.open(`${EX}ASK { ?s a ex: }`);
  for (const typed of ["C", "Ci", "Cit", "Citi"]) {
    await server.change(textDocument, `ASK { ?s a ex:${typed} }`);
    await vi.advanceTimersByTimeAsync(3000);
  }
  expect(server.sent).toEqual([]);
  await vi.advanceTimersByTimeAsync(1000);
  await vi.waitFor(() => expect(server.pushed().at(-1)).toHaveLength(1), 30_000);

  server.sent.length = 0;
  await server.change(textDocument, "ASK { ?s a ex:Citi ; ex:no ?o }");
  await server.notify("qlueLs/changeSettings", { diagnostics: { "unknown-term": "off" } });
  await server.request("qlueLs/listBackends");
  await vi.advanceTimersByTimeAsync(60_000);
  expect([server.sent, server.pushed().at(-1)]).toEqual([[], []]);
});
