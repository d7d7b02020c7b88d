// ASK { ?s ?p ‸?o }
// ASK { ?s ?p ?o FILTER (LANG(?o) = "en") }
import * as T from "../../../grammar/parser.terms.js";
import { isBuiltInService } from "../../analysis/engine-variables.js";
import { isPositionalHint } from "../../analysis/join-order.js";
import type { Part } from "../../analysis/model/index.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { freshVariable } from "../../edits/fresh-names.js";
import { declarePrefixes } from "../../edits/prefix-edits.js";
import { endOfCode, insertAt, startsLine } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Edit } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import type { ActionSource } from "./action.js";
import { cursorVariable } from "./cursor-variable.js";

const RDFS = "http://www.w3.org/2000/01/rdf-schema#";

/** Adds patterns after a statement, each on a line of its own if the statement has one. */
function addAfter(
  document: SparqlDocument,
  triples: Part,
  patterns: string[],
  needsDot: boolean,
): Edit[] {
  const { lines } = document;
  const dot = nextToken(document.text, triples.to);
  const end = dot.term === T.Dot ? dot.to : triples.to;
  const ownLines = startsLine(document, triples.from);
  const gap = ownLines ? lines.lineEnd + lines.indentAt(triples.from) : " ";
  const at = (ownLines ? endOfCode(document, end) : null) ?? end;
  const added = patterns.map((pattern) => gap + pattern).join("");
  if (!needsDot || dot.term === T.Dot) return [insertAt(at, added)];
  return at === end ? [insertAt(end, ` .${added}`)] : [insertAt(end, " ."), insertAt(at, added)];
}

/** How to write rdfs:label here, and the declaration that this takes. */
function labelPredicate(document: SparqlDocument, offset: number): [string, Edit[]] {
  const prefixes = prefixesOf(document).at(offset);
  const declared = Object.keys(prefixes).find((prefix) => prefixes[prefix] === RDFS);
  if (declared !== undefined) return [`${declared}:label`, []];
  if ("rdfs" in prefixes) return [`<${RDFS}label>`, []];
  return ["rdfs:label", declarePrefixes(document, [["rdfs", RDFS]])];
}

/** The last of the hints that refer to `triples`: no pattern may come between them. */
function withHints(triples: Part, siblings: readonly Part[]): Part {
  let last = triples;
  for (const part of siblings.slice(siblings.indexOf(triples) + 1)) {
    if (isPositionalHint(part)) last = part;
    else if (part.term !== T.Filter) break;
  }
  return last;
}

export const addPattern: ActionSource = (context) => {
  const { document, settings } = context;
  const variable = cursorVariable(context);
  const triples = variable?.closest(T.TriplesSameSubject);
  const group = triples?.parent;
  if (!variable || !triples || !group?.is(T.GroupGraphPattern) || document.isBroken(triples))
    return [];
  // The triples in such a service are its parameters, and it refuses anything else.
  if (isBuiltInService(group.parent)) return [];

  const last = withHints(triples, group.children);
  const name = document.slice(variable);
  const inLanguage = (subject: string): string =>
    `FILTER (LANG(${subject}) = "${settings.completion.language}")`;
  const label = freshVariable(document, `${variable.name}_label`);
  const [predicate, declaration] = labelPredicate(document, triples.from);
  const labelPatterns = [`${name} ${predicate} ${label} .`, inLanguage(label)];
  return [
    {
      title: "Add rdfs:label",
      edits: [...declaration, ...addAfter(document, last, labelPatterns, true)],
    },
    { title: "Add Lang-Filter", edits: addAfter(document, last, [inLanguage(name)], false) },
    { title: "Add Filter", edits: addAfter(document, last, [`FILTER (${name})`], false) },
  ];
};
