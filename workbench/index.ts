// `sparql-ls/workbench`: importing this defines the element.
import { SparqlWorkbench, TAG } from "./element.js";

export { SparqlWorkbench };
export type * from "./options.js";

declare global {
  interface HTMLElementTagNameMap {
    "sparql-workbench": SparqlWorkbench;
  }
}

if (globalThis.customElements && !customElements.get(TAG)) {
  customElements.define(TAG, SparqlWorkbench);
}
