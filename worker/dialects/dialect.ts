// All that can differ between engines. A field that an engine leaves out is as in the standard.
import type { GenericSchema } from "valibot";
import type { ExecuteErrorData, PrefixMap, UpdateResult } from "../protocol.js";

export type Explanation = readonly [text: string, example: string];

/** A parameter that ends in `?` is optional, and `…` repeats the one before it. */
export type FunctionExplanation = readonly [
  parameters: string,
  text: string,
  exampleArguments: string,
  result?: string,
];

/** One piece of syntax beyond the standard. Engines that share it list the same object. */
export interface SyntaxExtension {
  /** What a message calls it. */
  name: string;
  /** The token or node that is a use of it. Without one, a rule has to look for it. */
  term?: number;
  /** How the standard says it. */
  instead?: string | ((written: string) => string);
  /** The keywords, functions and aggregates that it brings, by their upper-case spelling. */
  keywords?: Record<string, Explanation>;
  functions?: Record<string, FunctionExplanation>;
}

/** A service of the endpoint that finds entities by their labels. */
export interface EntitySearch {
  /**
   * The query for the entities in `?qls_entity`, best first. `words` is a SPARQL string, and
   * `namespace` the one that was typed, if any. Undefined if the service has nothing in there.
   */
  query(
    words: string,
    language: string,
    namespace: string,
    isPredicate: boolean,
  ): string | undefined;
  /** The IRI by which a found entity is written. */
  spell(entity: string, namespace: string, isPredicate: boolean): string;
}

/** Text that is no Error, but that an engine cannot run. The rule `refused-by-engine` looks for each. */
export type EngineRestriction =
  | "sparql12"
  /** `<< … >>` and `{| … |}`, for an engine that has neither SPARQL 1.2 nor RDF-star. */
  | "reification"
  | "notLike"
  | "aliasInHaving"
  | "aliasOfHiddenVariable"
  | "repeatedColumn";

/** What fails by the standard, but works on some engines. With those it gets no Warning. */
export type Leniency =
  | "aliasInHaving"
  /** Some string functions, and `=`, take an IRI or a number for its text. */
  | "implicitStr"
  /** REGEX takes an IRI for its text. */
  | "iriRegex"
  /** CONCAT takes a literal of any datatype. */
  | "concatLiterals"
  /** A boolean counts as 0 or 1. */
  | "booleanNumbers"
  /** `<` and `>` between IRIs. */
  | "iriOrder"
  /** `+` joins strings. */
  | "stringPlus"
  /** A date may lack parts, or have more than its datatype says. */
  | "looseDates"
  /** Looking ahead and behind in a regular expression, and the flags `d` and `u`. */
  | "perlRegex";

/** What follows from the `engine` of a backend. */
interface Declared {
  syntax?: readonly SyntaxExtension[];
  refuses?: readonly EngineRestriction[];
  tolerates?: readonly Leniency[];
  /** Known without a declaration. */
  prefixes?: PrefixMap;
  /** Known to some installations only: accepted in a text, but declared when we write one. */
  possiblePrefixes?: PrefixMap;
  /** Legal local names that its parser refuses. */
  refusedLocalNames?: RegExp;
  /** A predicate that lists the predicates of a subject from an index. */
  hasPredicate?: string;
  /** A plain predicate with `LANG(?x) = "xx"` is read from an index; other tests read every text. */
  indexesLanguages?: boolean;
  /** Any GRAPH is an error. */
  lacksGraphs?: boolean;
  entitySearch?: EntitySearch;

  /** The value of the `timeout` parameter. */
  timeout?: (milliseconds: number) => string;
  /** The engine meets `timeout` by stopping halfway, which must not happen to an update. */
  timeoutStopsHalfway?: boolean;
  /** A CONSTRUCT stops one solution past the row cap, and no header tells. */
  capsGraphsSilently?: boolean;
  /** How the path of the usual query URL turns into that of the update URL. */
  updatePath?: readonly [pattern: RegExp, replacement: string];
  /** `default-graph-uri` and `named-graph-uri` hold for an update as they do for a query. */
  scopesUpdates?: boolean;
  /** It picks any format that Accept mentions over JSON. */
  ignoresWeights?: boolean;
  /** Only the results of queries have CORS headers, so a browser hides every other reply. */
  hidesErrors?: boolean;
  /** Appended to the URL for a health check. */
  pingPath?: string;
  /** Carries the access token, in place of an Authorization header. */
  tokenParameter?: string;
  /** Caps the rows that are sent; the reply still ends with the full count. */
  rowLimitParameter?: string;
  /** A query is named in a header, and cancelled by a message to a WebSocket at `path` plus name. */
  cancel?: { header: string; path: string; message: string };
}

