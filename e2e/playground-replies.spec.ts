import { expect, test } from "./support/playground.js";
import { serve } from "./support/site.js";

test("the switch sends a login's cookie to another origin", async ({ playground, page }) => {
  const site = await serve(({ url, headers }, response) => {
    if (url === "/login") return response.writeHead(200, { "set-cookie": "user=ada" }).end("In");
    response.writeHead(headers.cookie === "user=ada" ? 200 : 401, {
      "access-control-allow-origin": headers.origin ?? "",
      "access-control-allow-credentials": "true",
    });
    response.end('{"boolean":true}');
  });
  await page.goto(`${site.url}/login`);
  await playground.open();
  await playground.addEndpoint({ URL: `${site.url}/sparql`, Name: "Private" });
  await playground.run("ASK {}");
  await expect(playground.results.getByRole("alert")).toContainText("to send cookies");
  await expect(playground.status).toHaveText("Unreachable");

  await playground.button("Endpoints").click();
  await playground.button("Edit Private").click();
  await playground.dialog.getByText("More options").click();
  await playground.dialog.getByLabel("Send cookies").check();
  await playground.saveEndpoint({});
  await expect(playground.status).toHaveText("Online");
  await page.reload();
  await playground.run();
  await expect(playground.results.locator(".verdict")).toHaveText("true");
  site.close();
});

test("quads have their graph in the table and in the downloads", async ({ playground }) => {
  const site = await serve((_, response) => {
    const headers = { "content-type": "application/trig", "access-control-allow-origin": "*" };
    response
      .writeHead(200, headers)
      .end("<urn:s> <urn:p> <urn:a  b> . <urn:g> { <urn:s> <urn:p> 2 }");
  });
  await playground.addEndpoint({ URL: site.url });
  await playground.run("CONSTRUCT WHERE { ?s ?p ?o }");
  site.close();
  await expect(playground.summary).toHaveText("2 quads");
  expect(await playground.cells.allInnerTexts()).toEqual([
    ...["urn:s", "urn:p", "urn:a  b", ""],
    ...["urn:s", "urn:p", expect.stringMatching(/^2/), "urn:g"],
  ]);
  expect((await playground.download("CSV")).text).toBe(
    "subject,predicate,object,graph\r\nurn:s,urn:p,urn:a  b,\r\nurn:s,urn:p,2,urn:g\r\n",
  );
  const { name, text } = await playground.download("TriG");
  expect(name).toMatch(/\.trig$/);
  expect(text).toContain("<urn:g> {\n  <urn:s>\n    <urn:p> 2 .\n}");
  await playground.button("Show as TriG").click();
  await expect(playground.results.getByRole("region", { name: "TriG" })).toHaveText(text);
});
