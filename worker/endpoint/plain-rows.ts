// Most batches of SPARQL JSON hold nothing to mend. These are checked and given their curies as
// text, so that they are parsed only once, by the client.
import type { IriReader } from "./iri-terms.js";

/** A longer text could overflow the stack on which a regular expression backtracks. */
const MAX_LENGTH = 1_000_000;

/** A space stands for any of JSON's white space. */
const pattern = (source: string, flags?: string): RegExp =>
  new RegExp(source.replaceAll(" ", "[ \t\r\n]*"), flags);

const UNESCAPED = '[^"\\\\\0-\x1f]';
const VALUE = `"value" : "${UNESCAPED}*(?:\\\\(?:["\\\\/bfnrt]|u[\\dA-Fa-f]{4})${UNESCAPED}*)*"`;
const TAG = `"(?:xml:lang|datatype)" : "${UNESCAPED}+"`;
const LITERAL = '"type" : "literal" , ';
const IRI = `"type" : "uri" , "value" : "(${UNESCAPED}*)"`;
const TERM = `${IRI}|"type" : "bnode" , ${VALUE}|${LITERAL}${VALUE}(?: , ${TAG})?`;
const TAG_BEFORE_VALUE = `(?:${LITERAL}${TAG} , |${TAG} , ${LITERAL})${VALUE}`;
const BINDING = `"${UNESCAPED}*" : { (?:${TERM}|${TAG_BEFORE_VALUE}) }`;

const PLAIN_ROWS = pattern(`^(?: , { ${BINDING}(?: , ${BINDING})* })+$`);
const EARLY_TAGS = pattern(`(${TAG}) , ((?:${LITERAL})?${VALUE})`, "g");
const IRIS = pattern(IRI);

/**
 * `text` is rows, each behind a comma. Gives the JSON of what `readRow` makes of them, down to the
 * order of the keys, or undefined if any of them takes `readRow` itself.
 */
export function plainRowsJson(text: string, readIri: IriReader): string | undefined {
  if (text.length > MAX_LENGTH || !PLAIN_ROWS.test(text)) return undefined;
  const pieces = text.replace(EARLY_TAGS, "$2,$1").split(IRIS);
  for (let index = 1; index < pieces.length; index += 2) {
    const term = readIri(pieces[index]!);
    if (term.type !== "uri") return undefined;
    const curie = term.curie && `"${term.curie}"`;
    pieces[index] = `"type":"uri","value":"${term.value}","curie":${curie}`;
  }
  // Each other way to add the brackets copies the whole text once more.
  pieces[0] = pieces[0]!.replace(",", "[");
  pieces.push("]");
  return pieces.join("");
}
