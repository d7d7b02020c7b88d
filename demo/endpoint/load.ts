// Loads one source into a store: all of it, or nothing.
import type * as oxigraph from "oxigraph";
import type { Store, Term } from "oxigraph";
import { isFatal, type Loaded, type Progress } from "./messages.js";
import type { RdfInput, SavedFile, Source } from "./messages.js";
import { chunksOf } from "./protocol.js";
import { checkSize, declaredPrefixes, isGzip, rdfText } from "./rdf-text.js";

/** Node and a browser each have their own build of it. */
export type Oxigraph = Pick<typeof oxigraph, "Store" | "namedNode">;

const HOLDS_GRAPHS = /trig|n-quads|ld\+json/;

async function gunzip(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("gzip"))
    .getReader();
  const broken = (): never => {
    throw new Error("this gzip file is cut short, damaged or in several parts; unpack it first");
  };
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; ;) {
    const { value } = await reader.read().catch(broken);
    if (!value) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    checkSize((size += value.length));
    chunks.push(value);
  }
}

async function readSaved({ name, bytes }: SavedFile): Promise<RdfInput> {
  const baseIri = `file:///${encodeURIComponent(name)}`;
  return rdfText(name, isGzip(bytes) ? await gunzip(bytes) : bytes, baseIri);
}

/** Some errors, those in XML above all, name no line. Fed line by line, the parser stops at it. */
function failingLine(scratch: Store, text: string, options: { format: string }): number {
  let count = 0;
  function* lines(): Generator<string> {
    for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
      count++;
      yield line;
    }
  }
  try {
    scratch.load(lines(), options);
  } catch {
    // The same error again.
  }
  return count;
}

function parse(
  { Store }: Oxigraph,
  store: Store,
  { name, content, format, baseIri }: RdfInput,
  report: (progress: Progress) => void,
): void {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  function* reported(): Generator<Uint8Array> {
    let read = 0;
    for (const chunk of chunksOf(bytes)) {
      yield chunk;
      report({ name, done: (read += chunk.length) / bytes.length });
    }
  }
  const options = { format, ...(baseIri && { base_iri: baseIri }) };
  try {
    // In a transaction, which a fault undoes.
    store.load(reported(), options);
  } catch (error) {
    if (isFatal(error as Error)) throw error;
    const { message } = error as Error;
    if (message.includes("remote contexts")) {
      throw new Error("its @context is an address, which is not fetched; put it into the file", {
        cause: error,
      });
    }
    if (typeof content !== "string" || /\bline \d/.test(message)) throw error;
    throw new Error(`line ${failingLine(new Store(), content, options)}: ${message}`, {
      cause: error,
    });
  }
}

/** From each named graph, as SPARQL writes it, to its number of triples. */
function graphSizes(store: Store): Map<string, number> {
  const query = "SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g";
  const rows = store.query(query) as Map<string, Term>[];
  return new Map(rows.map((row) => [row.get("g")!.toString(), Number(row.get("n")!.value)]));
}

// Oxigraph's own union of graphs would override FROM, count a triple once for each of its graphs,
// and hide from updates what queries see.
function copyToDefaultGraph(store: Store, graphs: string[]): void {
  const iris = graphs.filter((graph) => graph.startsWith("<"));
  const copy = (choice: string): void =>
    store.update(`INSERT { ?s ?p ?o } WHERE { ${choice} GRAPH ?g { ?s ?p ?o } }`);
  copy(`VALUES ?g { ${iris.join(" ")} }`);
  if (iris.length < graphs.length) copy("FILTER isBlank(?g)");
}

/** An error names the source, and where possible the line. */
export async function loadSource(
  oxigraph: Oxigraph,
  store: Store,
  source: Source,
  report: (progress: Progress) => void,
): Promise<Loaded> {
  const { name } = source;
  try {
    report({ name, done: 0 });
    const input = "bytes" in source ? await readSaved(source) : source;
    const { content, format, isFile = false } = input;
    const sizes = (): Map<string, number> =>
      isFile && HOLDS_GRAPHS.test(format) ? graphSizes(store) : new Map<string, number>();
    const [sizeBefore, before] = [store.size, sizes()];
    parse(oxigraph, store, input, report);
    const triples = store.size - sizeBefore;
    const grown = [...sizes()].filter(([graph, size]) => size !== before.get(graph));
    const named = grown.reduce((sum, [graph, size]) => sum + size - (before.get(graph) ?? 0), 0);
    const copied = named > 0 && named === triples;
    if (copied)
      copyToDefaultGraph(
        store,
        grown.map(([graph]) => graph),
      );
    const prefixes = typeof content === "string" ? declaredPrefixes([{ ...input, content }]) : {};
    return { name, triples, named, copied, prefixes };
  } catch (error) {
    if (isFatal(error as Error)) throw error;
    throw new Error(`${name}: ${(error as Error).message}`, { cause: error });
  }
}
