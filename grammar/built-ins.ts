export interface BuiltIn {
  /** As the specification spells it. */
  name: string;
  leastArguments: number;
  mostArguments: number;
}

const namesByArity: [least: number, most: number, names: string][] = [
  [0, 0, "RAND NOW UUID STRUUID"],
  [0, 1, "BNODE"],
  [0, Infinity, "CONCAT COALESCE"],
  [1, 1, "STR LANG LANGDIR DATATYPE BOUND IRI URI ABS CEIL FLOOR ROUND STRLEN UCASE LCASE"],
  [1, 1, "ENCODE_FOR_URI YEAR MONTH DAY HOURS MINUTES SECONDS TIMEZONE TZ"],
  [1, 1, "MD5 SHA1 SHA256 SHA384 SHA512 SUBJECT PREDICATE OBJECT"],
  [1, 1, "isIRI isURI isBLANK isLITERAL isNUMERIC isTRIPLE hasLANG hasLANGDIR"],
  [2, 2, "LANGMATCHES CONTAINS STRSTARTS STRENDS STRBEFORE STRAFTER STRLANG STRDT sameTerm"],
  [2, 3, "REGEX SUBSTR"],
  [3, 3, "IF STRLANGDIR TRIPLE"],
  [3, 4, "REPLACE"],
];

/** The built-in functions by upper-case name. Aggregates and EXISTS are keywords instead. */
export const builtIns: ReadonlyMap<string, BuiltIn> = new Map(
  namesByArity.flatMap(([leastArguments, mostArguments, names]) =>
    names.split(" ").map((name) => [name.toUpperCase(), { name, leastArguments, mostArguments }]),
  ),
);
