import { button, fill, h, openDialog } from "../dom.js";
import type { App } from "../state/app.js";
import type { Endpoint } from "../state/formats.js";
import { openEndpointForm } from "./endpoint-form.js";
import { notify } from "./notices.js";
import { showStatus } from "./status.js";

export function openEndpoints(app: App): void {
  const { endpoints } = app;
  const list = h("ul", { class: "endpoint-list" });

  function edit(endpoint?: Endpoint): void {
    dialog.close();
    openEndpointForm(app, endpoint);
  }

  function remove(endpoint: Endpoint): void {
    dialog.close();
    const token = endpoints.tokenOf(endpoint);
    endpoints.remove(endpoint);
    const action = { label: "Undo", perform: () => endpoints.save(endpoint, token) };
    notify(app, { message: `Removed the endpoint "${endpoint.name}".`, action });
  }

  function renderEndpoint(endpoint: Endpoint): HTMLElement {
    const { name, url, description } = endpoint;
    const status = h("span");
    showStatus(status, "Checking");
    void endpoints.check(endpoint).then(() => showStatus(status, endpoints.statusOf(endpoint)));
    const details = [url, description, endpoints.tokenOf(endpoint) && "with a token"];
    return h(
      "li",
      {},
      h("div", {}, h("strong", {}, name), h("small", {}, details.filter(Boolean).join(" · "))),
      status,
      button("Edit", () => edit(endpoint), { "aria-label": `Edit ${name}` }),
      !endpoints.isProvided(endpoint) &&
        button("Remove", () => remove(endpoint), { "aria-label": `Remove ${name}` }),
    );
  }

  fill(list, ...endpoints.all.map(renderEndpoint));
  const add = button("Add an endpoint", () => edit(), { class: "primary" });
  const dialog = openDialog(
    app,
    "Endpoints",
    endpoints.all.length > 0 ? list : h("p", {}, "There is no endpoint yet."),
    h("div", { class: "actions" }, add),
  );
}
