// The Wikidata Query Service.
import { Blazegraph, wikidataPrefixes } from "./blazegraph.js";
import type { Dialect, EntitySearch } from "./dialect.js";

const { bd, mwapi, wd, wdt, p, wikibase } = wikidataPrefixes;

const entitySearch: EntitySearch = {
  query(words, language, namespace, isPredicate) {
    // `wdt:`, `ps:`, `pq:` and their like all lie within `p:`.
    const isProperty = namespace ? namespace.startsWith(p) : isPredicate;
    if (namespace && !isProperty && (namespace !== wd || isPredicate)) return undefined;
    // Unless it is limited, the service fetches page after page.
    return `PREFIX bd: <${bd}> PREFIX mwapi: <${mwapi}> PREFIX wikibase: <${wikibase}>
SELECT ?qls_entity WHERE { SERVICE wikibase:mwapi {
bd:serviceParam wikibase:endpoint "www.wikidata.org" ; wikibase:api "EntitySearch" ; wikibase:limit 50 ;
mwapi:search ${words} ; mwapi:language "${language}" ; mwapi:type "${isProperty ? "property" : "item"}" .
?qls_entity wikibase:apiOutputItem mwapi:item . ?qls_rank wikibase:apiOrdinal true .
} } ORDER BY ?qls_rank`;
  },
  spell: (entity, namespace, isPredicate) =>
    entity.replace(wd, () => namespace || (isPredicate ? wdt : wd)),
};

export const Wikidata: Dialect = {
  ...Blazegraph,
  prefixes: wikidataPrefixes,
  lacksGraphs: true,
  entitySearch,
};
