import { join } from "node:path";
import { expect } from "@playwright/test";
import { test as base } from "./installed.js";
import { serve, serveFolder } from "./site.js";

export const TURTLE = Array.from({ length: 20 }, (_, n) => `<urn:n:${n}> <urn:value> ${n} .`).join(
  "\n",
);

/** One `<sparql-workbench>` of a page. */
export function workbenchOf(page, selector = "sparql-workbench") {
  const element = page.locator(selector);
  return {
    element,
    editor: element.getByRole("textbox", { name: "SPARQL query" }),
    summary: element.locator(".summary"),
    notices: element.locator("#notices"),
    button: (name) => element.getByRole("button", { name, exact: true }),
    get: (property) => element.evaluate((workbench, name) => workbench[name], property),
    set: (values) =>
      element.evaluate((workbench, all) => void Object.assign(workbench, all), values),
  };
}

export const test = base.extend({
  /** Serves the installed tarball as a CDN would. */
  cdn: async ({ project }, use) => {
    const site = await serveFolder(join(project, "node_modules"), {
      "access-control-allow-origin": "*",
    });
    await use(site.url);
    site.close();
  },

  /**
   * Opens `html` from another origin, with a real endpoint at /sparql, and with the manual's
   * any.host turned into the CDN. A test fails if the page throws.
   */
  embed: async ({ page, cdn, oxigraph }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    let endpoint, served;
    const site = await serve((request, response) => {
      const { pathname, search } = new URL(request.url, "http://localhost");
      if (pathname === "/sparql")
        response.writeHead(307, { location: endpoint.url + search }).end();
      else
        response
          .writeHead(200, { "content-type": "text/html", ...served.headers })
          .end(served.html);
    });
    await use(async (html, { headers = {}, path = "/", turtle = TURTLE } = {}) => {
      endpoint = await oxigraph(turtle);
      served = { html: html.replaceAll("https://any.host", cdn), headers };
      await page.goto(site.url + path);
      return site.url;
    });
    site.close();
    expect(errors).toEqual([]);
  },
});

export { expect };
