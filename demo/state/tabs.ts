import { newId, uniqueName } from "../text.js";
import type { StoredTabs, Tab } from "./formats.js";
import { Observable } from "./observable.js";
import type { Stored } from "./stored.js";

export type TabContent = Pick<Tab, "title" | "query" | "endpoint">;

export function blankTab(endpoint: string): TabContent {
  return { title: "Query", query: "", endpoint };
}

/** The query tabs, of which there is always one. Windows share them; each has its active one. */
export class Tabs extends Observable {
  active!: Tab;
  private activeId: string | undefined;

  constructor(
    private readonly stored: Stored<StoredTabs>,
    first: TabContent,
  ) {
    super();
    this.activeId = stored.value.active;
    stored.watch(() => {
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

  open(content: TabContent, position = Infinity): void {
    const titles = this.all.map(({ title }) => title);
    const tab = { ...content, id: newId(), title: uniqueName(content.title, titles) };
    this.activeId = tab.id;
    this.change((tabs) => tabs.toSpliced(position, 0, tab));
  }

  activate(id: string): void {
    this.activeId = id;
    this.change((tabs) => tabs);
  }

  edit(id: string, change: Partial<TabContent>): void {
    this.change((tabs) => tabs.map((tab) => (tab.id === id ? { ...tab, ...change } : tab)));
  }

  /** Returns a function that brings the tab back. */
  close(closed: Tab): () => void {
    const position = this.all.findIndex(({ id }) => id === closed.id);
    if (this.all.length === 1) this.open(blankTab(closed.endpoint));
    if (closed.id === this.activeId) {
      this.activeId = (this.all[position + 1] ?? this.all[position - 1])?.id;
    }
    this.change((tabs) => tabs.filter(({ id }) => id !== closed.id));
    return () => this.open(closed, position);
  }

  private change(change: (tabs: Tab[]) => Tab[]): void {
    this.stored.update((value) => ({ ...value, tabs: change(value.tabs), active: this.activeId }));
  }
}
