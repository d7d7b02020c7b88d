import { isSameEndpoint, withoutSecrets } from "../../client/index.js";
import { copyButton, field, fill, h, openDialog } from "../dom.js";
import type { App } from "../state/app.js";
import { readLink, type SharedQuery, writeLink } from "../state/links.js";
import { addressesWithSecrets, dropSecrets } from "../state/query-secrets.js";
import { clipped, messageOf } from "../text.js";
import type { Editor } from "./editor.js";
import { openEndpointForm } from "./endpoint-form.js";
import { notify, warn } from "./notices.js";

const MAX_NAMED = 3;

export function openShare({ tabs, endpoints }: App, editor: Editor): void {
  const { title } = tabs.active;
  const endpoint = endpoints.find(tabs.active.endpoint)?.url;
  const input = h("input", { readonly: true });
  const actions = h("div", { class: "actions" });

  // In <http://example.org/item?key=7> the key is data, so only an endpoint's is dropped unasked.
  const isOurs = (address: string): boolean =>
    endpoints.all.some(({ url }) => isSameEndpoint(url, address));
  const found = addressesWithSecrets(editor.text);
  const choices = [true, false].flatMap((ours) => {
    const addresses = found.filter((address) => isOurs(address) === ours);
    if (addresses.length === 0) return [];
    const box = h("input", { type: "checkbox", checked: ours });
    box.addEventListener("change", render);
    const label = ours
      ? "Leave out your endpoint's login or key, which the query holds"
      : "Leave out what looks like a login or key in the query";
    const names = addresses.slice(0, MAX_NAMED).map((url) => clipped(withoutSecrets(url), 80));
    return { addresses, box, element: field(label, box, `In ${names.join(", ")}`) };
  });

  function render(): void {
    const dropped = choices.flatMap(({ box, addresses }) => (box.checked ? addresses : []));
    const query = dropSecrets(editor.text, dropped);
    input.value = writeLink(location.href, { title, query, endpoint });
    fill(actions, copyButton("Copy link", input.value));
  }

  render();
  openDialog(
    "Share this query",
    field("Link", input, "It holds the query, and the endpoint's URL without a login or key."),
    ...choices.map(({ element }) => element),
    actions,
  );
  input.select();
}

/** A link opens a tab and no more: it runs nothing, and contacts no endpoint that is new. */
function openShared(app: App, { title, query, endpoint: url }: SharedQuery): void {
  const { tabs, endpoints } = app;
  const known = endpoints.all.find((endpoint) => url && isSameEndpoint(endpoint.url, url));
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
