import { type Tree, TreeFragment } from "@lezer/common";
import { ExternalTokenizer } from "@lezer/lr";
import { parser } from "../../grammar/parser.js";
import { sparqlTokens } from "../../grammar/tokens.js";
import { isTooDeep, isTooLarge, TOO_DEEP, TOO_LARGE } from "./limits.js";
import type { ParserState } from "./parser-state.js";
import { NestedTooDeeply, Recovery, type SyntaxFault } from "./recovery.js";
import { byPosition, type Span } from "./span.js";

export interface Parse {
  tree: Tree;
  faults: readonly SyntaxFault[];
  /** What may follow the last token. */
  endState: ParserState | null;
  /** The limit that the text is past, in words. The tree is empty then. */
  refusal: string | null;
  timeMs: number;
}

/** Lezer drops shorter unchanged stretches; its default of 128 would be most of a small query. */
export const SHORTEST_FRAGMENT = 32;

/** Nodes within one buffer cannot be reused, nor anything in a text of under four buffers. */
const bufferLengthFor = (text: string): number =>
  text.length < 512 ? 32 : text.length < 32_768 ? 64 : 256;

const MOST_ATTEMPTS = 3;

/** Keeps the parser from reusing any node at or beside these spans. */
function without(
  fragments: readonly TreeFragment[],
  spans: readonly Span[],
): readonly TreeFragment[] {
  let covered = 0;
  const changes = spans.toSorted(byPosition).map((span) => {
    const from = Math.max(covered, span.from - 1);
    covered = Math.max(from, span.to + 1);
    return { fromA: from, toA: covered, fromB: from, toB: covered };
  });
  return TreeFragment.applyChanges(fragments, changes, SHORTEST_FRAGMENT);
}

const damage = (fault: SyntaxFault): Span => ({ from: fault.from, to: fault.damageTo });

/** The fault-free parts of a parse: each parse meets every fault itself, and so lists them all. */
export function reusableParts({ tree, faults, refusal }: Parse): readonly TreeFragment[] {
  return refusal ? [] : without(TreeFragment.addTree(tree), faults.map(damage));
}

/** That of the parse under way. No parse starts within another. */
let recovery: Recovery | null = null;
const tokenizer = new ExternalTokenizer((input, stack) => recovery?.readToken(input, stack), {
  contextual: true,
});
const parsers = new Map<number, typeof parser>();

function run(text: string, fragments: readonly TreeFragment[]): [Tree, Recovery] {
  const bufferLength = bufferLengthFor(text);
  const configured =
    parsers.get(bufferLength) ??
    parser.configure({ tokenizers: [{ from: sparqlTokens, to: tokenizer }], bufferLength });
  parsers.set(bufferLength, configured);
  recovery = new Recovery(text);
  try {
    return [configured.parse(text, fragments), recovery];
  } finally {
    recovery = null;
  }
}

function refuse(refusal: string): Parse {
  return { tree: parser.parse(""), faults: [], endState: null, refusal, timeMs: 0 };
}

export function parse(text: string, fragments: readonly TreeFragment[]): Parse {
  if (isTooLarge(text)) return refuse(TOO_LARGE);
  const startedAt = performance.now();
  try {
    for (let attempt = 1; ; attempt++) {
      const [tree, { faults, unsettled, endState }] = run(text, fragments);
      if (unsettled.length === 0 || fragments.length === 0) {
        if (isTooDeep(tree)) return refuse(TOO_DEEP);
        return { tree, faults, endState, refusal: null, timeMs: performance.now() - startedAt };
      }
      fragments = attempt < MOST_ATTEMPTS ? without(fragments, unsettled.map(damage)) : [];
    }
  } catch (error) {
    // Lezer builds its tree by recursion, and may run out of stack before the depth is known.
    if (error instanceof NestedTooDeeply || error instanceof RangeError) return refuse(TOO_DEEP);
    throw error;
  }
}
