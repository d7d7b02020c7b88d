import { clipped, counted } from "../../workbench/text.js";
import type { Outcome } from "../browser/file-store.js";
import type { Loaded } from "../endpoint/messages.js";

const MAX_NAMES = 4;

export const KEPT = "Files stay in this browser, and only until you reload or close the page.";

const triplesOf = (count: number): string => counted(count, "triple");

export function listOf(names: string[]): string {
  const shown = names.slice(0, MAX_NAMES).map((name) => clipped(name, 80));
  if (names.length > MAX_NAMES) shown.push(`${names.length - MAX_NAMES} more`);
  return new Intl.ListFormat("en-GB").format(shown);
}

/** One line about a file, for the list. */
export function contentsOf({ triples, named, copied }: Loaded): string {
  if (triples === 0) return "No new triples";
  if (copied) return `${triplesOf(triples)}, all in named graphs and copied to the default graph`;
  const inGraphs = named > 0 ? `, ${named.toLocaleString("en")} of them in named graphs` : "";
  return triplesOf(triples) + inGraphs;
}

export function summaryOf({ loaded, replaced }: Outcome): string {
  const names = (test: (file: Loaded) => unknown): string =>
    listOf(loaded.filter(test).map(({ name }) => name));
  const total = loaded.reduce((sum, { triples }) => sum + triples, 0);
  const empty = names(({ triples }) => triples === 0);
  const copied = names(({ copied }) => copied);
  const mixed = names(({ named, copied }) => named > 0 && !copied);
  const sentences = [
    total > 0 && `Loaded ${triplesOf(total)} from ${names(({ triples }) => triples > 0)}.`,
    replaced.length > 0 && `This replaces the earlier ${listOf(replaced)}.`,
    empty && `There are no new triples in ${empty}.`,
    copied && `All triples of ${copied} are in named graphs, so the default graph has a copy.`,
    mixed && `Reach the named graphs of ${mixed} with GRAPH.`,
    KEPT,
  ];
  return sentences.filter(Boolean).join(" ");
}
