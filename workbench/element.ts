import * as v from "valibot";
import type { ClientOptions } from "../client/index.js";
import { generalExamples } from "./examples/index.js";
import type { Example, GallerySection, Notice, Tiles, WorkbenchEndpoint } from "./options.js";
import type { WorkbenchEvents, WorkbenchResult, WorkbenchSettings } from "./options.js";
import { notify, withdraw } from "./panels/notices.js";
import { Session } from "./session.js";
import { galleryFormat, tilesFormat } from "./state/formats.js";
import { FEATURES, Host, type HostValues } from "./state/host.js";
import { endpointCalled, problemOf } from "./state/provided.js";
import { memoryStorage, storageKey } from "./state/storage.js";
import { addStyles } from "./styles/add.js";
import styles from "./styles/index.css?inline";
import { messageOf } from "./text.js";

export const TAG = "sparql-workbench";

const TEXT_ATTRIBUTES = ["engine", "theme", "storage"] as const;
const ATTRIBUTES = ["query", "endpoint", ...TEXT_ATTRIBUTES, ...FEATURES];
const PROPERTIES = [...ATTRIBUTES, "endpoints", "settings", "gallery", "tiles", "clientOptions"];

type Events = Omit<HTMLElementEventMap, keyof WorkbenchEvents> & WorkbenchEvents;
type Listen<Options> = (<Name extends keyof Events>(
  type: Name,
  listener: (this: SparqlWorkbench, event: Events[Name]) => unknown,
  options?: boolean | Options,
) => void) &
  HTMLElement["addEventListener"];

// A server that renders the page imports this module too.
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** `<sparql-workbench>`: an editor, its results, and what the attributes switch on. */
export class SparqlWorkbench extends Base {
  static readonly observedAttributes = ATTRIBUTES;

  declare addEventListener: Listen<AddEventListenerOptions>;
  declare removeEventListener: Listen<EventListenerOptions>;
  declare tabs: boolean;
  declare picker: boolean;
  declare examples: boolean;
  declare share: boolean;
  declare tools: boolean;
  declare engine: string | null;
  declare theme: string | null;
  /** The name to store under. With `true` or an empty one, the page's path and the element's id. */
  declare storage: string | boolean | null;
  /** The options of `createClient`, such as `worker`. Read when the element joins a page. */
  declare clientOptions: ClientOptions | undefined;

