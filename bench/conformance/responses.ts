// Serves captured endpoint replies over loopback, and checks the streaming reader against what
// parsing each of them whole gives. A file's name tells what it is the reply to.
import { deepStrictEqual, ok } from "node:assert";
import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Parser, type Term as RdfTerm } from "n3";
import { EndpointError } from "../../worker/endpoint/errors.js";
import type { EndpointOperation } from "../../worker/endpoint/operation.js";
import { collectQuery } from "../../worker/endpoint/query.js";
import { runUpdate } from "../../worker/endpoint/update.js";
import { backendWith, type Verdict } from "./cases.js";

interface Capture {
  name: string;
  body: Buffer;
  status: number;
  headers: Record<string, string>;
}

const MEDIA_TYPES: Record<string, string> = {
  ".json": "application/sparql-results+json",
  ".ttl": "text/turtle",
  ".nt": "application/n-triples",
  ".txt": "text/plain",
};
const HEADERS_SUFFIX = ".headers.txt";
const CHUNK_SIZES = [Infinity, 3];
const TRIPLE_KEYS = ["subject", "predicate", "object"] as const;

async function load(folder: string, name: string): Promise<Capture> {
  const headersFile = join(folder, name.slice(0, -extname(name).length) + HEADERS_SUFFIX);
  const lines = await readFile(headersFile, "utf8").catch(() => "");
  const headers: Capture["headers"] = { "Content-Type": MEDIA_TYPES[extname(name)] ?? "" };
  for (const [, key, value] of lines.matchAll(/^(X-[\w-]+): *(.*)/gim)) headers[key!] = value!;
  const status = name.includes("-error") ? Number(/-([45]\d\d)\b/.exec(name)?.[1] ?? 400) : 200;
  return { name, body: await readFile(join(folder, name)), status, headers };
}

function formOf(name: string): EndpointOperation["form"] {
  const forms = ["update", "construct", "describe", "ask"] as const;
  return forms.find((form) => name.includes(`-${form}`)) ?? "select";
}

/** Revives JSON with each term in its standard spelling. */
function standardize(_key: string, value: unknown): unknown {
  const { type, lang, ...rest } = (value ?? {}) as Record<string, unknown>;
  if (type === "uri") return { type, ...rest, curie: null };
  if (type !== "literal" && type !== "typed-literal") return value;
  return { type: "literal", ...rest, ...(lang ? { "xml:lang": lang } : {}) };
}

function asJson(term: object): unknown {
  const rdf = term as RdfTerm & { direction?: string };
  if (rdf.termType === "NamedNode") return { type: "uri", value: rdf.value, curie: null };
  if (rdf.termType === "BlankNode") return { type: "bnode", value: rdf.value };
  if (rdf.termType !== "Literal") return { type: "triple", value: asRow(term) };
  return {
    type: "literal",
    value: rdf.value,
    ...(rdf.language && { "xml:lang": rdf.language }),
    ...(rdf.direction && { "its:dir": rdf.direction }),
    ...(!/#(string|langString|dirLangString)$/.test(rdf.datatype.value) && {
      datatype: rdf.datatype.value,
    }),
  };
}

function asRow(quad: object): unknown {
  const parts = quad as Record<string, object>;
  return Object.fromEntries(TRIPLE_KEYS.map((key) => [key, asJson(parts[key]!)]));
}

function expectedOf({ name, body }: Capture): unknown {
  if (extname(name) !== ".json") {
    const quads = new Parser({ blankNodePrefix: "" }).parse(body.toString());
    return { vars: TRIPLE_KEYS, rows: quads.map(asRow) };
  }
  const { head, results, boolean } = JSON.parse(body.toString(), standardize) as {
    head: { vars: string[] };
    results?: { bindings: Record<string, unknown>[] };
    boolean?: boolean;
  };
  if (!results) return boolean;
  if (formOf(name) === "select" || head.vars.join() !== "s,p,o") {
    return { vars: head.vars, rows: results.bindings };
  }
  const rows = results.bindings.map(({ s, p, o }) => ({ subject: s, predicate: p, object: o }));
  return { vars: TRIPLE_KEYS, rows };
}

async function check(capture: Capture, url: string): Promise<void> {
  const [firstLine = "", echo] = capture.body.toString().split("\n\nSPARQL query:\n");
  const text = echo ?? "any line\n".repeat(20);
  const operation = { backend: backendWith({ url }), text, form: formOf(capture.name) };
  const running = (operation.form === "update" ? runUpdate : collectQuery)(operation, { fetch });

  if (capture.status !== 200) {
    const error: unknown = await running.catch((thrown: unknown) => thrown);
    ok(error instanceof EndpointError && error.data.type === "Http", "expected an Http error");
    deepStrictEqual([error.data.status, error.data.body], [capture.status, String(capture.body)]);
    ok(error.message.includes(firstLine.split("\n")[0]!.slice(0, 200)), "the message is missing");
    const line = /(?:line|error at) (\d+)/.exec(firstLine)?.[1];
    deepStrictEqual(error.data.range?.start.line, line && Number(line) - 1);
    return;
  }
  const result = await running;
  if ("updateResult" in result) deepStrictEqual(result.updateResult[0]?.status, "OK");
  else if ("boolean" in result) deepStrictEqual(result.boolean, expectedOf(capture));
  else {
    deepStrictEqual({ vars: result.head.vars, rows: result.results.bindings }, expectedOf(capture));
    const isCut = Object.keys(capture.headers).some((key) => /SQL-State|MaxRows/i.test(key));
    deepStrictEqual(result.meta?.truncated ?? false, isCut, "truncated is wrong");
  }
}

async function play(capture: Capture, size: number, response: ServerResponse): Promise<void> {
  response.writeHead(capture.status, capture.headers);
  for (let from = 0; from < capture.body.length; from += size) {
    response.write(capture.body.subarray(from, from + size));
    await setImmediate();
  }
  response.end();
}

async function failureOf(capture: Capture): Promise<string | null> {
  for (const size of CHUNK_SIZES) {
    const server = createServer((_, response) => void play(capture, size, response));
    await once(server.listen(0, "127.0.0.1"), "listening");
    try {
      await check(capture, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    } catch (error) {
      return error instanceof Error ? error.message : String(error);
    } finally {
      server.close().closeAllConnections();
    }
  }
  return null;
}

/** One verdict for each reply in `folder`. */
export async function checkResponses(folder: string): Promise<Verdict[]> {
  const verdicts = [];
  for (const name of (await readdir(folder)).sort()) {
    if (name.endsWith(HEADERS_SUFFIX) || !(extname(name) in MEDIA_TYPES)) continue;
    verdicts.push({ id: name, failure: await failureOf(await load(folder, name)) });
  }
  return verdicts;
}
