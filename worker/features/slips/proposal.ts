import type { Edit } from "../../syntax/span.js";
import type { Site } from "./site.js";

/** An edit that may be what the author meant. It counts only if the text then fits the grammar. */
export interface Proposal {
  title: string;
  edits: Edit[];
  /** One of `COST`, plus whatever speaks against it. The cheapest is preferred. */
  cost: number;
  /** What the Error says, where the token that does not fit would give the wrong idea. */
  message?: string;
  /** It adds something that the text does not tell, so it is never applied unseen. */
  isGuess?: boolean;
  /** It puts text elsewhere, and leaves that as it is. */
  movesText?: boolean;
}

export type Proposer = (site: Site) => Proposal[];

export const allOf =
  (...proposers: Proposer[]): Proposer =>
  (site) =>
    proposers.flatMap((propose) => propose(site));

export const COST = {
  /** The text shows what was meant: `“a”`, `AND`, `SELCT`. */
  evident: 0,
  /** One mark is missing, wrong or too many. */
  mark: 1,
  /** A pair of marks or a keyword is missing, or a clause has to move. */
  phrase: 2,
  /** It parses, and little else speaks for it. */
  longShot: 3,
} as const;

/** For each token of distance, or each rank: too little to outweigh any reason. */
export const TIE_BREAK = { place: 0.001, rank: 0.01 } as const;

/** A proposal that costs less than this much more than the best one leaves the best one in doubt. */
export const DOUBT = 1;
