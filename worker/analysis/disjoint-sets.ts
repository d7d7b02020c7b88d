/** Union-find: tells which items were joined, directly or not. */
export class DisjointSets<Item> {
  private readonly parents = new Map<Item, Item>();

  /** The item that stands for all that are joined to this one. */
  find(item: Item): Item {
    for (
      let parent = this.parents.get(item);
      parent !== undefined;
      parent = this.parents.get(item)
    ) {
      const grandparent = this.parents.get(parent);
      if (grandparent === undefined) return parent;
      this.parents.set(item, grandparent);
      item = grandparent;
    }
    return item;
  }

  join(a: Item, b: Item): void {
    const [first, second] = [this.find(a), this.find(b)];
    if (first !== second) this.parents.set(second, first);
  }
}
