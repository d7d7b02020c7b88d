// In a template, only the findings count that no placeholder could explain.
import * as T from "../../../grammar/parser.terms.js";
import { partsOf } from "../../analysis/model/index.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { enclosing } from "../../syntax/nodes.js";
import { intersects, type Template, withLastBranches } from "../../syntax/template/index.js";
import { nextToken } from "../../syntax/token-stream.js";
import { type Code, type Finding, finding, quote } from "./rule.js";

/** Two parts of the text clash, but the template may never write both. */
const CLASHES: Code[] = [
  "bind-to-bound-variable",
  "cartesian-product",
  "duplicate-column",
  "duplicate-prefix-declaration",
  "duplicate-values-variable",
  "groupby-star-selection",
  "invalid-projection-var",
  "shared-blank-node-label",
  "ungrouped-select-var",
  "values-row-length",
];

/** These rest on what all the rest of the query is, or lacks. */
const INFERRED: Code[] = [
  "alias-in-having",
  "disjoint-negation",
  "literal-subject",
  "misspelt-variable",
  "type-mismatch",
];

const ONLY_READING = [T.Filter, T.OrderClause, T.HavingClause, T.DatasetClause];

const bodyStart = ({ filled }: Template): number =>
  nextToken(filled.text, partsOf(filled, T.Prologue)[0]?.to ?? 0).from;

/** Whether the template may declare prefixes that do not show. */
export function mayDeclarePrefixes(template: Template): boolean {
  const body = bodyStart(template);
  return template.unknown.some(
    ({ from }) => from <= body || template.filled.tree.resolve(from, 1).type.id === T.Update,
  );
}

/** Whether a placeholder may name an engine's own service, which binds variables by itself. */
function hidesService({ filled, placeholders }: Template): boolean {
  return partsOf(filled, T.ServiceGraphPattern).some(({ members }) => {
    const name = members.at(-2);
    const declaration = name && prefixesOf(filled).declarationAt(name.name, name.from);
    return [name, declaration].some((span) => span && intersects(placeholders, span));
  });
}

function explainedCodes(template: Template): Set<Code> {
  const { filled, unknown, hasSections } = template;
  const codes = new Set<Code>(hasSections ? CLASHES : []).add("same-subject");
  if (hasSections || unknown.length > 0) for (const code of INFERRED) codes.add(code);
  // Prefixes and services also tell the engine, and with it which literals are tolerated.
  if (mayDeclarePrefixes(template)) codes.add("undeclared-prefix").add("invalid-literal");
  if (hidesService(template))
    codes.add("unbound-variable").add("cartesian-product").add("invalid-literal");
  const body = bodyStart(template);
  for (const { from, to } of unknown) {
    if (to <= body && body < filled.text.length) continue;
    codes.add("unused-prefix-declaration").add("cartesian-product");
    const place = enclosing(filled.tree.resolve(from, 1), T.GroupGraphPattern, ...ONLY_READING);
    if (place && ONLY_READING.includes(place.type.id)) continue;
    codes.add("unbound-variable").add("ungrouped-select-var").add("values-row-length");
  }
  // A macro that is defined ahead of the query may use any prefix.
  return template.hidden.length > 0 ? codes.add("unused-prefix-declaration") : codes;
}

type RuleRun = (document: SparqlDocument) => Finding[];

/** The findings of `filled` that hold whatever the placeholders stand for. */
function lastingFindings(template: Template, search: RuleRun): Finding[] {
  const { filled, placeholders, unknown, lostAt } = template;
  const explained = explainedCodes(template);
  return search(filled).filter((found) => {
    if (found.code === "syntax-error") {
      // What the grammar lets pass, such as too few arguments, is a fault of the whole list.
      const whole = filled.isBroken(found) ? null : filled.tree.resolve(found.from, 1).parent;
      return found.to <= lostAt && !intersects(unknown, whole ?? found);
    }
    // In `wdd:{{ q }}` the prefix is the author's own.
    const span = found.code === "undeclared-prefix" ? { ...found, to: found.from + 1 } : found;
    const isOwn = found.code === "unused-prefix-declaration" || !intersects(placeholders, span);
    return lostAt === Infinity && isOwn && !explained.has(found.code);
  });
}

export function templateFindings(
  document: SparqlDocument,
  template: Template,
  areAllowed: boolean,
  search: RuleRun,
): Finding[] {
  const { hidden, offenders } = template;
  const other = hidden.length > 0 && withLastBranches(document);
  const inBranches = other ? lastingFindings(other, search) : [];
  return [
    ...lastingFindings(template, search),
    ...inBranches.filter((found) => intersects(hidden, found)),
    ...(areAllowed ? [] : offenders).map((span) => {
      const message = `${quote(document, span)} is template syntax, not SPARQL. If a program fills it in, turn on the setting "placeholders"`;
      return finding("placeholder", span, message);
    }),
  ];
}
