import { newId, uniqueName } from "../text.js";
import { type ClosedTab, type StoredTabs, type Tab, tabsFormat } from "./formats.js";
import { Observable } from "./observable.js";
import { type Shelf, Stored } from "./stored.js";
import { asOpen, type Fork, mergeTabs, unsavedTabs, withoutLargestChanges } from "./tab-storage.js";

export type TabContent = Pick<Tab, "title" | "query" | "endpoint">;

export function blankTab(endpoint: string): TabContent {
  return { title: "Query", query: "", endpoint };
}

const isBlank = ({ query }: Tab): boolean => !/\S/.test(query);

/** The query tabs, of which there is always one. Windows share them; each has its active one. */
export class Tabs extends Observable {
  active!: Tab;
  /** Called before the tabs change or are read anew, to put in what an editor still holds. */
  collect = (): void => {};
  private activeId: string | undefined;
  private readonly stored: Stored<StoredTabs>;
  private readonly forkListeners: ((fork: Fork) => void)[] = [];

  constructor(
    shelf: Shelf,
    private readonly first: TabContent,
  ) {
    super();
    this.stored = new Stored<StoredTabs>("tabs", tabsFormat, { tabs: [], closed: [] }, shelf, {
      merge: (base, mine, theirs) => mergeTabs(base, mine, theirs, (fork) => this.follow(fork)),
      fallbacks: withoutLargestChanges,
    });
    this.activeId = this.stored.value.active;
    this.stored.watch(() => {
      const active = this.all.find(({ id }) => id === this.activeId) ?? this.all[0];
      if (!active) return this.open(first);
      this.active = active;
      this.activeId = active.id;
      this.changed();
    });
  }

  get all(): Tab[] {
    return this.stored.value.tabs;
  }

  /** The last one closed comes first. */
  get closed(): ClosedTab[] {
    return this.stored.value.closed.toSorted((a, b) => b.closing.time - a.closing.time);
  }

  /** The tabs, open or closed, with a text of the user's that a reload would lose. */
  get unsaved(): Tab[] {
    const tabs = unsavedTabs(this.stored.saved, this.stored.value);
    return tabs.filter((tab) => !isBlank(tab) && tab.query !== this.first.query);
  }

  /** Calls `listener` when this window's text moves to a new tab, before the watchers hear of it. */
  onFork(listener: (fork: Fork) => void): void {
    this.forkListeners.push(listener);
  }

  /** Takes up what another window has stored, and stores what is still unsaved here. */
  refresh(): void {
    this.collect();
    this.stored.refresh();
  }

  open(content: TabContent): void {
    this.change(({ tabs }) => ({ tabs: [...tabs, this.admit({ ...content, id: newId() })] }));
  }

  activate(id: string): void {
    this.change(() => {
      this.activeId = id;
      return {};
    });
  }

  edit(id: string, change: Partial<TabContent>): void {
    this.change(({ tabs }) => ({
      tabs: tabs.map((tab) => (tab.id === id ? { ...tab, ...change } : tab)),
    }));
  }

  /** A tab that holds any text goes to the closed ones. */
  close(id: string): void {
    this.change(({ tabs, closed }) => {
      const position = tabs.findIndex((tab) => tab.id === id);
      const tab = tabs[position];
      if (!tab) return {};
      const left = tabs.toSpliced(position, 1);
      if (left.length === 0) left.push({ ...blankTab(tab.endpoint), id: newId() });
      if (id === this.activeId) this.activeId = (left[position] ?? left.at(-1))?.id;
      const entry = { ...tab, closing: { time: Date.now(), position } };
      return { tabs: left, closed: isBlank(tab) ? closed : [entry, ...closed] };
    });
  }

  reopen(id: string): void {
    this.change(({ tabs, closed }) => {
      const tab = closed.find((other) => other.id === id);
      if (!tab) return {};
      return {
        tabs: tabs.toSpliced(tab.closing.position, 0, this.admit(asOpen(tab))),
        closed: closed.filter((other) => other !== tab),
      };
    });
  }

  /** Deletes closed tabs. Returns a function that puts them back. */
  discard(discarded: ClosedTab[]): () => void {
    const ids = new Set(discarded.map(({ id }) => id));
    this.change(({ closed }) => ({ closed: closed.filter(({ id }) => !ids.has(id)) }));
    return () =>
      this.change(({ tabs, closed }) => {
        const present = new Set([...tabs, ...closed].map(({ id }) => id));
        return { closed: [...closed, ...discarded.filter(({ id }) => !present.has(id))] };
      });
  }

  /** Makes a tab that is about to be added the active one, under a title of its own. */
  private admit(tab: Tab): Tab {
    this.activeId = tab.id;
    const titles = this.all.map(({ title }) => title);
    return { ...tab, title: uniqueName(tab.title, titles) };
  }

  private follow(fork: Fork): void {
    if (this.activeId === fork.original.id) this.activeId = fork.copy.id;
    for (const listener of this.forkListeners) listener(fork);
  }

  private change(change: (value: StoredTabs) => Partial<StoredTabs>): void {
    this.collect();
    this.stored.update((value) => ({ ...value, ...change(value), active: this.activeId }));
  }
}
