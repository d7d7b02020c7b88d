import { ofAnyEngine } from "../dialects/index.js";
import type { Term } from "../protocol.js";
import { unescape, unescapeString } from "../syntax/escapes.js";
import type { Shortener } from "../curie.js";
import { readLiteral } from "./json-terms.js";
import { MAX_TERM_DEPTH } from "./limits.js";

export type IriReader = (iri: string) => Term;

export const TRIPLE_PREFIXES = ofAnyEngine("tripleIriPrefix");

/** A bracket, a term of N-Triples, or anything else. */
const TOKEN =
  /<<\(?|\)?>>|<([^<>]*)>|_:([^\s>)]+)|"([^"\\]*(?:\\.[^"\\]*)*)"(?:@([\w-]+)|\^\^<([^<>]*)>)?|\S/g;

/** Reads `<<s p o>>`, which n3 would take for a reifier. */
function readTriple(text: string, readIri: IriReader): Term | undefined {
  const open: Term[][] = [[]];
  for (const [token, iri, label, value, lang, datatype] of text.matchAll(TOKEN)) {
    let term: Term;
    if (iri !== undefined) term = readIri(unescape(iri));
    else if (label) term = { type: "bnode", value: label };
    else if (value !== undefined) term = readLiteral({ lang, datatype }, unescapeString(value));
    else if (token.startsWith("<<") && open.push([]) <= MAX_TERM_DEPTH) continue;
    else {
      const [subject, predicate, object, more] = open.pop()!;
      if (!token.endsWith(">>") || !object || more || open.length === 0) return undefined;
      term = { type: "triple", value: { subject: subject!, predicate: predicate!, object } };
    }
    open.at(-1)!.push(term);
  }
  const [triple, more] = open[0]!;
  return open.length === 1 && !more && triple?.type === "triple" ? triple : undefined;
}

function fromBase64(base64: string): string {
  try {
    const bytes = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  } catch {
    return "";
  }
}

/** Gives an IRI its curie. One that only wraps a triple becomes that triple. */
export function iriReader(shorten: Shortener): IriReader {
  const plain: IriReader = (value) => ({
    type: "uri",
    value,
    curie: shorten(value)?.curie ?? null,
  });
  return (iri) => {
    for (const prefix of TRIPLE_PREFIXES) {
      const triple =
        iri.startsWith(prefix) && readTriple(fromBase64(iri.slice(prefix.length)), plain);
      if (triple) return triple;
    }
    return plain(iri);
  };
}
