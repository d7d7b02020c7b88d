// Writes text from a user or an endpoint as SPARQL, so that it stays one term.
import * as T from "../../grammar/parser.terms.js";
import { XSD } from "../analysis/literals.js";
import { soleTerm } from "../syntax/token-stream.js";

const ESCAPES: Record<string, string> = { "\n": "n", "\r": "r", "\t": "t" };

/** A string with this content. */
export const quoted = (text: string): string =>
  `"${text.replace(/["\\\n\r\t]/g, (mark) => `\\${ESCAPES[mark] ?? mark}`)}"`;

/** Whether `<iri>` means just this IRI. A backslash would be read as an escape. */
export const isWritableIri = (iri: string): boolean =>
  soleTerm(`<${iri}>`) === T.IRIREF && !iri.includes("\\");

/** The datatypes that have a short form, and that form. */
const BARE = Object.entries({
  integer: /^[+-]?\d+$/,
  decimal: /^[+-]?\d*\.\d+$/,
  double: /^[+-]?(\d+\.?\d*|\.\d+)e[+-]?\d+$/i,
  boolean: /^(true|false)$/,
});

/** The datatype of a text that stands without quotes. */
export function bareDatatype(text: string): string | undefined {
  const [name] = BARE.find(([, form]) => form.test(text)) ?? [];
  return name && XSD + name;
}