/** What counts in any query, since it may be meant for another engine than the backend's. */
interface Vocabulary {
  /** What these prefixes mean to the fields below, where a query leaves them undeclared. */
  customaryPrefixes?: PrefixMap;
  /** Added to the well-known prefixes, which are declared on request. */
  wellKnownPrefixes?: PrefixMap;
  /** It refuses a query that gives one of these a namespace of its own. */
  reservedPrefixes?: readonly string[];
  /** Its own IRIs, by their names within a namespace. */
  explainedNames?: { prefix: string; namespace: string; names: Record<string, Explanation> };
  /** Aggregates whose names do not give them away: by IRI, or by undeclared name. */
  aggregates?: RegExp;
  /** The namespaces of predicates that are functions, and so need their input bound first. */
  magicPredicates?: RegExp;
  /** Further predicates whose subject may be a literal: by IRI, or by undeclared name. */
  literalPredicates?: RegExp;
  /** A query that declares one of these namespaces is most likely meant for this engine. */
  homeNamespaces?: RegExp;
  /** Services whose triples are parameters, not patterns: by IRI, or by undeclared name. */
  builtInServices?: RegExp;
  /** A service that fills `?itemLabel` from `?item`. The suffixes are in the order it tries them. */
  labelService?: { names: readonly string[]; suffixes: readonly string[] };
  /** Predicates that bind variables named `prefix`, a head, their subject, and maybe an entity. */
  textSearch?: {
    name: string;
    predicates: RegExp;
    prefix: string;
    heads: readonly string[];
    entity: { head: string; mark: string };
  };
  /** Triples that instruct the optimiser. The subject is the scope, the predicate the hint. */
  hints?: {
    namespace: string;
    scopes: { previous: string; query: string; subquery: string };
    /** The hint that joins patterns as written, unless its value matches. */
    fixedOrder: { name: string; unless: RegExp };
  };
  /** A DEFINE that joins patterns as written. */
  fixedOrderPragma?: RegExp;
}

type EngineException = Extract<ExecuteErrorData, { exception: string }>;
export type ExceptionFields = Pick<EngineException, "exception" | "metadata"> & { query?: string };

/** Failures that come as JSON, and have an error type of their own. */
export interface ExceptionFormat {
  type: EngineException["type"];
  schema: GenericSchema<unknown, ExceptionFields>;
  /** As much of the object as says what failed, for a body that is too long to be kept whole. */
  opening: RegExp;
  /** In a body that it breaks off after a 200. The group is the exception. */
  breakNotice: RegExp;
  /** Sticky: what an index of the metadata counts. */
  indexUnit: RegExp;
}

/** What every reply is searched for, since a backend need not name its engine. */
interface Replies {
  exceptions?: ExceptionFormat;
  /** The start of what it appends to a body that it breaks off after a 200. */
  breakNotice?: RegExp;
  /** Captures a line and maybe a column, counted from 1. The sticky `unit` is what a column counts. */
  errorPosition?: {
    pattern: RegExp;
    unit: RegExp;
    /** Captures, with Java's escapes, the unreadable text that ends at that position. */
    textBefore?: RegExp;
  };
  /** Opens the echo of the query at the start of an error text. */
  leadingEcho?: string;
  /** Opens the echo at the end of one, which shows any lines that it has put before the query. */
  trailingEcho?: string;
  /** Captures the seconds to wait from an error text. */
  retryNotice?: RegExp;
  /** Captures the time at which a ban ends from the text of a 403. */
  banNotice?: RegExp;
  /** Marks a result that is partial because time ran out. */
  timeoutHeader?: readonly [name: string, value: string];
  /** Holds the number of rows at which a result was cut. */
  rowCapHeader?: string;
  /** The start of its XML results, in which text is encoded as UTF-8 twice. */
  encodesTwice?: RegExp;
  /** Opens an IRI that stands for a triple. The rest is that triple in Base64. */
  tripleIriPrefix?: string;
  /** What it tells of an update, if the JSON is such a report. */
  updateReport?: (json: unknown) => UpdateResult | undefined;
}

export interface Dialect extends Declared, Vocabulary, Replies {}
