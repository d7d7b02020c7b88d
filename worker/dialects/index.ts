import { type Backend, type Engine, ENGINES, type PrefixMap } from "../protocol.js";
import { unnamedEngines } from "./common.js";
import type { Dialect, SyntaxExtension } from "./dialect.js";
import * as engines from "./engines.js";

const dialects: Record<Engine, Dialect> = engines;
const all = [...ENGINES.map((engine) => dialects[engine]), unnamedEngines];

/** With no engine, the standard. */
export const dialectOf = (engine: Engine | null | undefined): Dialect =>
  engine ? dialects[engine] : {};

/** The distinct values that engines give a field, for what is recognised whatever the backend. */
export const ofAnyEngine = <Key extends keyof Dialect>(key: Key): NonNullable<Dialect[Key]>[] =>
  [...new Set(all.map((dialect) => dialect[key]))].filter((value) => value !== undefined);

export const syntaxExtensions: readonly SyntaxExtension[] = [
  ...new Set(ofAnyEngine("syntax").flat()),
];

export const hasSyntax = (engine: Engine | null | undefined, extension: SyntaxExtension): boolean =>
  dialectOf(engine).syntax?.includes(extension) ?? false;

export const enginesWith = (extension: SyntaxExtension): Engine[] =>
  ENGINES.filter((engine) => hasSyntax(engine, extension));

/** `A, B and C` */
export const inWords = (names: readonly string[]): string =>
  names.join(", ").replace(/, (?=[^,]*$)/, " and ");

/** For the message of a rule that some engines do not have. */
export const allowedBy = (extension: SyntaxExtension): string =>
  `, except in ${inWords(enginesWith(extension))}`;

export const engineThatReserves = (prefix: string): Engine | undefined =>
  ENGINES.find((engine) => dialects[engine].reservedPrefixes?.includes(prefix));

const refusedAnywhere = ofAnyEngine("refusedLocalNames");

/** Whether the engine takes this legal local name; for an unknown engine, whether all do. */
export const acceptsLocalName = (engine: Engine | null, local: string): boolean =>
  !(engine ? [dialects[engine].refusedLocalNames] : refusedAnywhere).some((refused) =>
    refused?.test(local),
  );

/** Later maps win. It has no prototype, so that a prefix named `constructor` finds nothing. */
export const mergePrefixes = (...maps: (PrefixMap | undefined)[]): PrefixMap =>
  Object.freeze(Object.assign(Object.create(null) as object, ...maps) as PrefixMap);

const NO_PREFIXES = mergePrefixes();
const implicitByBackend = new WeakMap<Backend, PrefixMap>();

/** The prefixes that the backend is sure to know. */
export const predeclaredPrefixes = (backend: Backend | undefined): PrefixMap =>
  mergePrefixes(
    dialectOf(backend?.engine).prefixes,
    backend?.implicitPrefixes ? backend.prefixMap : {},
  );

/** The prefixes that a text may leave undeclared on this backend. The same object on each call. */
export function implicitPrefixes(backend: Backend | undefined): PrefixMap {
  if (!backend) return NO_PREFIXES;
  const implicit =
    implicitByBackend.get(backend) ??
    mergePrefixes(dialectOf(backend.engine).possiblePrefixes, predeclaredPrefixes(backend));
  implicitByBackend.set(backend, implicit);
  return implicit;
}
