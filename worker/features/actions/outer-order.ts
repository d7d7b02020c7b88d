// A sub-select's order does not carry outwards, so the query around it has to sort again.
import type { SyntaxNode } from "@lezer/common";
import { isKeyword } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { type Bindings, selectable } from "../../analysis/bindings.js";
import { isEngineVariable, labelSources } from "../../analysis/engine-variables.js";
import { isVolatile } from "../../analysis/join-order.js";
import { nodeOf, type Part } from "../../analysis/outline.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { columnOf, groupKeys, isGrouped, selectItems, starOf } from "../../analysis/select.js";
import { freshVariable } from "../../edits/fresh-names.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf, eachToken, isIri } from "../../syntax/nodes.js";
import type { Edit, Span } from "../../syntax/span.js";

export interface OuterOrder {
  clause: string;
  /** What the sub-select has to select as well, so that the clause sees it. */
  extraItems: string[];
}

function tokensIn(document: SparqlDocument, span: Span): (Span & { term: number })[] {
  const tokens: (Span & { term: number })[] = [];
  const collect = (term: number, from: number, to: number): void => {
    if (term !== T.Comment && from >= span.from && to <= span.to) tokens.push({ term, from, to });
  };
  eachToken(document.tree, collect, span.from, span.to);
  return tokens;
}

/** A clause on one line, without its comments, and with some of its nodes replaced by variables. */
export function codeOf(document: SparqlDocument, span: Span, replacements: Edit[] = []): string {
  const byStart = new Map(replacements.map((edit) => [edit.from, edit]));
  let code = "";
  let end = span.from;
  for (const token of tokensIn(document, span)) {
    if (token.from < end) continue;
    const edit = byStart.get(token.from);
    const fuses = edit && /\w/.test(document.text.charAt(edit.to));
    code +=
      (token.from > end ? " " : "") + (edit?.insert ?? document.slice(token)) + (fuses ? " " : "");
    end = (edit ?? token).to;
  }
  return code;
}

function withoutBrackets(expression: SyntaxNode): SyntaxNode {
  const inner = expression.type.id === T.BrackettedExpression && childrenOf(expression)[1];
  return inner ? withoutBrackets(inner) : expression;
}

/** The same for all spellings of an expression. */
function meaningOf(document: SparqlDocument, expression: SyntaxNode): string {
  const words = tokensIn(document, withoutBrackets(expression)).map((token) => {
    const text = document.slice(token);
    if (isKeyword(token.term) || token.term === T.BuiltInName) return text.toUpperCase();
    if (isIri(token.term)) return `<${prefixesOf(document).expand(token) ?? text}>`;
    return token.term === T.Var ? `?${text.slice(1)}` : text;
  });
  return words.join(" ");
}

function aliasesByMeaning(document: SparqlDocument, select: Part): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const item of selectItems(select).filter(({ term }) => term === T.Projection)) {
    const [, expression, , alias] = childrenOf(nodeOf(document, item));
    if (expression && alias && !isVolatile(document, expression))
      aliases.set(meaningOf(document, expression), document.slice(alias));
  }
  return aliases;
}

/** Writes sort keys in terms of what the sub-select hands out, and notes what that lacks. */
class KeyWriter {
  readonly extraItems = new Set<string>();
  /** False once a key needs something that cannot be selected. */
  isPossible = true;
  private readonly aliases: Map<string, string>;
  private readonly columns: Set<string | undefined>;
  private readonly matched: Bindings;
  private readonly groupKeys: Set<string>;

  constructor(
    private readonly source: SparqlDocument,
    private readonly select: Part,
  ) {
    this.aliases = aliasesByMeaning(source, select);
    this.columns = new Set(selectItems(select).map((item) => columnOf(item)?.name));
    this.matched = selectable(source, select);
    this.groupKeys = new Set(groupKeys(select, source.text).map(({ name }) => name));
  }

  write(condition: SyntaxNode): string {
    const expression = withoutBrackets(childrenOf(condition).at(-1) ?? condition);
    const replacements = this.replacementsIn(expression);
    const [only] = replacements;
    if (only?.from === expression.from && only.to === expression.to)
      return condition.getChild(T.DESC) ? `DESC(${only.insert})` : only.insert;
    return codeOf(this.source, condition, replacements);
  }

  private replacementsIn(node: SyntaxNode, isInPattern = false): Edit[] {
    const { from, to, type } = node;
    const name = type.id === T.Var ? this.source.text.slice(from + 1, to) : null;
    const mayBeAliased = !isInPattern && (name ? !this.columns.has(name) : node.firstChild);
    const alias = mayBeAliased ? this.aliasOf(node) : undefined;
    if (alias) return [{ from, to, insert: alias }];
    if (name) this.need(name);
    const isPattern = isInPattern || type.id === T.GroupGraphPattern;
    return childrenOf(node).flatMap((child) => this.replacementsIn(child, isPattern));
  }

  /** An aggregate can only be computed inside, so it gets an alias if it has none. */
  private aliasOf(expression: SyntaxNode): string | undefined {
    const meaning = meaningOf(this.source, expression);
    if (expression.type.id === T.Aggregate && !this.aliases.has(meaning)) {
      const alias = freshVariable(this.source, `order_${this.extraItems.size + 1}_key`);
      this.extraItems.add(`(${codeOf(this.source, expression)} AS ${alias})`);
      this.aliases.set(meaning, alias);
    }
    return this.aliases.get(meaning);
  }

  private need(name: string): void {
    if (starOf(this.select) || this.columns.has(name)) return;
    if (this.groupKeys.has(name)) this.extraItems.add(`?${name}`);
    else if (this.matched.has(name) || isEngineVariable(name)) {
      this.extraItems.add(`?${name}`);
      if (isGrouped(this.select)) this.isPossible = false;
      // Selecting `?xLabel` is what would make the label service fill it.
    } else if (labelSources(this.source, name).length > 0) this.isPossible = false;
  }
}

/** The ORDER BY that keeps the order of `select` when it is wrapped; null if there can be none. */
export function outerOrder(document: SparqlDocument, select: Part, order: Part): OuterOrder | null {
  const writer = new KeyWriter(document, select);
  const orderNode = nodeOf(document, order);
  const keys = orderNode.getChildren(T.OrderCondition).map((key) => writer.write(key));
  const extraItems = [...writer.extraItems];
  const head = nodeOf(document, select).getChild(T.SelectClause);
  // With another column, DISTINCT would keep other rows.
  const isClosed = starOf(select) ?? head?.getChild(T.DISTINCT) ?? head?.getChild(T.REDUCED);
  if (!writer.isPossible || (isClosed && extraItems.length > 0)) return null;
  const keyword = orderNode.getChild(T.INTERNAL) ? "INTERNAL SORT" : "ORDER";
  return { clause: `${keyword} BY ${keys.join(" ")}`, extraItems };
}
