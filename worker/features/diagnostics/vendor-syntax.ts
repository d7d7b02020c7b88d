// SELECT ?s, ?o { ?s ?p ?o }
// SELECT ?s ?o { ?s ?p ?o }
import type { SyntaxNode, TreeCursor } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import type { SyntaxExtension } from "../../dialects/dialect.js";
import * as extensions from "../../dialects/extensions.js";
import { enginesWith, hasSyntax, inWords, syntaxExtensions } from "../../dialects/index.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { incrementalFold, moveSpan } from "../../syntax/fold.js";
import { childrenOf } from "../../syntax/nodes.js";
import { byPosition, type Span } from "../../syntax/span.js";
import { nextToken, soleTerm } from "../../syntax/token-stream.js";
import { finding, quote, type Rule } from "./rule.js";
import { updateForm } from "./vendor-updates.js";
import { type Use, use } from "./vendor-use.js";

const extensionsByTerm = new Map(syntaxExtensions.map((extension) => [extension.term, extension]));

function bareProjection(node: SyntaxNode, document: SparqlDocument): Use {
  const children = childrenOf(node);
  const as = children.find(({ type }) => type.id === T.AS);
  const [first, ...others] = as ? children.slice(0, children.indexOf(as)) : children;
  const trim = Number(first?.type.id === T.BrackettedExpression && others.length === 0);
  const value = { from: node.from + trim, to: (others.at(-1) ?? first ?? node).to - trim };
  const syntax = extensions.bareProjection;
  const expression = quote(document, value);
  if (!as && soleTerm(document.slice(value)) === T.Var)
    return use(syntax, node, { name: "A selected variable in brackets", instead: expression });
  const alias = as && node.lastChild ? quote(document, node.lastChild) : "?name";
  const name = as ? "AS without brackets around it" : syntax.name;
  return use(syntax, node, { name, instead: `(${expression} AS ${alias})` });
}

function subqueryUse(node: SyntaxNode, document: SparqlDocument): Use {
  const name = node.getChild(T.SubqueryName);
  const subquery = name ? document.slice(name) : "";
  if (node.type.id === T.Include) return use(extensions.include, node, { subquery });
  const isNameFirst = childrenOf(node)[1]?.type.id === T.SubqueryName;
  return use(isNameFirst ? extensions.withNameAs : extensions.withAsName, node.firstChild ?? node, {
    subquery,
  });
}

/** Nodes that are an engine's syntax if they have a certain child. The first one is marked. */
const byChild = new Map<number, [child: number, SyntaxExtension]>([
  [T.SelectClause, [T.Comma, extensions.projectionCommas]],
  [T.OrderClause, [T.Comma, extensions.orderCommas]],
  [T.Aggregate, [T.Comma, extensions.separatorArgument]],
  [T.ConstructTemplate, [T.QuadsNotTriples, extensions.quadTemplate]],
]);

const UPDATES = new Set([
  ...[T.Load, T.Clear, T.Drop, T.Create],
  ...[T.InsertData, T.DeleteData, T.DeleteWhere, T.Modify],
]);

function useAt(node: TreeCursor, document: SparqlDocument): Use | null {
  const term = node.type.id;
  if (UPDATES.has(term)) return updateForm(node.node);
  const sign = byChild.get(term);
  if (sign) {
    const child = node.node.getChild(sign[0]);
    return child && use(sign[1], child.firstChild ?? child);
  }
  switch (term) {
    case T.NamedSubquery:
    case T.Include:
      return subqueryUse(node.node, document);
    case T.BareProjection:
      return bareProjection(node.node, document);
    case T.Unseparated:
      return use(extensions.unseparated, nextToken(document.text, node.from));
    case T.QuotedTriple:
      return use(extensions.quotedInExpression, node);
    case T.And:
    case T.Or: {
      const name = document.slice(node).toUpperCase();
      const instead = term === T.And ? "&&" : "||";
      return /^\w/.test(name) ? use(extensions.wordOperators, node, { name, instead }) : null;
    }
    case T.Statistic:
      return use(extensionsByTerm.get(term)!, node, { name: document.slice(node).toUpperCase() });
    default: {
      const syntax = extensionsByTerm.get(term);
      return syntax ? use(syntax, node) : null;
    }
  }
}

const usesIn = incrementalFold<Use>({
  move: moveSpan,
  leave(node, uses, start, document) {
    if (node.type.id === T.InlineData || node.type.id === T.ValuesClause) {
      // The only uses in there are quoted triples.
      for (const inner of uses.splice(start)) uses.push(use(extensions.quotedInData, inner));
    }
    const found = useAt(node, document);
    if (found) uses.push(found);
  },
});

function describe(found: Use, document: SparqlDocument): string {
  const { syntax, name, instead } = found;
  const standard = typeof instead === "function" ? instead(document.slice(found)) : instead;
  return `${name} is ${inWords(enginesWith(syntax))} syntax, not standard SPARQL${standard ? `. Write ${standard}` : ""}`;
}

export const vendorSyntax: Rule = (document, backend) => {
  const foreign = usesIn(document)
    .filter(({ syntax }) => !hasSyntax(backend?.engine, syntax))
    .sort(byPosition);
  // A named subquery and its INCLUDEs are one mistake.
  const reported = new Set(
    foreign.filter(({ syntax }) => syntax !== extensions.include).map(({ subquery }) => subquery),
  );
  // So are the two forms in `INSERT { … } DELETE { … } WHERE { … }`.
  const followsTemplate = ({ syntax, from }: Use, before: Use | undefined): boolean =>
    syntax === extensions.unseparated &&
    before?.syntax === extensions.withoutWhere &&
    nextToken(document.text, before.to).from === from;
  // With a mistake right behind it, `?s _:b .` rather lacks its predicate.
  const reach = (found: Use): Span =>
    found.syntax.term === T.BlankPredicate
      ? { ...found, to: nextToken(document.text, found.to).from }
      : found;
  return foreign
    .filter((found, index) => !followsTemplate(found, foreign[index - 1]))
    .filter(({ syntax, subquery }) => syntax !== extensions.include || !reported.has(subquery))
    .filter((found) => !document.isBroken(reach(found)))
    .map((found) => finding("vendor-syntax", found, describe(found, document)));
};
