import { newId, uniqueName } from "../text.js";
import { type ClosedTab, type StoredTabs, type Tab, tabsFormat } from "./formats.js";
import { Observable } from "./observable.js";
import { type StorageAccess, Stored } from "./stored.js";
import { asOpen, type Fork, mergeTabs, unsavedTabs, withoutLargestChanges } from "./tab-storage.js";

export type TabContent = Pick<Tab, "title" | "query" | "endpoint">;

export function blankTab(endpoint: string): TabContent {
  return { title: "Query", query: "", endpoint };
}

const isBlank = ({ query }: Tab): boolean => !/\S/.test(query);

/** The query tabs, of which there is always one. Windows share them; each has its active one. */
export class Tabs extends Observable {
  /** One that another window closes stays active here, so that no key lands in another query. */
  active!: Tab;
  /** Called before the tabs change or are read anew, to put in what an editor still holds. */
  collect = (): void => {};
  /** With no tab bar, what is opened takes the place of the active tab's content. */
  isSingle = false;
  private activeId: string | undefined;
  private readonly stored: Stored<StoredTabs>;
  private readonly forkListeners: ((fork: Fork) => void)[] = [];

  constructor(
    access: StorageAccess,
    private readonly first: TabContent,
  ) {
    super();
    this.stored = new Stored<StoredTabs>("tabs", tabsFormat, { tabs: [], closed: [] }, access, {
      merge: (base, mine, theirs) => mergeTabs(base, mine, theirs, (fork) => this.follow(fork)),
      fallbacks: withoutLargestChanges,
    });
    this.activeId = this.stored.value.active;
    this.stored.watch(() => {
      const active = this.findActive() ?? this.all[0];
      if (!active) return this.add(first);
      this.active = active;
      this.activeId = active.id;
      this.changed();
    });
  }

  get all(): Tab[] {
    return this.stored.value.tabs;
  }

  get isActiveClosed(): boolean {
    return !this.all.some(({ id }) => id === this.active.id);
  }

  /** The tabs of this window's tab bar. */
  get shown(): Tab[] {
    return this.isActiveClosed ? [...this.all, this.active] : this.all;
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
    if (this.isSingle) this.edit(this.active.id, content);
    else this.add(content);
  }

  activate(id: string): void {
    this.change(() => {
      this.activeId = id;
      return {};
    });
  }

  /** A tab that another window has closed is opened again by this. */
  edit(id: string, change: Partial<TabContent>): void {
    this.change((value) => {
      const { tabs, closed } = id === this.active.id ? this.withReopened(value, id) : value;
      return { tabs: tabs.map((tab) => (tab.id === id ? { ...tab, ...change } : tab)), closed };
    });
  }

  /** A tab that holds any text goes to the closed ones. */
  close(id: string): void {
    this.change(({ tabs, closed }) => {
      const position = tabs.findIndex((tab) => tab.id === id);
      const tab = tabs[position];
      if (!tab) {
        if (id === this.activeId) this.activeId = tabs.at(-1)?.id;
        return {};
      }
      const left = tabs.toSpliced(position, 1);
      if (left.length === 0) left.push({ ...blankTab(tab.endpoint), id: newId() });
      if (id === this.activeId) this.activeId = (left[position] ?? left.at(-1))?.id;
      const entry = { ...tab, closing: { time: Date.now(), position } };
      return { tabs: left, closed: isBlank(tab) ? closed : [entry, ...closed] };
    });
  }

  reopen(id: string): void {
    this.change((value) => this.withReopened(value, id));
  }

  /** Deletes closed tabs. Returns a function that puts them back, as they were at that moment. */
  discard(chosen: Pick<Tab, "id">[]): () => void {
    const ids = new Set(chosen.map(({ id }) => id));
    let discarded: ClosedTab[] = [];
    this.change(({ closed }) => {
      discarded = closed.filter(({ id }) => ids.has(id));
      return { closed: closed.filter(({ id }) => !ids.has(id)) };
    });
    return () =>
      this.change(({ tabs, closed }) => {
        const present = new Set([...tabs, ...closed].map(({ id }) => id));
        return { closed: [...closed, ...discarded.filter(({ id }) => !present.has(id))] };
      });
  }

  private add(content: TabContent): void {
    this.change(({ tabs }) => ({ tabs: [...tabs, this.admit({ ...content, id: newId() })] }));
  }

  private withReopened(value: StoredTabs, id: string): StoredTabs {
    const kept = value.closed.find((other) => other.id === id);
    const tab = kept ?? (id === this.active.id && this.isActiveClosed && this.active);
    if (!tab) return value;
    return {
      ...value,
      tabs: value.tabs.toSpliced(kept?.closing.position ?? Infinity, 0, this.admit(asOpen(tab))),
      closed: value.closed.filter((other) => other !== kept),
    };
  }

  private findActive(): Tab | undefined {
    const isActive = ({ id }: Tab): boolean => id === this.activeId;
    const open = this.all.find(isActive);
    if (open || !this.active || !isActive(this.active)) return open;
    return asOpen(this.closed.find(isActive) ?? this.active);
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
