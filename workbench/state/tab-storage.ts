// How the tabs of two windows are joined, and what is stored of them when room is short.
import { newId, uniqueName } from "../text.js";
import type { ClosedTab, StoredTabs, Tab } from "./formats.js";
import { indexById, isEqual, merge } from "./merge.js";

/** `copy` now holds this window's text of the tab `original`. */
export interface Fork {
  original: Tab;
  copy: Tab;
}

const everyTab = ({ tabs, closed }: StoredTabs): Tab[] => [...tabs, ...closed];
const isClosed = (tab: Tab): tab is ClosedTab => tab.closing !== undefined;

export const asOpen = (tab: Tab): Tab => ({ ...tab, closing: undefined });

/** Where both windows have changed a tab's text, theirs stays in the tab and mine gets a new one. */
export function mergeTabs(
  base: StoredTabs,
  mine: StoredTabs,
  theirs: StoredTabs,
  onFork: (fork: Fork) => void,
): StoredTabs {
  if (isEqual(base, mine)) return theirs;
  const [was, their] = [indexById(everyTab(base)), indexById(everyTab(theirs))];
  const isEdited = ({ id, query }: Tab): boolean => query !== was.get(id)?.query;
  const titles = [...mine.tabs, ...theirs.tabs].map(({ title }) => title);
  let { active } = mine;

  const myTabs = everyTab(mine).flatMap((tab) => {
    const original = their.get(tab.id);
    if (!original || original.query === tab.query || !isEdited(tab) || !isEdited(original)) {
      return tab;
    }
    const copy = { ...tab, id: newId(), title: uniqueName(tab.title, titles) };
    titles.push(copy.title);
    if (active === tab.id) active = copy.id;
    onFork({ original, copy });
    return [original, copy];
  });

  // A tab is not closed under the hands of someone who is writing in it.
  const inUse = indexById(
    [...myTabs, ...theirs.tabs].filter((tab) => !isClosed(tab) && isEdited(tab)),
  );
  const all = merge(everyTab(base), myTabs, everyTab(theirs)).map((tab) =>
    inUse.has(tab.id) ? asOpen(tab) : tab,
  );
  const rest = merge(base, { ...mine, active }, theirs);
  return { ...rest, tabs: all.filter((tab) => !isClosed(tab)), closed: all.filter(isClosed) };
}

/** The tabs, open or closed, whose text is not the stored one. */
export function unsavedTabs(saved: StoredTabs, value: StoredTabs): Tab[] {
  const stored = indexById(everyTab(saved));
  return everyTab(value).filter(({ id, query }) => query !== stored.get(id)?.query);
}

/** `value` with ever more new texts held back, the largest first. Such a tab keeps its stored text. */
export function* withoutLargestChanges(
  saved: StoredTabs,
  value: StoredTabs,
): Generator<StoredTabs> {
  const stored = indexById(everyTab(saved));
  const growth = ({ id, query }: Tab): number => query.length - (stored.get(id)?.query.length ?? 0);
  const heldBack = new Set<string>();
  const reduce = <Of extends Tab>(tab: Of): Of[] => {
    if (!heldBack.has(tab.id)) return [tab];
    const earlier = stored.get(tab.id);
    return earlier ? [{ ...tab, query: earlier.query }] : [];
  };
  for (const { id } of unsavedTabs(saved, value).sort((a, b) => growth(b) - growth(a))) {
    heldBack.add(id);
    yield { ...value, tabs: value.tabs.flatMap(reduce), closed: value.closed.flatMap(reduce) };
  }
}
