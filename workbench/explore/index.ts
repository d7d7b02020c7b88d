// The ways into this folder. Each loads its code when first used.
import type { Editor } from "../panels/editor.js";
import { showWarning } from "../panels/notices.js";
import type { App } from "../state/app.js";
import { messageOf } from "../text.js";
import { EXPLORE, type ExploreDetail } from "./event.js";
import type { Explorer } from "./explorer.js";
import type { PublishedExample } from "./published.js";

/** `host` is a positioned wrapper around the result pane. */
export function mountExplorer(host: HTMLElement, app: App, editor: Editor): void {
  let explorer: Explorer | undefined;
  host.addEventListener(EXPLORE, (event) => {
    const { detail } = event as CustomEvent<ExploreDetail>;
    import("./explorer.js").then(
      ({ Explorer }) => (explorer ??= new Explorer(host, app, editor)).open(detail),
      (error) => showWarning(app, `The explorer could not be loaded: ${messageOf(error)}`),
    );
  });
}

/** Shows what the active tab's endpoint holds. */
export function openOverview(app: App, editor: Editor): void {
  import("./overview.js").then(
    ({ showOverview }) => showOverview(app, editor),
    (error) => showWarning(app, `The overview could not be loaded: ${messageOf(error)}`),
  );
}

/** All three fields are plain text. Rejects if the endpoint fails, or on `signal`. */
export async function publishedExamples(
  app: App,
  endpointName: string,
  signal: AbortSignal,
): Promise<PublishedExample[]> {
  const { findExamples } = await import("./published.js");
  return findExamples(app, endpointName, signal);
}
