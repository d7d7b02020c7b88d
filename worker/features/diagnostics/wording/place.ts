import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../../syntax/document.js";
import { enclosing, tokenBefore } from "../../../syntax/nodes.js";
import type { ParserState } from "../../../syntax/parser-state.js";
import { failedAgain, type UnexpectedToken } from "../../../syntax/recovery.js";
import { nextToken } from "../../../syntax/token-stream.js";
import { quote } from "../rule.js";

/** A token that does not fit, and what stands around it. */
export class Place {
  readonly term: number;
  readonly state: ParserState;
  /** The token as a message quotes it. */
  readonly found: string;
  readonly previous: SyntaxNode | null;
  /** Whether supplying what is missing was all it took to parse on. */
  readonly isSettledByInsertion: boolean;

  constructor(
    readonly document: SparqlDocument,
    readonly fault: UnexpectedToken,
  ) {
    this.term = fault.term;
    this.state = fault.state;
    this.found = quote(document, fault);
    this.previous = tokenBefore(document.tree, fault.from);
    this.isSettledByInsertion = fault.repair.skipTo === fault.from && !failedAgain(fault);
  }

  get nextTerm(): number {
    return nextToken(this.document.text, this.fault.to).term;
  }

  follows(...terms: number[]): boolean {
    return this.previous !== null && terms.includes(this.previous.type.id);
  }

  /** As `follows`, with no space between. */
  adjoins(...terms: number[]): boolean {
    return this.follows(...terms) && this.previous?.to === this.fault.from;
  }

  /** Whether the token before lies in one of these nodes, within the innermost group. */
  isWithin(...terms: number[]): boolean {
    return terms.includes(
      enclosing(this.previous, ...terms, T.GroupGraphPattern)?.type.id ?? T.Unit,
    );
  }

  startsWith(...texts: string[]): boolean {
    return texts.some((text) => this.document.text.startsWith(text, this.fault.from));
  }
}
