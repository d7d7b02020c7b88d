import type { Editor } from "../panels/editor.js";
import type { App } from "../state/app.js";
import type { FirstQuery } from "./first-query.js";

/** Opens a query and runs it. Where there are no tabs, Undo brings back the text before it. */
export function writeQuery(
  app: App,
  editor: Editor,
  backend: string,
  { title, query }: FirstQuery,
): void {
  const endpoint = app.endpoints.named(backend)?.id;
  app.tabs.open({ title, query, endpoint: endpoint ?? app.tabs.active.endpoint });
  editor.view.focus();
  void app.run();
}
