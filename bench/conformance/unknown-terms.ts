// `unknown-term` on queries that others wrote for a real graph, judged by the graph's own file.
import { Parser } from "n3";
import { startEndpoint } from "../../demo/endpoint/index.js";
import { partAt, Term } from "../../worker/analysis/model/index.js";
import { Backends } from "../../worker/endpoint/backends.js";
import { createService } from "../../worker/service.js";
import { readSettings } from "../../worker/settings.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { readCases, readCorpusFile, textOf, type Verdict } from "./cases.js";

export async function checkUnknownTerms(folder: string): Promise<Verdict[]> {
  const turtle = readCorpusFile(folder, "company.ttl");
  const quads = new Parser().parse(turtle);
  const terms = quads.flatMap(({ subject, predicate, object }) => [subject, predicate, object]);
  const inData = new Set(
    terms.flatMap((term) => (term.termType === "NamedNode" ? term.value : [])),
  );

  const endpoint = await startEndpoint({ turtle });
  try {
    const backends = new Backends();
    backends.add({ name: "company", url: endpoint.url, engine: "Oxigraph" });
    const service = createService({
      settings: readSettings({ completion: { timeoutMs: 0 } }),
      backends,
      backend: backends.current,
      network: { fetch },
      client: {},
      logWarning: console.warn,
      showWarning: console.warn,
    });

    const results = [];
    let marks = 0;
    for (const found of readCases(folder, "company")) {
      const document = new SparqlDocument(textOf(found));
      const isAnswered = await service.checkTerms(document);
      const marked = service
        .diagnose(document)
        .filter(({ code }) => code === "unknown-term")
        .map(({ range }) => partAt(document, document.lines.offset(range.start)))
        .map((part) => (part instanceof Term ? part.iri() : null));
      marks += marked.length;
      const wrong = marked.filter((iri) => iri === null || inData.has(iri));
      const failure = wrong.length > 0 ? `marks ${wrong.map(String).join(" ")}` : null;
      results.push({ id: found.id, failure: isAnswered ? failure : "the endpoint gave no answer" });
    }
    return [...results, { id: "all", failure: marks > 0 ? null : "nothing at all is marked" }];
  } finally {
    await endpoint.close();
  }
}
