// The outgoing or the incoming triples in the explorer.
import { button, fill, h, hasFocus } from "../dom.js";
import { type GroupView, renderGroup } from "./group-view.js";
import {
  countLinks,
  findLinks,
  type Group,
  type Links,
  loadFirstValues,
  type Side,
} from "./links.js";
import { note, PATIENCE_MS, waiting } from "./parts.js";
import type { PageContext } from "./values.js";

const GROUPS_AT_ONCE = 30;
const NONE = { outgoing: "No triple starts here.", incoming: "No triple points here." };

function caveat({ groups, isPartial }: Links): string {
  const isUncounted = groups.some(({ isLowerBound }) => isLowerBound);
  const sentences = [
    isUncounted && "The endpoint did not count them all: a number with + is a minimum.",
    isPartial && "There may be more properties.",
  ];
  return sentences.filter(Boolean).join(" ");
}

/** Fills `parent`. Slow counts join what is on show, and `onShown` is then called again. */
export async function showSide(
  context: PageContext,
  side: Side,
  parent: HTMLElement,
  onShown: (groups: Group[]) => void,
): Promise<void> {
  const { source } = context;
  const first = await findLinks(source, side);
  if (first.groups.length === 0) return fill(parent, note(NONE[side.direction]));

  const status = h("div");
  const list = h("div");
  const views = new Map<Group, GroupView>();
  const taken = new Set<Group>();
  let groups = first.groups;
  const addSome = async (count: number): Promise<void> => {
    const batch = groups.filter((group) => !taken.has(group)).slice(0, Math.max(count, 0));
    for (const group of batch) taken.add(group);
    await loadFirstValues(source, side, batch);
    for (const group of batch) views.set(group, renderGroup(context, side, group));
    const added = batch.flatMap((group) => views.get(group)?.element ?? []);
    list.append(...added);
    if (hasFocus(more)) added[0]?.focus();
    more.hidden = taken.size === groups.length;
    more.textContent = `Show more properties (${groups.length - taken.size})`;
  };
  // It fails only when the page has gone.
  const showMore = (): Promise<void> => addSome(GROUPS_AT_ONCE).catch(() => undefined);
  const more = button("", showMore, { class: "explore-more" });
  const show = async (links: Links, remark: HTMLElement | ""): Promise<void> => {
    groups = links.groups;
    await addSome(GROUPS_AT_ONCE - taken.size);
    for (const view of views.values()) view.refresh();
    fill(status, remark);
    if (list.parentNode !== parent) fill(parent, status, list, more);
    onShown(groups);
  };

  const counting = first.isPartial ? countLinks(source, side, groups) : Promise.resolve(first);
  const patience = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  if (!(await Promise.race([counting, patience]))) {
    await show(first, waiting("Still counting, and looking for more properties…"));
  }
  const counted = await counting;
  await show(counted, caveat(counted) && note(caveat(counted)));
}
