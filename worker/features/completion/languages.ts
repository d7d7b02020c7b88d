import * as T from "../../../grammar/parser.terms.js";
import { eachToken } from "../../syntax/nodes.js";
import { continuationOf } from "./continuation.js";
import type { Cursor } from "./cursor.js";
import { Rank, type Suggestion, type Surroundings, TermKind } from "./suggestion.js";

const COMMON = "en de fr es it pt nl pl ru sv ar hi ja ko zh mul".split(" ");

/** The tags that the text has already, the preferred language, and some common ones. */
export function languageSuggestions(cursor: Cursor, { settings }: Surroundings): Suggestion[] {
  const { probe } = cursor;
  const likely = [`@${settings.completion.language}`];
  eachToken(probe.tree, (term, from, to) => {
    if (term === T.LANG_DIR) likely.push(probe.slice({ from, to }));
  });
  const continuation = continuationOf(cursor, settings);
  return [...new Set([...likely, ...COMMON.map((tag) => `@${tag}`)])].map((label) => ({
    label,
    text: label + continuation,
    kind: TermKind.language,
    description: "language",
    rank: likely.includes(label) ? Rank.likeliest : Rank.unlikely,
    reopens: continuation !== "",
  }));
}
