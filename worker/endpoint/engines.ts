// What differs between SPARQL engines, as data.
import type { Backend, Engine, PrefixMap } from "../protocol.js";
import { BLAZEGRAPH_PREFIXES, QLEVER_PREFIXES, VIRTUOSO_PREFIXES } from "./builtin-prefixes.js";

/** Syntax beyond the standard. */
export type VendorSyntax =
  | "with-as-name" // WITH { } AS %name
  | "with-name-as" // WITH %name AS { }
  | "include" // INCLUDE %name
  | "language-prefix" // @en@rdfs:label
  | "stdev"
  | "textlimit"
  | "internal-sort"
  | "path-repeat" // ex:p{1,3}
  | "define"
  | "option"
  | "like"
  | "bare-projection" // SELECT COUNT(*)
  | "projection-commas" // SELECT ?s, ?p
  | "implicit-grouping" // SELECT ?s COUNT(?o), with no GROUP BY
  | "lateral"
  | "let";

export interface EngineProfile {
  builtinPrefixes: PrefixMap;
  syntax: readonly VendorSyntax[];
  /** The value of the `timeout` parameter. */
  timeout?: (milliseconds: number) => string;
  /** The engine meets `timeout` by stopping halfway, which must not happen to an update. */
  timeoutStopsHalfway?: boolean;
  /** A CONSTRUCT stops one solution past the row cap, and no header tells. */
  capsGraphsSilently?: boolean;
  /** How the path of the usual query URL turns into that of the update URL. */
  updatePath?: readonly [pattern: RegExp, replacement: string];
  /** Appended to the URL for a health check. */
  pingPath?: string;
  /** Carries the access token, in place of an Authorization header. */
  tokenParameter?: string;
  /** Caps the rows that are sent; the reply still ends with the full count. */
  rowLimitParameter?: string;
  /** A query is named by a Query-Id header, and cancelled over a WebSocket at this path plus id. */
  watchPath?: string;
  /** A predicate that lists the predicates of a subject from an index. */
  hasPredicate?: string;
}

const seconds = (milliseconds: number): string => String(Math.ceil(milliseconds / 1000));

/** With no prototype, so that looking up a prefix named `constructor` finds nothing. */
const prefixes = (...maps: PrefixMap[]): PrefixMap =>
  Object.freeze(Object.assign(Object.create(null) as object, ...maps) as PrefixMap);

const standard: EngineProfile = { builtinPrefixes: prefixes(), syntax: [] };

const profiles: Record<Engine, EngineProfile> = {
  QLever: {
    builtinPrefixes: prefixes(QLEVER_PREFIXES),
    syntax: [
      "with-name-as",
      "include",
      "language-prefix",
      "stdev",
      "textlimit",
      "internal-sort",
      "path-repeat",
    ],
    timeout: (ms) => (ms % 1000 === 0 ? `${ms / 1000}s` : `${ms}ms`),
    pingPath: "/ping",
    // Its CORS reply allows the headers `*`, which by the Fetch standard leaves out Authorization.
    tokenParameter: "access-token",
    rowLimitParameter: "send",
    watchPath: "/watch/",
    hasPredicate: `${QLEVER_PREFIXES.ql}has-predicate`,
  },
  Virtuoso: {
    builtinPrefixes: prefixes(VIRTUOSO_PREFIXES),
    syntax: [
      "define",
      "option",
      "like",
      "path-repeat",
      "bare-projection",
      "projection-commas",
      "implicit-grouping",
    ],
    timeout: String,
    timeoutStopsHalfway: true,
    capsGraphsSilently: true,
  },
  Blazegraph: {
    builtinPrefixes: prefixes(BLAZEGRAPH_PREFIXES),
    syntax: ["with-as-name", "include", "let"],
    timeout: seconds,
  },
  Jena: {
    ...standard,
    syntax: ["lateral", "let", "bare-projection", "path-repeat", "stdev"],
    timeout: seconds,
    updatePath: [/([^/])\/(?:query|sparql)\/?$/, "$1/update"],
  },
  GraphDB: {
    ...standard,
    timeout: seconds,
    updatePath: [/(\/repositories\/[^/]+)\/?$/, "$1/statements"],
  },
  MillenniumDB: { ...standard, updatePath: [/\/sparql\/?$/, "/update"] },
  Oxigraph: { ...standard, syntax: ["lateral"], updatePath: [/\/query\/?$/, "/update"] },
};

export function engineProfile(engine: Engine | null): EngineProfile {
  return engine ? profiles[engine] : standard;
}

const implicitByBackend = new WeakMap<Backend, PrefixMap>();

/** The prefixes that need no declaration on this backend. The same object on each call. */
export function implicitPrefixes(backend: Backend | undefined): PrefixMap {
  const { builtinPrefixes } = engineProfile(backend?.engine ?? null);
  if (!backend?.implicitPrefixes) return builtinPrefixes;
  const implicit = implicitByBackend.get(backend) ?? prefixes(builtinPrefixes, backend.prefixMap);
  implicitByBackend.set(backend, implicit);
  return implicit;
}
