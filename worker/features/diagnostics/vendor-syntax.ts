import type { SyntaxNode, TreeCursor } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { engineProfile, type VendorSyntax } from "../../endpoint/engines.js";
import { ENGINES } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { incrementalFold } from "../../syntax/fold.js";
import { childrenOf } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/span.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { finding, quote, type Rule } from "./rule.js";

interface Use extends Span {
  syntax: VendorSyntax;
  what: string;
  /** How the standard says it. */
  instead: string;
  /** The subquery that a WITH defines or an INCLUDE refers to. */
  subquery: string;
}

const use = (
  syntax: VendorSyntax,
  { from, to }: Span,
  what: string,
  instead = "",
  subquery = "",
): Use => ({ syntax, from, to, what, instead, subquery });

const SUB_SELECT = "a sub-select, { SELECT … }, where it is included";

function bareProjection(node: SyntaxNode, document: SparqlDocument): Use {
  const children = childrenOf(node);
  const as = children.find(({ type }) => type.id === T.AS);
  const [first, ...others] = as ? children.slice(0, children.indexOf(as)) : children;
  const trim = Number(first?.type.id === T.BrackettedExpression && others.length === 0);
  const value = { from: node.from + trim, to: (others.at(-1) ?? first ?? node).to - trim };
  const expression = quote(document, value);
  if (!as && soleTerm(document.slice(value)) === T.Var)
    return use("bare-projection", node, "A selected variable in brackets", expression);
  const name = as && node.lastChild ? quote(document, node.lastChild) : "?name";
  const what = as ? "AS without brackets around it" : "Selecting an expression without AS";
  return use("bare-projection", node, what, `(${expression} AS ${name})`);
}

function subqueryUse(node: SyntaxNode, document: SparqlDocument): Use {
  const name = node.getChild(T.SubqueryName);
  const subquery = name ? document.slice(name) : "";
  if (node.type.id === T.Include) return use("include", node, "INCLUDE", SUB_SELECT, subquery);
  const keyword = node.firstChild ?? node;
  return childrenOf(node)[1]?.type.id === T.SubqueryName
    ? use("with-name-as", keyword, "WITH %name AS { … }", SUB_SELECT, subquery)
    : use("with-as-name", keyword, "WITH { … } AS %name", SUB_SELECT, subquery);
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
      return (
        comma &&
        use("projection-commas", comma, "A comma in SELECT", "spaces between the variables")
      );
    }
    case T.LanguagePrefix:
      return use(
        "language-prefix",
        node,
        "A language before a predicate",
        `FILTER (LANG(?object) = "${document.slice(node).slice(1, -1)}")`,
      );
    case T.PathRepeat:
      return use(
        "path-repeat",
        node,
        "A counted path step",
        "the step repeated with /, and ? for optional ones",
      );
    case T.STDEV:
      return use("stdev", node, "STDEV");
    case T.TEXTLIMIT:
      return use("textlimit", node, "TEXTLIMIT");
    case T.INTERNAL:
      return use("internal-sort", node, "INTERNAL SORT BY", "ORDER BY");
    case T.DEFINE:
      return use("define", node, "DEFINE");
    case T.OPTION:
      return use("option", node, "OPTION (…)");
    case T.LIKE:
      return use("like", node, "LIKE", "REGEX or CONTAINS");
    case T.LATERAL:
      return use("lateral", node, "LATERAL");
    case T.LET:
      return use("let", node, "LET", "BIND (expression AS ?name)");
    default:
      return null;
  }
}

const usesIn = incrementalFold<Use>({
  move: (found, distance) => ({ ...found, from: found.from + distance, to: found.to + distance }),
  leave(node, uses, _start, document) {
    const found = useAt(node, document);
    if (found) uses.push(found);
  },
});

function describe({ syntax, what, instead }: Use): string {
  const engines = ENGINES.filter((engine) => engineProfile(engine).syntax.includes(syntax));
  const named =
    engines.length > 1 ? `${engines.slice(0, -1).join(", ")} and ${engines.at(-1)}` : engines[0];
  return `${what} is ${named} syntax, not standard SPARQL${instead && `. Write ${instead}`}`;
}

export const vendorSyntax: Rule = (document, backend) => {
  const accepted = engineProfile(backend?.engine ?? null).syntax;
  const foreign = usesIn(document).filter(({ syntax }) => !accepted.includes(syntax));
  // A named subquery and its INCLUDEs are one mistake.
  const reported = new Set(
    foreign.filter(({ syntax }) => syntax !== "include").map(({ subquery }) => subquery),
  );
  return foreign
    .filter(({ syntax, subquery }) => syntax !== "include" || !reported.has(subquery))
    .filter((found) => !document.isBroken(found))
    .map((found) => finding("vendor-syntax", found, describe(found)));
};
