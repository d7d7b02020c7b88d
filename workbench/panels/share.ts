import { withoutSecrets } from "../../client/index.js";
import { copyButton, field, fill, h, openDialog } from "../dom.js";
import type { App } from "../state/app.js";
import { linkParameters, writeLink } from "../state/links.js";
import { dropSecrets, findSecrets } from "../state/query-secrets.js";
import { clipped, isWebAddress, quoted } from "../text.js";
import type { Editor } from "./editor.js";

const MAX_NAMED = 3;

/** No rule knows every name for a key, so the user sees which parameters stay. */
function describeLink(endpoint: string | undefined): string {
  if (!endpoint || !isWebAddress(endpoint)) return "It holds the query.";
  const { omitted, kept } = linkParameters(endpoint);
  const sentences = [
    "It holds the query and the endpoint's URL.",
    omitted.length > 0 && `Left out: ${quoted(omitted)}.`,
    kept.length > 0 && `Still in it: ${quoted(kept)}. Do not share it if that is a key.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

export function openShare(app: App, editor: Editor): void {
  const { tabs, endpoints } = app;
  const { title } = tabs.active;
  const endpoint = endpoints.find(tabs.active.endpoint)?.url;
  const input = h("input", { readonly: true });
  const actions = h("div", { class: "actions" });

  // In <http://example.org/item?key=7> the key is data, so only an endpoint's is dropped unasked.
  const urls = endpoints.all.flatMap(({ url, updateUrl }) => [url, updateUrl ?? url]);
  const { own, other } = findSecrets(editor.text, urls);
  const choices = [own, other].flatMap((finding) => {
    const { addresses, values } = finding;
    if (addresses.length + values.length === 0) return [];
    const box = h("input", { type: "checkbox", checked: finding === own });
    box.addEventListener("change", render);
    const label = box.checked
      ? "Leave out your endpoint's login or key, which the query holds"
      : "Leave out what looks like a login or key in the query";
    const names = addresses.slice(0, MAX_NAMED).map((url) => clipped(withoutSecrets(url), 80));
    const places = names.length > 0 ? `In ${names.join(", ")}` : undefined;
    return { finding, box, element: field(label, box, places) };
  });

  function render(): void {
    const dropped = choices.flatMap(({ box, finding }) => (box.checked ? finding : []));
    const query = dropSecrets(editor.text, dropped);
    input.value = writeLink(location.href, { title, query, endpoint });
    fill(actions, copyButton("Copy link", input.value));
  }

  render();
  openDialog(
    app,
    "Share this query",
    field("Link", input, describeLink(endpoint)),
    ...choices.map(({ element }) => element),
    actions,
  );
  input.select();
}
