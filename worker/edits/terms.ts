// Writes text from a user or an endpoint as SPARQL, so that it stays one term.
import * as T from "../../grammar/parser.terms.js";
import { soleTerm } from "../syntax/token-stream.js";

const ESCAPES: Record<string, string> = { "\n": "n", "\r": "r", "\t": "t" };

/** A string with this content. */
export const quoted = (text: string): string =>
  `"${text.replace(/["\\\n\r\t]/g, (mark) => `\\${ESCAPES[mark] ?? mark}`)}"`;

/** Whether `<iri>` means just this IRI. A backslash would be read as an escape. */
export const isWritableIri = (iri: string): boolean =>
  soleTerm(`<${iri}>`) === T.IRIREF && !iri.includes("\\");
