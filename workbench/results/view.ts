import type { App } from "../state/app.js";
import type { Run } from "../state/runs.js";

export interface ViewContext {
  app: App;
  run: Run;
}

export interface View {
  readonly element: HTMLElement;
  /** Called each time that the element has been put on show. */
  shown?: () => void;
  /** Called when its run is dropped. */
  dispose?: () => void;
}

/** A way to show a run that has ended, beside its table. */
export interface ViewKind {
  label: string;
  /** Whether the result has the shape for it. It reads only a sample of the rows. */
  fits: (run: Run) => boolean;
  /** Whether the query asks for it, with a `#defaultView:` comment. */
  isAskedFor: (run: Run) => boolean;
  /** Loads its code when it is first shown. */
  create: (context: ViewContext) => Promise<View>;
}
