// The queries that a click writes, for a person to read and go on from.
import { clipped } from "../text.js";
import { LABELS } from "../lookup/labels.js";
import { type Side, tripleOf } from "./links.js";
import { split } from "../lookup/iri.js";
import { type Source, type Target, textOf } from "./source.js";
import { type Part, Patterns, RDF_TYPE, type Scope, type Triple } from "../lookup/sparql.js";

const LIMIT = 100;
const COLUMNS = 6;
const SAMPLE_THINGS = 20;
const SAMPLE_TRIPLES = 10_000;
const MOST_PROPERTIES = 100;
const TITLE_CHARACTERS = 40;

export interface FirstQuery {
  title: string;
  query: string;
}

class Draft {
  private readonly variables: string[] = [];
  private readonly lines: string[] = [];
  private readonly patterns: Patterns;
  private readonly prologue: () => string;

  constructor(
    private readonly target: Target,
    private readonly scope: Scope,
  ) {
    const { spell, prologue } = target.names.speller();
    this.patterns = new Patterns(scope, spell);
    this.prologue = prologue;
  }

  /** A new column. Its name has no `_`, which the patterns' own variables have. */
  column(wanted: string): Part {
    const words =
      wanted
        .normalize("NFD")
        .replace(/\p{M}/gu, "")
        .match(/[A-Za-z\d]+/g) ?? [];
    const camel = words
      .slice(0, 4)
      .map((word, index) =>
        index === 0
          ? word.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase())
          : word.charAt(0).toUpperCase() + word.slice(1),
      )
      .join("");
    const base = /^[a-z]/.test(camel) ? camel : "value";
    let name = base;
    for (let number = 2; this.variables.includes(`?${name}`); number++) name = base + number;
    this.variables.push(`?${name}`);
    return `?${name}`;
  }

  /** A column named after a class or a property. `P31` says less than its label. */
  columnFor(iri: string): Part {
    const [, local] = split(iri);
    return this.column((/\d|^$/.test(local) && this.target.labels.get(iri)) || local);
  }

  require(triple: Triple): void {
    this.lines.push(this.patterns.match(triple));
  }

  allow(triple: Triple, language: string): void {
    const pattern = this.patterns.match(triple);
    const value = typeof triple[2] === "string" ? triple[2] : "";
    // LANGMATCHES would let en-GB in beside en, and `=` minds the case of a region.
    const tag = language.includes("-") ? `LCASE(LANG(${value}))` : `LANG(${value})`;
    const filter = `FILTER (${tag} = "${language}")`;
    if (language) this.lines.push("OPTIONAL {", `  ${pattern}`, `  ${filter}`, "}");
    else this.lines.push(`OPTIONAL { ${pattern.replace(/ \.$/, "")} }`);
  }

  finish(about: string): FirstQuery {
    const { labels, names } = this.target;
    // A triple may stand in several graphs.
    const select = this.scope === "named" || this.scope === "both" ? "SELECT DISTINCT" : "SELECT";
    const body = this.lines.map((line) => `  ${line}\n`).join("");
    return {
      title: clipped(
        (labels.get(about) || names.short(about)).replace(/\s+/g, " "),
        TITLE_CHARACTERS,
      ),
      query: `${this.prologue()}${select} ${this.variables.join(" ")} WHERE {\n${body}}\nLIMIT ${LIMIT}`,
    };
  }
}

/** The triples from or to an IRI: all, or those of one predicate. */
export function linksQuery(target: Target, side: Side, predicate?: string): FirstQuery {
  const draft = new Draft(target, side.layout);
  const verb = predicate === undefined ? draft.column("property") : { iri: predicate };
  const value =
    side.direction === "incoming"
      ? draft.column("thing")
      : predicate === undefined
        ? draft.column("value")
        : draft.columnFor(predicate);
  draft.require(tripleOf(side, verb, value));
  return draft.finish(side.iri);
}

/** The uses of a property, by things of one class or of any. */
export function propertyQuery(
  target: Target,
  scope: Scope,
  property: string,
  type?: string,
): FirstQuery {
  const draft = new Draft(target, scope);
  const thing = type === undefined ? draft.column("thing") : draft.columnFor(type);
  if (type !== undefined) draft.require([thing, { iri: RDF_TYPE }, { iri: type }]);
  draft.require([thing, { iri: property }, draft.columnFor(property)]);
  return draft.finish(property);
}

export function triplesQuery(target: Target, scope: Scope): FirstQuery {
  const draft = new Draft(target, scope);
  draft.require([draft.column("thing"), draft.column("property"), draft.column("value")]);
  return { ...draft.finish(""), title: "Triples" };
}

interface Column {
  property: string;
  /** Empty if its values need no filter. */
  language: string;
  /** How many of the sampled things have it. */
  things: number;
}

/** The properties that have about one value a thing. Others would multiply the rows. */
async function plainColumns(source: Source, scope: Scope, type: string): Promise<Column[]> {
  const patterns = new Patterns(scope);
  const typed = patterns.match(["?thing", { iri: RDF_TYPE }, { iri: type }]);
  const some = `{ SELECT ?thing WHERE { ${typed} } LIMIT ${SAMPLE_THINGS} }`;
  const where = patterns.match(["?thing", "?property", "?value"], some);
  const languages = source.target.languages.filter(Boolean);
  const sum = (condition: string, name: string): string =>
    `(SUM(IF(${condition}, 1, 0)) AS ?${name})`;
  const inLanguage = languages.map((tag, at) =>
    sum(`isLITERAL(?value) && LCASE(LANG(?value)) = "${tag}"`, `language${at}`),
  );
  const query = `SELECT ?property (COUNT(DISTINCT ?thing) AS ?things) (COUNT(*) AS ?all)
${sum("isBLANK(?value)", "blank")} ${inLanguage.join(" ")}
WHERE { { SELECT DISTINCT ?thing ?property ?value WHERE { ${where} } LIMIT ${SAMPLE_TRIPLES} } }
GROUP BY ?property ORDER BY DESC(?things)`;
  const { rows = [] } = (await source.attempt(query, MOST_PROPERTIES)) ?? {};
  return rows.flatMap((row) => {
    const property = textOf(row.property);
    const count = (name: string): number => Number(textOf(row[name]));
    const things = count("things");
    const isAboutOne = (name: string): boolean => count(name) > 0 && count(name) <= things * 1.2;
    if (property === RDF_TYPE || count("blank") === count("all")) return [];
    const language = isAboutOne("all")
      ? ""
      : languages.find((_, at) => isAboutOne(`language${at}`));
    return language === undefined ? [] : { property, language, things };
  });
}

/** A table of the things of a class, with a label and their commonest properties. */
export async function classQuery(source: Source, scope: Scope, type: string): Promise<FirstQuery> {
  const isLabel = ({ property }: Column): number => Number(LABELS.includes(property));
  const columns = (await plainColumns(source, scope, type)).sort(
    (a, b) =>
      isLabel(b) - isLabel(a) || b.things - a.things || a.property.localeCompare(b.property),
  );
  const draft = new Draft(source.target, scope);
  const thing = draft.columnFor(type);
  draft.require([thing, { iri: RDF_TYPE }, { iri: type }]);
  for (const { property, language } of columns.slice(0, COLUMNS)) {
    draft.allow([thing, { iri: property }, draft.columnFor(property)], language);
  }
  return draft.finish(type);
}
