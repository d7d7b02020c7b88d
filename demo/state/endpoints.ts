import type { BackendInput, SparqlClient } from "../../client/index.js";
import { uniqueName } from "../text.js";
import type { Endpoint, Site, StoredEndpoints } from "./formats.js";
import { Observable } from "./observable.js";
import type { Stored } from "./stored.js";

export type EndpointStatus = "Checking" | "Online" | "Unreachable";

/** A token or a status holds only for the addresses that the endpoint had at the time. */
const addressKey = ({ id, url, updateUrl }: Endpoint): string => `${id} ${url} ${updateUrl ?? ""}`;

/** The site's endpoints and the user's, kept registered with the language server. */
export class Endpoints extends Observable {
  all: Endpoint[] = [];
  readonly provided: Endpoint[];
  // In memory only.
  private readonly tokens = new Map<string, string>();
  private readonly statuses = new Map<string, EndpointStatus>();
  /** From a backend's name to the JSON that the language server has for it. */
  private registered = new Map<string, string>();

  constructor(
    private readonly client: SparqlClient,
    private readonly stored: Stored<StoredEndpoints>,
    site: Site,
    private readonly report: (error: unknown) => void,
  ) {
    super();
    this.provided = site.endpoints.map((endpoint) => ({
      ...endpoint,
      id: `site:${endpoint.url}`,
      url: new URL(endpoint.url, location.href).href,
    }));
    stored.watch(() => this.register());
  }

  find(id: string): Endpoint | undefined {
    return this.all.find((endpoint) => endpoint.id === id);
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
    this.registered = new Map();
    for (const backend of this.all.map((endpoint) => this.backendOf(endpoint))) {
      const json = JSON.stringify(backend);
      this.registered.set(backend.name, json);
      if (before.get(backend.name) !== json) this.client.addBackend(backend).catch(this.report);
    }
    for (const name of before.keys()) {
      if (!this.registered.has(name)) this.client.removeBackend(name).catch(this.report);
    }
    this.changed();
  }
}
