// SELECT ?s, ?o { ?s ?p ?o }
// SELECT ?s ?o { ?s ?p ?o }
import type { SyntaxNode, TreeCursor } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import type { SyntaxExtension } from "../../dialects/dialect.js";
import * as extensions from "../../dialects/extensions.js";
import { enginesWith, hasSyntax, inWords, syntaxExtensions } from "../../dialects/index.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { incrementalFold } from "../../syntax/fold.js";
import { childrenOf } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/span.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { finding, quote, type Rule } from "./rule.js";

interface Use extends Span, Pick<SyntaxExtension, "name" | "instead"> {
  syntax: SyntaxExtension;
  /** The subquery that a WITH defines or an INCLUDE refers to. */
  subquery?: string;
}

const use = (syntax: SyntaxExtension, { from, to }: Span, details?: Partial<Use>): Use => ({
  syntax,
  from,
  to,
  name: syntax.name,
  instead: syntax.instead,
  ...details,
});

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

function useAt(node: TreeCursor, document: SparqlDocument): Use | null {
  switch (node.type.id) {
    case T.NamedSubquery:
    case T.Include:
      return subqueryUse(node.node, document);
    case T.BareProjection:
      return bareProjection(node.node, document);
    case T.SelectClause: {
      const comma = node.node.getChild(T.Comma);
      return comma && use(extensions.projectionCommas, comma);
    }
    default: {
      const syntax = extensionsByTerm.get(node.type.id);
      return syntax ? use(syntax, node) : null;
    }
  }
}

const usesIn = incrementalFold<Use>({
  move: (found, distance) => ({ ...found, from: found.from + distance, to: found.to + distance }),
  leave(node, uses, _start, document) {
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
  const foreign = usesIn(document).filter(({ syntax }) => !hasSyntax(backend?.engine, syntax));
  // A named subquery and its INCLUDEs are one mistake.
  const reported = new Set(
    foreign.filter(({ syntax }) => syntax !== extensions.include).map(({ subquery }) => subquery),
  );
  return foreign
    .filter(({ syntax, subquery }) => syntax !== extensions.include || !reported.has(subquery))
    .filter((found) => !document.isBroken(found))
    .map((found) => finding("vendor-syntax", found, describe(found, document)));
};
