import { messageOf } from "../../workbench/text.js";
import { HttpRefusal } from "../endpoint/messages.js";
import { SAMPLE_FILE, SAMPLE_NAME, SAMPLE_PREFIXES } from "../endpoint/sample-names.js";
import { BrowserStore, type StoreEndpoint } from "./browser-store.js";

/**
 * Returns what waits for a sign that a request is somebody's wish. The editor checks the first
 * query's terms by itself, and a visitor who only looks is not to download megabytes for that.
 */
function awaitingUse(): () => Promise<unknown> {
  const listen = (type: string, listener: () => void): void =>
    addEventListener(type, listener, { capture: true, once: true });
  let release = (): void => {};
  const used = new Promise<void>((resolve) => (release = resolve));
  for (const type of ["keydown", "pointerdown", "click", "input"]) listen(type, release);
  let mayHover = false;
  listen("pointermove", () => (mayHover = true));
  return () => {
    if (mayHover) release();
    return used;
  };
}

export class SampleStore extends BrowserStore {
  private readonly use = awaitingUse();
  private loading: Promise<void> | undefined;

  constructor() {
    super("sample");
  }

  get endpoint(): StoreEndpoint {
    return {
      name: SAMPLE_NAME,
      url: this.url,
      healthCheckUrl: `${this.url}/health`,
      engine: "Oxigraph",
      prefixMap: SAMPLE_PREFIXES,
      description: "Runs in this browser. From world-countries (ODbL) and GeoNames (CC BY)",
    };
  }

  protected async prepare(): Promise<void> {
    await this.use();
    return (this.loading ??= this.load());
  }

  private async load(): Promise<void> {
    this.show({ label: "Loading the sample data into this browser…" });
    const download = async (): Promise<Uint8Array<ArrayBuffer>> => {
      const response = await fetch(SAMPLE_FILE);
      if (!response.ok) throw new Error(`${SAMPLE_FILE}: HTTP ${response.status}`);
      return new Uint8Array(await response.arrayBuffer());
    };
    try {
      // An empty store first, so that Oxigraph downloads alongside.
      const [bytes] = await Promise.all([download(), this.runner.replace([])]);
      await this.runner.add({ name: SAMPLE_FILE, bytes });
    } catch (error) {
      this.loading = undefined;
      const message = `The sample data could not be loaded. Run again to retry. ${messageOf(error)}`;
      throw new HttpRefusal(503, message);
    } finally {
      this.show(undefined);
    }
  }
}
