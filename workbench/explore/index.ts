// The ways into this folder. Each loads its code when first used.
import type { Example } from "../options.js";
import type { Editor } from "../panels/editor.js";
import { whenLoaded } from "../panels/lazy.js";
import type { App } from "../state/app.js";
import { EXPLORE, type ExploreDetail } from "./event.js";
import type { Explorer } from "./explorer.js";

/** `host` is a positioned wrapper around the result pane. */
export function mountExplorer(host: HTMLElement, app: App, editor: Editor): void {
  let explorer: Explorer | undefined;
  host.addEventListener(EXPLORE, (event) => {
    const { detail } = event as CustomEvent<ExploreDetail>;
    whenLoaded(app, "The explorer", import("./explorer.js"), ({ Explorer }) =>
      (explorer ??= new Explorer(host, app, editor)).open(detail),
    );
  });
}

/** Shows what the active tab's endpoint holds. */
export function openOverview(app: App, editor: Editor): void {
  whenLoaded(app, "The overview", import("./overview.js"), ({ showOverview }) =>
    showOverview(app, editor),
  );
}

/** All three fields are plain text. Rejects if the endpoint fails, or on `signal`. */
export async function publishedExamples(
  app: App,
  endpointName: string,
  signal: AbortSignal,
): Promise<Example[]> {
  const { findExamples } = await import("./published.js");
  return findExamples(app, endpointName, signal);
}
