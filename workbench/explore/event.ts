export const EXPLORE = "explore-iri";

export interface ExploreDetail {
  iri: string;
  /** The name of the backend that gave it. */
  backend: string;
}

/** Opens the explorer of the workbench that `origin` is in. */
export function explore(origin: Element, detail: ExploreDetail): void {
  origin.dispatchEvent(new CustomEvent(EXPLORE, { detail, bubbles: true }));
}
