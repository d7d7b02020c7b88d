import type { Editor } from "../panels/editor.js";
import type { App } from "../state/app.js";
import type { FirstQuery } from "./first-query.js";

/** Puts a query before the person. What they had written stays within reach. */
export function writeQuery(
  app: App,
  editor: Editor,
  backend: string,
  { title, query }: FirstQuery,
): void {
  const endpoint = app.endpoints.all.find(({ name }) => name === backend)?.id;
  app.tabs.open({ title, query, endpoint: endpoint ?? app.tabs.active.endpoint });
  editor.view.focus();
}
