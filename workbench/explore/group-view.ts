// One predicate in the explorer, with its values, a page at a time.
import { button, fill, h, hasFocus } from "../dom.js";
import { describeBlanks } from "./blanks.js";
import { linksQuery } from "./first-query.js";
import { languageOf } from "../lookup/languages.js";
import { FIRST_VALUES, type Group, hasMore, loadValues, PAGE_SIZE, type Side } from "./links.js";
import { countText, failure, note } from "./parts.js";
import { link, type PageContext, renderBlank, renderValue } from "./values.js";

export interface GroupView {
  element: HTMLElement;
  /** Shows a count that has come later. */
  refresh: () => void;
}

/** Of a text in many languages, one is enough at first. */
function firstCount({ values }: Group): number {
  const tags = values.map(languageOf);
  const isTranslated = new Set(tags).size > FIRST_VALUES;
  return Math.min(
    FIRST_VALUES,
    isTranslated ? tags.filter((tag) => tag === tags[0]).length : Infinity,
  );
}

export function renderGroup(context: PageContext, side: Side, group: Group): GroupView {
  const { source } = context;
  const list = h("ul");
  const problem = h("div");
  const blankNote = h("div");
  const place = h("small");
  const small = { class: "explore-link explore-small" };
  const more = button("Show more", () => void showMore(), small);
  const write = (): void => context.write(linksQuery(source.target, side, group.predicate));
  const foot = h("div", { class: "explore-foot" }, place, more, button("Query all", write, small));
  /** An item for each value on show. Those of blank nodes are filled later. */
  const items: { item: HTMLElement; isBlank: boolean }[] = [];
  let isLoading = false;

  async function fillBlanks(): Promise<void> {
    const slots = items.filter(({ isBlank }) => isBlank);
    try {
      const { blanks, isCut } = await describeBlanks(source, side, group.predicate, slots.length);
      blanks.forEach((blank, at) => slots[at]?.item.replaceChildren(renderBlank(context, blank)));
      fill(blankNote, isCut && note("These blank nodes may hold more than is shown."));
    } catch (error) {
      if (source.signal.aborted) return;
      fill(
        blankNote,
        failure("The blank nodes could not be read.", error, () => void fillBlanks()),
      );
    }
  }

  /** Adds items until there are `count`, and leaves those on show where they are. */
  function show(count: number): void {
    const named = group.values.filter(({ type }) => type !== "bnode");
    const blank = group.values.filter(({ type }) => type === "bnode");
    const blanksShown = items.filter(({ isBlank }) => isBlank).length;
    const unseen = [...named.slice(items.length - blanksShown), ...blank.slice(blanksShown)];
    const added = unseen.slice(0, count - items.length).map((value) => ({
      item: h("li", { tabindex: -1 }, renderValue(context, value)),
      isBlank: value.type === "bnode",
    }));
    items.push(...added);
    list.append(...added.map(({ item }) => item));
    if (added.some(({ isBlank }) => isBlank)) void fillBlanks();

    const isWhole = items.length >= group.values.length && !hasMore(group);
    if (isWhole && hasFocus(more)) (added[0] ?? items.at(-1))?.item.focus();
    more.hidden = isWhole;
    foot.hidden = isWhole && items.length <= FIRST_VALUES;
    place.textContent = `${items.length.toLocaleString("en")} of ${countText(group)}`;
  }

  async function showMore(): Promise<void> {
    if (isLoading) return;
    isLoading = true;
    if (hasFocus(problem)) more.focus();
    fill(problem);
    more.textContent = "Loading…";
    try {
      const wanted = items.length + PAGE_SIZE;
      await loadValues(source, side, group, wanted);
      show(wanted);
    } catch (error) {
      fill(
        problem,
        failure("No more values could be read.", error, () => void showMore()),
      );
    }
    more.textContent = "Show more";
    isLoading = false;
  }

  show(firstCount(group));
  const name = source.target.names.short(group.predicate);
  const element = h(
    "div",
    { class: "explore-group", role: "group", "aria-label": name, tabindex: -1 },
    h("div", { class: "explore-key" }, link(context, group.predicate, "short")),
    h("div", {}, list, blankNote, foot, problem),
  );
  return { element, refresh: () => show(items.length) };
}
