// A sub-select's order does not carry outwards, so the query around it has to sort again.
import * as T from "../../../grammar/parser.terms.js";
import { type Bindings, matchedBy } from "../../analysis/bindings.js";
import { isEngineVariable, labelSources } from "../../analysis/engine-variables.js";
import { isVolatile } from "../../analysis/join-order.js";
import { meaningOf, type Operation, type Part } from "../../analysis/model/index.js";
import { freshVariable } from "../../edits/fresh-names.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { eachToken } from "../../syntax/nodes.js";
import type { Edit, Span } from "../../syntax/span.js";

export interface OuterOrder {
  clause: string;
  /** What the sub-select has to select as well, so that the clause sees it. */
  extraItems: string[];
}

/** A clause on one line, without its comments, and with some of its nodes replaced by variables. */
export function codeOf(document: SparqlDocument, span: Span, replacements: Edit[] = []): string {
  const byStart = new Map(replacements.map((edit) => [edit.from, edit]));
  let code = "";
  let end = span.from;
  eachToken(
    document.tree,
    (term, from, to) => {
      const token = { from, to };
      if (term === T.Comment || from < end || to > span.to) return;
      const edit = byStart.get(token.from);
      const fuses = edit && /\w/.test(document.text.charAt(edit.to));
      code +=
        (token.from > end ? " " : "") +
        (edit?.insert ?? document.slice(token)) +
        (fuses ? " " : "");
      end = (edit ?? token).to;
    },
    span.from,
    span.to,
  );
  return code;
}

function aliasesByMeaning({ items }: Operation): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const { value, target } of items.filter((item) => item.is(T.Projection))) {
    if (value && target && !isVolatile(value)) aliases.set(meaningOf(value), target.text);
  }
  return aliases;
}

/** Writes sort keys in terms of what the sub-select hands out, and notes what that lacks. */
class KeyWriter {
  readonly extraItems = new Set<string>();
  /** False once a key needs something that cannot be selected. */
  isPossible = true;
  private readonly aliases: Map<string, string>;
  private readonly columns: Set<string>;
  private readonly matched: Bindings;
  private readonly groupKeys: Set<string>;
  private readonly source: SparqlDocument;

  constructor(private readonly select: Operation) {
    this.source = select.model.document;
    this.aliases = aliasesByMeaning(select);
    this.columns = new Set(select.columns.map(({ name }) => name));
    this.matched = matchedBy(select);
    this.groupKeys = new Set(select.groupKeys.map(({ name }) => name));
  }

  write(condition: Part): string {
    const expression = condition.members.at(-1) ?? condition;
    const replacements = this.replacementsIn(expression);
    const [only] = replacements;
    if (only?.from === expression.from && only.to === expression.to)
      return condition.child(T.DESC) ? `DESC(${only.insert})` : only.insert;
    return codeOf(this.source, condition, replacements);
  }

  private replacementsIn(part: Part, isInPattern = false): Edit[] {
    const { from, to, term, name } = part;
    const mayBeAliased = term === T.Var ? !this.columns.has(name) : part.children.length > 0;
    const alias = mayBeAliased && !isInPattern ? this.aliasOf(part) : undefined;
    if (alias) return [{ from, to, insert: alias }];
    if (term === T.Var) this.need(name);
    const isPattern = isInPattern || term === T.GroupGraphPattern;
    return part.members.flatMap((child) => this.replacementsIn(child, isPattern));
  }

  /** An aggregate can only be computed inside, so it gets an alias if it has none. */
  private aliasOf(expression: Part): string | undefined {
    const meaning = meaningOf(expression);
    if (expression.term === T.Aggregate && !this.aliases.has(meaning)) {
      const alias = freshVariable(this.source, `order_${this.extraItems.size + 1}_key`);
      this.extraItems.add(`(${codeOf(this.source, expression)} AS ${alias})`);
      this.aliases.set(meaning, alias);
    }
    return this.aliases.get(meaning);
  }

  private need(name: string): void {
    if (this.select.star || this.columns.has(name)) return;
    if (this.groupKeys.has(name)) this.extraItems.add(`?${name}`);
    else if (this.matched.has(name) || isEngineVariable(name)) {
      this.extraItems.add(`?${name}`);
      if (this.select.isGrouped) this.isPossible = false;
      // Selecting `?xLabel` is what would make the label service fill it.
    } else if (labelSources(this.source, name).length > 0) this.isPossible = false;
  }
}

/** The ORDER BY that keeps the order of `select` when it is wrapped; null if there can be none. */
export function outerOrder(select: Operation, order: Part): OuterOrder | null {
  const writer = new KeyWriter(select);
  const keys = order.members.map((key) => writer.write(key));
  const extraItems = [...writer.extraItems];
  const head = select.child(T.SelectClause);
  // With another column, DISTINCT would keep other rows.
  const isClosed = select.star ?? head?.child(T.DISTINCT) ?? head?.child(T.REDUCED);
  if (!writer.isPossible || (isClosed && extraItems.length > 0)) return null;
  const keyword = order.syntax.getChild(T.INTERNAL) ? "INTERNAL SORT" : "ORDER";
  return { clause: `${keyword} BY ${keys.join(" ")}`, extraItems };
}
