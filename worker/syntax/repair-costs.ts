/**
 * What each step of a repair costs; the cheapest repair wins. Reading `SELCT` as SELECT is free.
 * For each cost, repair.test.ts has a text that is repaired differently without it.
 */
export const REPAIR_COSTS = {
  /** Supplying a term, a separator, an opening bracket, AS or BY. */
  oftenForgotten: 1,
  /** Supplying FILTER, SELECT, LIMIT, ORDER, UNION or `[`. */
  seldomForgotten: 1.3,
  anyKeyword: 1.6,
  /** Supplying a term as well, after one of the tokens that are often forgotten. */
  termAfterToken: 0.7,

  /** Ending what is open: paid once, and then for each token that it takes. */
  closing: 0.7,
  closingToken: 0.4,
  separatorAfterClosing: 0.6,

  /** Passing over a word or a character that is no SPARQL. */
  skippedJunk: 0.3,
  /** Passing over a separator or a closing bracket. */
  skippedMark: 1.45,
  skippedToken: 1.9,
  /** Added when the token that is passed over begins another line. */
  skippedLineBreak: 2,

  /** Added when the text fails again within the lookahead. */
  nextFailure: 1,
  /** Added to that, divided by the place of the failing token: the sooner, the worse. */
  earlyFailure: 6,
} as const;
