import type { BackendInput, SparqlClient } from "../../client/index.js";
import { uniqueName } from "../text.js";
import type { Endpoint, StoredEndpoints } from "./formats.js";
import { isEqual } from "./merge.js";
import { Observable } from "./observable.js";
import type { Stored } from "./stored.js";

export type EndpointStatus = "Checking" | "Online" | "Unreachable";

/** A token or a status holds only for the addresses that the endpoint had at the time. */
const addressKey = ({ id, url, updateUrl }: Endpoint): string => `${id} ${url} ${updateUrl ?? ""}`;

/** The site's endpoints and the user's, kept registered with the language server. */
export class Endpoints extends Observable {
  all: Endpoint[] = [];
  // In memory only.
  private readonly tokens = new Map<string, string>();
  private readonly statuses = new Map<string, EndpointStatus>();
  /** From a backend's name to the JSON that the language server has for it. */
  private registered = new Map<string, string>();
  private usedId = "";
  /** The name of the language server's default backend. Undefined until it has been told. */
  private serving: string | null | undefined;

  constructor(
    private readonly client: SparqlClient,
    private readonly stored: Stored<StoredEndpoints>,
    public provided: Endpoint[],
    private readonly report: (error: unknown) => void,
  ) {
    super();
    stored.watch(() => this.register());
  }

  /** Whether a reload would undo a change. */
  get isUnsaved(): boolean {
    return !isEqual(this.stored.value, this.stored.saved);
  }

  /** Replaces the endpoints that come with the page. */
  provide(endpoints: Endpoint[]): void {
    if (isEqual(endpoints, this.provided)) return;
    this.provided = endpoints;
    this.register();
  }

  find(id: string): Endpoint | undefined {
    return this.all.find((endpoint) => endpoint.id === id);
  }

  /** By its name, which is also that of its backend in the language server. */
  named(name: string): Endpoint | undefined {
    return this.all.find((endpoint) => endpoint.name === name);
  }

  isProvided({ id }: Endpoint): boolean {
    return this.provided.some((endpoint) => endpoint.id === id);
  }

  tokenOf(endpoint: Endpoint): string | undefined {
    return this.tokens.get(addressKey(endpoint));
  }

  statusOf(endpoint: Endpoint): EndpointStatus {
    return this.statuses.get(addressKey(endpoint)) ?? "Checking";
  }

  /** Completion, diagnostics and automatic PREFIX lines follow this endpoint, and no other. */
  use(id: string): void {
    if (id === this.usedId) return;
    this.usedId = id;
    this.register();
  }

  /** Adds or replaces an endpoint. Of one that the site provides, only the token is taken. */
  save(endpoint: Endpoint, token = ""): void {
    if (token) this.tokens.set(addressKey(endpoint), token);
    else this.tokens.delete(addressKey(endpoint));
    if (this.isProvided(endpoint)) this.register();
    else {
      this.stored.update(({ endpoints, ...rest }) => {
        const at = endpoints.findIndex(({ id }) => id === endpoint.id);
        return { ...rest, endpoints: endpoints.toSpliced(at < 0 ? Infinity : at, 1, endpoint) };
      });
    }
    void this.check(endpoint);
  }

  remove(endpoint: Endpoint): void {
    this.tokens.delete(addressKey(endpoint));
    this.stored.update(({ endpoints, ...rest }) => ({
      ...rest,
      endpoints: endpoints.filter(({ id }) => id !== endpoint.id),
    }));
  }

  async check(endpoint: Endpoint): Promise<void> {
    const available = await this.client.pingBackend(endpoint.name).catch(() => false);
    this.statuses.set(addressKey(endpoint), available ? "Online" : "Unreachable");
    this.changed();
  }

  private backendOf(endpoint: Endpoint): BackendInput {
    const token = this.tokenOf(endpoint);
    // As a header, the token serves completion and the status too. QLever needs none to read.
    if (!token || endpoint.engine === "QLever") return endpoint;
    return { ...endpoint, headers: { ...endpoint.headers, Authorization: `Bearer ${token}` } };
  }

  private register(): void {
    this.all = [];
    for (const endpoint of [...this.provided, ...this.stored.value.endpoints]) {
      const names = this.all.map(({ name }) => name);
      this.all.push({ ...endpoint, name: uniqueName(endpoint.name, names) });
    }
    const before = this.registered;
    const backends = this.all.map((endpoint) => this.backendOf(endpoint));
    this.registered = new Map(backends.map((backend) => [backend.name, JSON.stringify(backend)]));
    const isNew = ({ name }: BackendInput): boolean =>
      before.get(name) !== this.registered.get(name);

    // The default goes first, and in one step. Whichever served in between, as when the default's
    // old name is removed, would have its PREFIX lines written into the query.
    const used = this.find(this.usedId);
    if (used && isNew(used)) this.serve(used, "add");
    else if ((used?.name ?? null) !== this.serving) this.serve(used, "pick");
    for (const backend of backends.filter(({ name }) => name !== used?.name).filter(isNew)) {
      this.client.addBackend({ ...backend, default: false }).catch(this.report);
    }
    for (const name of before.keys()) {
      if (!this.registered.has(name)) this.client.removeBackend(name).catch(this.report);
    }
    this.changed();
  }

  /** Adding a backend again would drop what the server has cached of it, so a known one is picked. */
  private serve(endpoint: Endpoint | undefined, how: "add" | "pick"): void {
    const { client } = this;
    this.serving = endpoint?.name ?? null;
    if (!endpoint) return void client.clearDefaultBackend().catch(this.report);
    const change =
      how === "add"
        ? client.addBackend({ ...this.backendOf(endpoint), default: true })
        : client.updateDefaultBackend(endpoint.name);
    change.catch((error) => {
      this.report(error);
      if (this.serving === endpoint.name) this.serve(undefined, "pick");
    });
    void this.check(endpoint);
  }
}
