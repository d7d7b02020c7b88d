// Most batches of SPARQL JSON hold nothing to mend. These are checked as text, so that they are
// parsed only once, by the client: see json-rows.ts.
import { TRIPLE_PREFIXES } from "./iri-terms.js";

/** A longer text could overflow the stack on which a regular expression backtracks. */
const MAX_LENGTH = 1_000_000;

/** A space stands for any of JSON's white space. */
const pattern = (source: string): RegExp => new RegExp(source.replaceAll(" ", "[ \t\r\n]*"));

const UNESCAPED = '[^"\\\\\0-\x1f]';
const VALUE = `"value" : "${UNESCAPED}*(?:\\\\(?:["\\\\/bfnrt]|u[\\dA-Fa-f]{4})${UNESCAPED}*)*"`;
const TAG = `"(?:xml:lang|datatype)" : "${UNESCAPED}+"`;
const LITERAL = '"type" : "literal" , ';
const IRI = `"type" : "uri" , "value" : "${UNESCAPED}*"`;
const TERM = `${IRI}|"type" : "bnode" , ${VALUE}|${LITERAL}${VALUE}(?: , ${TAG})?`;
const TAG_BEFORE_VALUE = `(?:${LITERAL}${TAG} , |${TAG} , ${LITERAL})${VALUE}`;
const BINDING = `"${UNESCAPED}*" : { (?:${TERM}|${TAG_BEFORE_VALUE}) }`;

const PLAIN_ROWS = pattern(`^(?: , { ${BINDING}(?: , ${BINDING})* })+$`);

/** `text` is rows, each behind a comma. Gives them as an array, unless one of them takes `readRow`. */
export function plainRowsJson(text: string): string | undefined {
  const isPlain =
    text.length <= MAX_LENGTH &&
    PLAIN_ROWS.test(text) &&
    !TRIPLE_PREFIXES.some((prefix) => text.includes(prefix));
  return isPlain ? `[${text.slice(text.indexOf(",") + 1)}]` : undefined;
}
