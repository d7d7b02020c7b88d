import type { Row } from "../../client/index.js";
import { button, fill, h } from "../dom.js";
import { bareValue, termOf } from "../results/syntax.js";
import type { View, ViewContext } from "../results/view.js";
import type { App } from "../state/app.js";
import type { Run } from "../state/runs.js";
import { counted } from "../text.js";
import { exploreButton } from "./card.js";
import { requestOf } from "./default-view.js";
import { Frame } from "./frame.js";
import { lastSegment } from "../lookup/iri.js";
import { categoriesOf, namerOf, oneLine, titlerOf } from "./names.js";
import { holdsTriples, IMAGE_FILE, isImage, shapeOf } from "./shape.js";

const PAGE = 120;
const MAX_ROWS = 200_000;
/** More hosts than this get no button each. */
const MAX_BUTTONS = 4;

interface Item {
  row: Row;
  address: string;
}

interface Tile {
  url: URL;
  title: string;
  box: HTMLElement;
}

/** The hosts that the user has agreed to, for as long as the workbench lives. */
const agreed = new WeakMap<App, Set<string>>();

/** Wikidata names the originals on Commons, which run to many megabytes and may be TIFF. */
function previewOf(url: URL): string {
  const isCommons = url.host === "commons.wikimedia.org" && url.pathname.includes(":FilePath/");
  return isCommons ? `https://${url.host}${url.pathname}?width=330` : url.href;
}

export class ImagesView implements View {
  readonly element: HTMLElement;
  private readonly run: Run;
  private readonly frame: Frame;
  private readonly hosts: Set<string>;
  private readonly items: Item[] = [];
  private readonly list = h("ul");
  private readonly more = button("Show more", () => this.addPage()?.focus());
  private readonly scroller = h(
    "div",
    { class: "picture-canvas images", role: "group", "aria-label": "Images", tabindex: 0 },
    this.list,
    this.more,
  );
  private waiting: Tile[] = [];
  private rowsWithout = 0;
  private failed = 0;

  constructor({ app, run }: ViewContext) {
    this.run = run;
    this.frame = new Frame(run, () => {});
    this.element = this.frame.element;
    this.hosts = agreed.get(app) ?? new Set();
    agreed.set(app, this.hosts);
    const { images } = shapeOf(run);
    for (const row of run.rows.slice(0, MAX_ROWS)) {
      const before = this.items.length;
      for (const column of images) {
        const term = termOf(row, column);
        const address = term && isImage(term, column) ? bareValue(term) : "";
        if (URL.canParse(address)) this.items.push({ row, address });
      }
      if (this.items.length === before) this.rowsWithout++;
    }
    fill(this.frame.stage, this.scroller);
    this.addPage();
  }

  shown(): void {
    this.frame.shown();
  }

  dispose(): void {
    // Ends the downloads that are under way.
    for (const image of this.list.querySelectorAll("img")) image.removeAttribute("src");
    this.frame.dispose();
  }

  /** Returns the first of the new tiles. */
  private addPage(): HTMLElement | undefined {
    const { run, list, items } = this;
    const titleOf = titlerOf(run);
    const { hide } = requestOf(run.query);
    const resources = shapeOf(run).columns.filter(({ kind }) => kind === "resource");
    const details = (holdsTriples(run) ? [] : categoriesOf(run))
      .filter((name) => !hide.includes(name))
      .map((name) => namerOf(run, name));
    const start = list.childElementCount;
    const added = items.slice(start, start + PAGE).map(({ row, address }) => {
      const url = new URL(address);
      url.username = url.password = "";
      const file = url.host ? oneLine(lastSegment(url.pathname)) : "";
      const title = titleOf(row) ?? (file || "Image");
      const subject = resources[0] && termOf(row, resources[0].name);
      const detail = details.map((name) => name(row)).find((text) => text && text !== title);
      const box = h("div", { class: "image" }, url.host);
      this.waiting.push({ url, title, box });
      const caption = h(
        "div",
        { class: "caption", dir: "auto" },
        subject?.type === "uri" ? exploreButton(run, subject.value, title) : h("span", {}, title),
        detail && h("small", { title: detail }, detail),
      );
      return h("li", { tabindex: -1 }, box, caption);
    });
    list.append(...added);
    this.more.hidden = list.childElementCount === items.length;
    this.update();
    return added[0];
  }

  private mayLoad(url: URL): boolean {
    if (url.protocol === "data:" || this.hosts.has(url.host)) return true;
    // The page's own cookies go along, so the data must not name just any of its addresses.
    return url.origin === location.origin && IMAGE_FILE.test(url.pathname) && !url.search;
  }

  private load({ url, title, box }: Tile): void {
    const image = h("img", {
      alt: `Picture of ${title}`,
      loading: "lazy",
      referrerpolicy: "no-referrer",
    });
    const link = { href: url.href, target: "_blank", rel: "noopener noreferrer" };
    const holder = url.host ? h("a", { class: "image", ...link }) : box;
    const fail = (): void => {
      fill(holder, url.host ? `Could not be loaded from ${url.host}` : "Not a readable image");
      this.failed++;
      this.describe();
    };
    image.addEventListener("error", fail, { signal: this.frame.signal });
    image.src = previewOf(url);
    fill(holder, image);
    if (holder !== box) box.replaceWith(holder);
  }

  private update(): void {
    for (const tile of this.waiting) if (this.mayLoad(tile.url)) this.load(tile);
    this.waiting = this.waiting.filter(({ url }) => !this.mayLoad(url));
    const hosts = [...new Set(this.waiting.map(({ url }) => url.host))];
    const agree = (chosen: string[]) => (): void => {
      for (const host of chosen) this.hosts.add(host);
      this.update();
      this.scroller.focus();
    };
    const names = new Intl.ListFormat("en").format(hosts);
    const question = `${counted(this.waiting.length, "image")} would come from ${names}, which would see your address.`;
    const single = hosts.length > 1 && hosts.length <= MAX_BUTTONS ? hosts : [];
    this.frame.setControls(
      hosts.length > 0 && h("span", { class: "image-question" }, question),
      hosts.length > 0 && button("Load images", agree(hosts), { class: "primary" }),
      ...single.map((host) => button(`Only from ${host}`, agree([host]))),
    );
    this.describe();
  }

  private describe(): void {
    const { run, items, rowsWithout, failed } = this;
    const shown = this.list.childElementCount;
    this.frame.say(
      shown < items.length
        ? `The first ${shown.toLocaleString("en")} of ${counted(items.length, "image")}.`
        : `${counted(shown, "image")}.`,
      run.rows.length > MAX_ROWS && `Only the first ${counted(MAX_ROWS, run.unit)} were read.`,
      rowsWithout > 0 && `Left out: ${counted(rowsWithout, run.unit)} with no image.`,
      failed > 0 && `${counted(failed, "image")} could not be loaded.`,
    );
  }
}
