import * as v from "valibot";
import { type Backend, ENGINES } from "../protocol.js";
import { InvalidInput, isRecord, validate } from "../validation.js";
import { resolveAddress } from "./address.js";

const address = v.pipe(
  v.string(),
  v.check(
    (text) => resolveAddress(text) !== null,
    ({ received }) => `expected an http:// or https:// URL, not ${received}`,
  ),
);

/** Forms send an empty field for what is not set. */
const optionalAddress = v.nullish(
  v.lazy((input) => (input === "" ? v.string() : address)),
  "",
);

/**
 * A map of strings with no prototype, so that `constructor` is a key like any other (v.record
 * would drop it). Null values count as absent.
 */
const stringMap = v.pipe(
  v.custom<Record<string, unknown>>(isRecord, "expected an object"),
  v.rawTransform(({ dataset, addIssue }) => {
    const map = Object.create(null) as Record<string, string>;
    for (const [key, value] of Object.entries(dataset.value)) {
      if (typeof value === "string") map[key] = value;
      else if (value !== null && value !== undefined) {
        addIssue({ message: `expected a string for "${key}"` });
      }
    }
    return Object.freeze(map);
  }),
);

function areLegalHeaders(headers: Readonly<Record<string, string>>): boolean {
  try {
    new Headers(Object.entries(headers));
    return true;
  } catch {
    return false;
  }
}

const backendSchema = v.object({
  name: v.pipe(v.string(), v.nonEmpty("expected a name, not an empty string")),
  url: address,
  default: v.nullish(v.boolean(), false),
  engine: v.nullish(v.picklist(ENGINES)),
  healthCheckUrl: optionalAddress,
  requestMethod: v.nullish(v.picklist(["GET", "POST"])),
  prefixMap: v.nullish(stringMap, {}),
  queries: v.nullish(stringMap, {}),
  additionalData: v.optional(v.unknown()),
  updateUrl: optionalAddress,
  headers: v.nullish(
    v.pipe(stringMap, v.check(areLegalHeaders, "expected legal HTTP header names and values")),
  ),
  implicitPrefixes: v.nullish(v.boolean()),
  credentials: v.nullish(v.picklist(["omit", "same-origin", "include"])),
});

/**
 * The registered backends, and which of them is the default. A stored backend is frozen and is
 * replaced when it is added again, so it can key a cache. Only its `default` follows the registry.
 */
export class Backends {
  private readonly byName = new Map<string, Backend>();
  /** Null where the client wants no default. */
  private defaultName: string | null | undefined;
  private readonly dataListeners: ((backend: Backend) => void)[] = [];

  all(): Backend[] {
    return [...this.byName.values()];
  }

  /** The backend that serves when none is named: the default, or else the first. */
  get current(): Backend | undefined {
    if (this.defaultName === null) return undefined;
    return this.byName.get(this.defaultName ?? "") ?? this.byName.values().next().value;
  }

  /** The backend of that name, or the current one. `field` is the parameter that held the name. */
  require(name: string | null | undefined, field: string): Backend {
    const isNamed = typeof name === "string";
    const backend = isNamed ? this.byName.get(name) : this.current;
    if (backend) return backend;
    if (!isNamed) throw new InvalidInput(field, "there is no default backend");
    const known = [...this.byName.keys()].join(", ") || "none";
    throw new InvalidInput(field, `no backend is named "${name}" (known: ${known})`);
  }

  /** Checks every input, then registers them all; throws `InvalidInput` and registers none. */
  add(...inputs: unknown[]): void {
    for (const input of inputs.map((input) => validate(backendSchema, input))) {
      const { name, updateUrl, headers, implicitPrefixes, credentials } = input;
      const isCurrent = (): boolean => this.current?.name === name;
      const backend: Backend = {
        name,
        url: input.url,
        get default() {
          return isCurrent();
        },
        engine: input.engine ?? null,
        healthCheckUrl: input.healthCheckUrl || null,
        requestMethod: input.requestMethod ?? null,
        prefixMap: input.prefixMap,
        queries: input.queries,
        additionalData: input.additionalData ?? null,
      };
      if (updateUrl) backend.updateUrl = updateUrl;
      if (headers) backend.headers = headers;
      if (credentials) backend.credentials = credentials;
      if (typeof implicitPrefixes === "boolean") backend.implicitPrefixes = implicitPrefixes;
      this.byName.set(name, Object.freeze(backend));
      if (input.default) this.defaultName = name;
    }
  }

  setDefault(name: string): void {
    this.defaultName = this.require(name, "backendName").name;
  }

  /** Until a default is set again, no backend serves unless it is named. */
  clearDefault(): void {
    this.defaultName = null;
  }

  remove(name: string): void {
    this.byName.delete(this.require(name, "backendName").name);
    if (this.defaultName === name) this.defaultName = undefined;
  }

  /** Calls `listener` when what is cached about a backend's data may have gone stale. */
  onDataChange(listener: (backend: Backend) => void): void {
    this.dataListeners.push(listener);
  }

  /** To be called after an update was sent to `backend`. Another name for its URL shares the data. */
  dataChanged({ url }: Backend): void {
    for (const backend of this.all().filter((other) => other.url === url)) {
      for (const listener of this.dataListeners) listener(backend);
    }
  }
}
