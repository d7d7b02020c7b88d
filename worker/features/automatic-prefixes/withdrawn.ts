// Tells a prefix whose PREFIX line the person has changed, commented out, moved or deleted from
// one that never had a line. Only the second kind is declared automatically.
import { isKeyword } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { difference, type SparqlDocument } from "../../syntax/document.js";
import { END } from "../../syntax/parser-state.js";
import type { Edit, Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";

const DECLARATIONS = [T.PREFIX, T.BASE, T.VERSION, T.DEFINE];
const PREFIX_LINE = /(#|^)[ \t]*PREFIX[ \t]+([^\s:#]*):[ \t]*</gim;

/** Where the first operation starts. By the tokens alone, since the prologue may be broken. */
export function prologueEnd({ text }: SparqlDocument): number {
  let token = nextToken(text, 0);
  while (token.term !== END && (!isKeyword(token.term) || DECLARATIONS.includes(token.term))) {
    token = nextToken(text, token.to);
  }
  return token.from;
}

function undeclaredUses(document: SparqlDocument): Map<string, Span[]> {
  const { undeclared } = prefixesOf(document);
  const start = undeclared.length > 0 ? prologueEnd(document) : 0;
  const uses = new Map<string, Span[]>();
  for (const use of undeclared.filter(({ from }) => from >= start)) {
    if (!uses.get(use.name)?.push(use)) uses.set(use.name, [use]);
  }
  return uses;
}

/** The prefixes whose line is commented out, or has been moved to where none can stand. */
function idleDeclarations(document: SparqlDocument): string[] {
  return [...document.text.matchAll(PREFIX_LINE)]
    .filter(({ 0: line, 1: hash, index: from }) => {
      return hash || document.isBroken({ from, to: from + line.length });
    })
    .map(([, , prefix = ""]) => prefix);
}

export class WithdrawnPrefixes {
  private previous: SparqlDocument | undefined;
  /** How often each is used. One more use asks for a declaration again. */
  private useCounts = new Map<string, number>();
  private idle: Set<string> | undefined;

  /** To be called with the versions of one document, in order. */
  follow(document: SparqlDocument): void {
    const { previous, useCounts } = this;
    if (!previous || previous === document) return void (this.previous = document);
    this.previous = document;
    this.useCounts = new Map();
    this.idle = undefined;
    let changed: Edit | undefined;
    for (const [prefix, uses] of undeclaredUses(document)) {
      const wasDeclared = prefixesOf(previous).declarationAt(prefix, Infinity) !== undefined;
      if (!wasDeclared && uses.length > (useCounts.get(prefix) ?? 0)) continue;
      const { from, insert } = (changed ??= difference(previous.text, document.text));
      const to = from + insert.length;
      const isPasted = uses.some((use) => from <= use.from && use.from + prefix.length < to);
      if (!isPasted) this.useCounts.set(prefix, uses.length);
    }
  }

  has(prefix: string): boolean {
    this.idle ??= new Set(this.previous && idleDeclarations(this.previous));
    return this.useCounts.has(prefix) || this.idle.has(prefix);
  }
}
