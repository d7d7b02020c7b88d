// What a page gives the element, and what it gets back.
import type { BackendInput, ResultMeta, Row, SettingsInput } from "../client/index.js";
import type { UpdateOutcome } from "../client/index.js";

export type Theme = "system" | "light" | "dark";

/** A backend whose `url` may be relative to the page. Its name is its host, unless given. */
export type WorkbenchEndpoint = Omit<BackendInput, "name" | "default"> & { name?: string };

/** The language server's settings, and the workbench's own. */
export type WorkbenchSettings = SettingsInput & {
  wrapLines?: boolean;
  jumpWithTab?: boolean;
  maxRows?: number;
  timeoutSeconds?: number;
  showParseTree?: boolean;
  editorPercent?: number;
};

export interface Example {
  title: string;
  description?: string;
  query: string;
}

export interface GallerySection {
  title: string;
  /** The name or URL of the endpoint that they are for. By default, the current one. */
  endpoint?: string;
  examples: Example[];
}

export interface Tiles {
  /** With `{z}`, `{x}` and `{y}`. */
  url: string;
  attribution: string;
}

export interface Notice {
  message: string;
  action?: { label: string; perform: () => void };
  /** A notice replaces the earlier one of its topic. By default, that is its message. */
  topic?: string;
  tone?: "warning" | "plain";
  /** Neither its action nor newer notices take it away. */
  stays?: boolean;
}

/** What the editor holds. */
export interface WorkbenchContent {
  query: string;
  /** The endpoint's URL; empty for none. */
  endpoint: string;
  title: string;
}

export interface WorkbenchResult {
  query: string;
  endpoint: string;
  state: "done" | "stopped" | "failed";
  /** False unless all of the result has arrived. */
  complete: boolean;
  vars: string[] | undefined;
  rows: readonly Row[];
  meta: ResultMeta | undefined;
  /** Of an ASK query. */
  answer: boolean | undefined;
  /** Of an update. */
  outcomes: UpdateOutcome[] | undefined;
  error: unknown;
  elapsedMs: number;
}

export interface WorkbenchEvents {
  change: CustomEvent<WorkbenchContent>;
  result: CustomEvent<WorkbenchResult>;
  themechange: CustomEvent<{ theme: Theme }>;
}
