import { copyButton, field, h, openDialog } from "../dom.js";
import type { App } from "../state/app.js";
import { publicAddress, readLink, type SharedQuery, writeLink } from "../state/links.js";
import { clipped, isWebAddress, messageOf } from "../text.js";
import type { Editor } from "./editor.js";
import { openEndpointForm } from "./endpoint-form.js";
import { notify, warn } from "./notices.js";

export function openShare({ tabs, endpoints }: App, editor: Editor): void {
  const endpoint = endpoints.find(tabs.active.endpoint)?.url;
  const link = writeLink(location.href, { title: tabs.active.title, query: editor.text, endpoint });
  const input = h("input", { value: link, readonly: true });
  openDialog(
    "Share this query",
    field("Link", input, "It holds the query and the endpoint's URL, and never a token."),
    h("div", { class: "actions" }, copyButton("Copy link", link)),
  );
  input.select();
}

/** A link opens a tab and no more: it runs nothing, and contacts no endpoint that is new. */
function openShared(app: App, { title, query, endpoint: url }: SharedQuery): void {
  const { tabs, endpoints } = app;
  const known = endpoints.all.find(
    (endpoint) => isWebAddress(endpoint.url) && publicAddress(endpoint.url) === url,
  );
  const endpoint = known?.id ?? "";
  const same = tabs.all.find((tab) => tab.query === query && tab.endpoint === endpoint);
  if (same) tabs.activate(same.id);
  else tabs.open({ title: clipped(title, 80), query, endpoint });
  if (known || !url) return;
  const tab = tabs.active.id;
  notify({
    message: `This query was shared for ${clipped(url, 200)}, which is not among your endpoints.`,
    action: { label: "Add this endpoint", perform: () => openEndpointForm(app, { url }, tab) },
  });
}

export function followLinks(app: App): void {
  const follow = (): void => {
    try {
      const shared = readLink(location.hash);
      if (!shared) return;
      openShared(app, shared);
      // Else a reload would open it again.
      history.replaceState(null, "", location.pathname + location.search);
    } catch (error) {
      warn(messageOf(error));
    }
  };
  addEventListener("hashchange", follow);
  follow();
}
