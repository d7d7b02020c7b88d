// Which endpoint a query goes to, and with which token.
import { resolveAddress } from "../../worker/endpoint/address.js";
import { Backends } from "../../worker/endpoint/backends.js";
import type { Backend, Engine } from "../../worker/protocol.js";
import { isSameEndpoint, withoutSecrets } from "../../worker/secrets.js";
import type { FileConfiguration } from "../configuration.js";
import { Failure, misuse } from "../failure.js";

export const TOKEN_VARIABLE = "SPARQL_LS_TOKEN";

export interface TargetFlags {
  endpoint?: string;
  backend?: string;
  engine?: Engine;
}

export function readToken(): string {
  const token = process.env[TOKEN_VARIABLE]?.trim() ?? "";
  if (/^[ -~]*$/.test(token)) return token;
  throw new Failure(`${TOKEN_VARIABLE} must be one line of printable ASCII characters`);
}

/** A shorter piece of a token may be in a message by chance, and tells little. */
const SHORTEST_PIECE = 8;

/** An endpoint may quote the request that it refuses: whole, cut short, or with escapes of its own. */
export function withoutToken(text: string, token: string): string {
  if (!token) return text;
  const inForm = new URLSearchParams({ token }).toString().slice("token=".length);
  const spellings = [JSON.stringify(token).slice(1, -1), inForm, encodeURIComponent(token), token];
  const isSecret = new Uint8Array(text.length);
  for (const spelling of new Set(spellings)) {
    const size = Math.min(spelling.length, SHORTEST_PIECE);
    for (let from = 0; from + size <= spelling.length; from++) {
      const piece = spelling.slice(from, from + size);
      for (let at = text.indexOf(piece); at >= 0; at = text.indexOf(piece, at + 1))
        isSecret.fill(1, at, at + size);
    }
  }
  return text.replace(/./gs, (unit, at: number) => {
    if (!isSecret[at]) return unit;
    return isSecret[at - 1] ? "" : "***";
  });
}

function backendAt(endpoint: string, configured: Backend[]): Pick<Backend, "name" | "url"> {
  const url = resolveAddress(endpoint);
  if (url) {
    const known = configured.find((backend) => isSameEndpoint(backend.url, endpoint));
    // A login that was typed is meant to be used in place of the configured one.
    const isBare = withoutSecrets(endpoint) === endpoint;
    return known && isBare ? known : { name: url.host, url: endpoint };
  }
  if (configured.some(({ name }) => name === endpoint))
    throw new Failure(`--endpoint takes a URL. For the backend, write --backend ${endpoint}`);
  throw new Failure("--endpoint: expected a URL that starts with http:// or https://");
}

function chosen({ endpoint, backend }: TargetFlags, backends: Backends): Pick<Backend, "name"> {
  if (endpoint !== undefined && backend !== undefined)
    throw misuse("give --endpoint or --backend, not both");
  if (endpoint !== undefined) return backendAt(endpoint, backends.all());
  const names = backends.all().map(({ name }) => name);
  if (backend !== undefined && !names.includes(backend)) {
    const known = names.length > 0 ? `it has ${names.join(", ")}` : "it has none";
    throw new Failure(`--backend: the configuration has no backend "${backend}"; ${known}`);
  }
  if (names.length === 0) throw misuse("give --endpoint URL, or configure a backend");
  return backends.require(backend, "backend");
}

/** The configured backends, with the one that the flags choose as the default. */
export function backendsFor(flags: TargetFlags, configuration: FileConfiguration): Backends {
  const backends = new Backends();
  backends.add(...configuration.backends);
  const { engine } = flags;
  backends.add({ ...chosen(flags, backends), ...(engine && { engine }), default: true });
  return backends;
}
