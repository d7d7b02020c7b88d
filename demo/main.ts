import "../workbench/index.js";
import { sampleCredits } from "./data/dialog.js";
import { mountData } from "./data/index.js";
import { sampleExamples } from "./examples/index.js";
import { loadSite } from "./site.js";

// It joins the page once its endpoints are known, since a share link is matched against them.
const template = document.querySelector("template") as HTMLTemplateElement;
const content = document.importNode(template.content, true);
const workbench = content.querySelector("sparql-workbench")!;

const site = await loadSite((message) => workbench.notify({ message, tone: "warning" }));
workbench.tiles = site.tiles;
const browserSample = mountData(workbench, site);
const sample = (site.sample && site.endpoints[0]) || browserSample;
const offerSample = (): void => {
  if (!sample) return;
  workbench.gallery = [{ title: sample.name, endpoint: sample.url, examples: sampleExamples }];
};
// A first visit shows the gallery's first example, on the first endpoint.
if (site.sample || site.endpoints.length === 0) offerSample();
if (sample) workbench.append(sampleCredits("help"));

workbench.addEventListener("change", ({ detail }) => {
  document.title = `${detail.title} · sparql-ls playground`;
});
workbench.addEventListener("themechange", ({ detail }) => {
  document.documentElement.dataset.theme = detail.theme;
});
// The workbench is the whole page, so its keys also work while nothing has the focus.
addEventListener("keydown", ({ target, key, ctrlKey, metaKey, shiftKey, repeat }) => {
  if (target !== document.body || key !== "Enter" || !(ctrlKey || metaKey) || repeat) return;
  if (shiftKey) workbench.stop();
  else if (!workbench.shadowRoot?.querySelector("dialog[open]")) void workbench.run();
});

template.replaceWith(content);
queueMicrotask(offerSample);
// On a touch screen, focus would cover the page with a keyboard.
if (matchMedia("(pointer: fine)").matches) workbench.focus();