  readonly #shadow = this.attachShadow({ mode: "open" });
  readonly #memory = memoryStorage();
  #given: Pick<HostValues, "endpoints" | "settings" | "gallery" | "tiles"> = {
    endpoints: [],
    settings: {},
    gallery: [],
    tiles: undefined,
  };
  #session: Session | undefined;
  /** The text while there is no editor. */
  #query: string | undefined;
  /** Whether that text is newer than the stored one. The first that a page gives is not. */
  #isQueryNewer = false;
  #isEndpointNewer = false;
  #hasStarted = false;
  #waitingNotices: Notice[] = [];

  static {
    for (const name of [...TEXT_ATTRIBUTES, ...FEATURES]) {
      const isText = (TEXT_ATTRIBUTES as readonly string[]).includes(name);
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: HTMLElement) {
          return isText ? this.getAttribute(name) : this.hasAttribute(name);
        },
        set(this: HTMLElement, value: unknown) {
          if (typeof value === "string") this.setAttribute(name, value);
          else this.toggleAttribute(name, Boolean(value));
        },
      });
    }
    // A framework sets a property only where it finds one.
    this.prototype.clientOptions = undefined;
  }

  /** The editor's text. Undo takes back a change to it. */
  get query(): string {
    return this.#session?.editor.text ?? this.#query ?? "";
  }

  set query(text: string | null | undefined) {
    this.#query = String(text ?? "");
    this.#isQueryNewer = this.#hasStarted;
    this.#session?.editor.replace(this.#query);
  }

  /** The URL of the current endpoint. Takes a URL, or the name of one of `endpoints`. */
  get endpoint(): string {
    return this.#session?.content.endpoint ?? this.getAttribute("endpoint") ?? "";
  }

  set endpoint(wanted: string | null | undefined) {
    if (wanted) this.setAttribute("endpoint", wanted);
    else this.removeAttribute("endpoint");
  }

  get endpoints(): WorkbenchEndpoint[] {
    return this.#given.endpoints;
  }

  set endpoints(endpoints: WorkbenchEndpoint[] | null | undefined) {
    this.#give({ endpoints: endpoints ?? [] });
  }

  get settings(): WorkbenchSettings {
    return this.#given.settings;
  }

  set settings(settings: WorkbenchSettings | null | undefined) {
    this.#give({ settings: settings ?? {} });
  }

  /** The page's own examples. */
  get gallery(): GallerySection[] {
    return this.#given.gallery;
  }

  set gallery(gallery: GallerySection[] | null | undefined) {
    this.#give({
      gallery: gallery && this.#fits("gallery", galleryFormat, gallery) ? gallery : [],
    });
  }

  /** The map's background. Without it, the map contacts no server. */
  get tiles(): Tiles | undefined {
    return this.#given.tiles;
  }

  set tiles(tiles: Tiles | null | undefined) {
    this.#give({ tiles: tiles && this.#fits("tiles", tilesFormat, tiles) ? tiles : undefined });
  }

  /** Runs the editor's text, and gives the result however it ends; undefined with no endpoint. */
  async run(): Promise<WorkbenchResult | undefined> {
    this.#settle();
    if (!this.#session) throw new Error(`<${TAG}> runs a query only while it is on a page.`);
    return this.#session.app.run();
  }

  stop(): void {
    const app = this.#session?.app;
    app?.runs.of(app.tabs.active.id)?.stop();
  }

  /** Shows a query in a new tab or, without tabs, in place of the text. */
  open(given: (Partial<Example> & { endpoint?: string }) | string): void {
    const { title, query, endpoint } = typeof given === "string" ? { query: given } : given;
    this.#settle();
    if (!this.#session) throw new Error(`<${TAG}> opens a query only while it is on a page.`);
    const { tabs, endpoints } = this.#session.app;
    const id = endpoint ? endpointCalled(endpoints.all, endpoint)?.id : tabs.active.endpoint;
    if (id === undefined) throw new Error(`"${endpoint}" is not among the endpoints.`);
    // Anything but text would make all the stored tabs unreadable.
    tabs.open({ title: String(title ?? "Query"), query: String(query ?? ""), endpoint: id });
  }

  /** Shows a line above the editor. Returns a function that takes it away. */
  notify(given: Notice | string): () => void {
    const notice = typeof given === "string" ? { message: given } : given;
    if (this.#session) notify(this.#session.app, notice);
    else this.#waitingNotices.push(notice);
    return () => {
      this.#waitingNotices = this.#waitingNotices.filter((other) => other !== notice);
      if (this.#session) withdraw(this.#session.app, notice.topic ?? notice.message);
    };
  }

  override focus(): void {
    this.#settle();
    this.#session?.editor.view.focus();
  }

  // Both wait a moment: properties that are set next still count, and a move is no removal.
  connectedCallback(): void {
    this.#adoptProperties();
    addStyles(this.#shadow, styles);
    // A move leaves a dialog open, but no longer modal.
    for (const dialog of this.#shadow.querySelectorAll<HTMLDialogElement>("dialog[open]")) {
      dialog.open = false;
      dialog.showModal();
    }
    queueMicrotask(() => this.#settle());
  }

  disconnectedCallback(): void {
    queueMicrotask(() => this.#settle());
  }

  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === "query") {
      // A property that was set before the element was defined is the later word.
      if (!Object.hasOwn(this, name) && value !== null) this.query = value;
    } else if (name === "storage" && old !== value && this.#session) {
      this.#end();
      this.#settle();
    } else this.#give({});
    if (name !== "endpoint") return;
    this.#isEndpointNewer = this.#hasStarted && !this.#session;
    // The user may have picked another since the page last named this one.
    if (value && old === value) this.#session?.pickDefaultEndpoint();
  }

  /** What was set before the element was defined hides the accessor. */
  #adoptProperties(): void {
    for (const name of PROPERTIES.filter((property) => Object.hasOwn(this, property))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  #fits(property: string, format: v.GenericSchema, value: unknown): boolean {
    const { issues } = v.safeParse(format, value);
    const message = issues && `The property ${property} was left out. ${problemOf(issues)}`;
    if (message) this.notify({ message, tone: "warning" });
    return !issues;
  }

  #give(change: Partial<HostValues>): void {
    this.#given = { ...this.#given, ...change };
    this.#session?.app.host.set(this.#hostValues());
  }

  #hostValues(): HostValues {
    const { tabs, picker, examples, share, tools } = this;
    const text = (name: string): string => this.getAttribute(name)?.trim() ?? "";
    const { gallery, tiles } = this.#given;
    // Copies, so that a list that was changed in place and set again counts as changed.
    const { endpoints, settings } = JSON.parse(JSON.stringify(this.#given)) as HostValues;
    return {
      ...{ tabs, picker, examples, share, tools, endpoints, settings, gallery, tiles },
      ...{ endpoint: text("endpoint"), engine: text("engine"), theme: text("theme") },
    };
  }

  #storageName(): string | undefined {
    const name = this.getAttribute("storage");
    if (name !== "") return name ?? undefined;
    const all = [...(this.getRootNode() as ParentNode).querySelectorAll(`${TAG}[storage=""]`)];
    return `${location.pathname}#${this.id || all.indexOf(this)}`;
  }

  /** What a first visit shows: the page's query, or else an example if they are switched on. */
  #first(): { title: string; query: string } {
    if (this.#query !== undefined) return { title: "Query", query: this.#query };
    const example = this.examples && (this.gallery[0]?.examples[0] ?? generalExamples[0]);
    return example ? { title: example.title, query: example.query } : { title: "Query", query: "" };
  }

  #settle(): void {
    if (!this.isConnected) return this.#end();
    if (this.#session) return;
    const name = this.#storageName();
    try {
      this.#session = new Session(this.#shadow, {
        host: new Host(this.#hostValues()),
        storage: () => (name === undefined ? this.#memory : localStorage),
        key: (key) => storageKey(name ?? "", key),
        isStored: name !== undefined,
        clientOptions: this.clientOptions,
        first: this.#first(),
        emit: (type, detail) =>
          this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true })),
      });
    } catch (error) {
      this.#shadow.replaceChildren(`The SPARQL workbench could not start: ${messageOf(error)}`);
      throw error;
    }
    this.#hasStarted = true;
    if (this.#isQueryNewer) this.query = this.#query;
    if (this.#isEndpointNewer) this.#session.pickDefaultEndpoint();
    this.#isEndpointNewer = false;
    for (const notice of this.#waitingNotices.splice(0)) this.notify(notice);
  }

  #end(): void {
    const session = this.#session;
    if (!session) return;
    this.#session = undefined;
    this.#query = session.editor.text;
    session.end();
    const { tabs } = session.app;
    this.#isQueryNewer = tabs.unsaved.some(({ id }) => id === tabs.active.id);
  }
}
