// Counts the solutions of selections from a list of elements, with as few and as cheap probes as it can.
import type { Element } from "./elements.js";
import { CAP, type ProbedQuery, textOf } from "./query.js";

export const without = (elements: Element[], ...gone: Element[]): Element[] =>
  elements.filter((element) => !gone.includes(element));

export const shareVariable = (a: Element, b: Element): boolean =>
  a.variables.some((name) => b.variables.includes(name));

/** Those that are joined to `start` by variables, however indirectly, in their order. */
export function connectedTo(start: Element, elements: Element[]): Element[] {
  const found = new Set([start]);
  for (const element of found)
    for (const other of elements) if (shareVariable(element, other)) found.add(other);
  return elements.filter((element) => found.has(element));
}

/** Probed together, they would be a cross product. */
function componentsOf(elements: Element[]): Element[][] {
  const components: Element[][] = [];
  for (let rest = elements.filter(({ text }) => text); rest[0];) {
    const component = connectedTo(rest[0], rest);
    components.push(component);
    rest = without(rest, ...component);
  }
  return components;
}

export class Block {
  /** Selections that have solutions, as has each part of them. */
  private readonly matching: Element[][] = [];

  constructor(
    private readonly query: ProbedQuery,
    readonly elements: Element[],
  ) {}

  /** Less those that read what only absent elements bind. So leaving one out never loses solutions. */
  selfContained(kept: Element[]): Element[] {
    const { elements } = this;
    const isServed = (reader: Element, name: string): boolean => {
      const seen = reader.isOrdered ? elements.slice(0, elements.indexOf(reader)) : elements;
      const binders = seen.filter((other) => other !== reader && other.binds.includes(name));
      const present = binders.filter((binder) => kept.includes(binder));
      return (
        present.length === binders.length ||
        present.some(({ bindsCertainly }) => bindsCertainly.includes(name))
      );
    };
    const served = kept.filter((reader) => reader.reads.every((name) => isServed(reader, name)));
    return served.length < kept.length ? this.selfContained(served) : kept;
  }

  /** A connected part of the selection that was seen to match nothing. */
  async emptyPart(kept: Element[]): Promise<Element[] | undefined> {
    for (const component of componentsOf(this.selfContained(kept))) {
      if (this.matching.some((known) => without(component, ...known).length === 0)) continue;
      const matches = await this.query.matches(textOf(component));
      if (matches === false) return component;
      if (matches) this.matching.push(component);
    }
    return undefined;
  }

  /** More than `CAP` means at least that many. */
  async count(kept: Element[]): Promise<number | null> {
    const counts = await Promise.all(
      componentsOf(this.selfContained(kept)).map((part) => this.query.count(textOf(part))),
    );
    if (counts.includes(0)) return 0;
    if (counts.includes(null)) return null;
    return counts.reduce((product, count) => Math.min(product! * count!, CAP + 1), 1);
  }
}
