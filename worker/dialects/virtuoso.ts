import * as T from "../../grammar/parser.terms.js";
import { commonPrefixes, OPENGIS, W3 } from "./common.js";
import type { Dialect } from "./dialect.js";
import { bareProjection, implicitGrouping, pathRepeat, projectionCommas } from "./extensions.js";

const OPENLINK = "http://www.openlinksw.com/";

export const Virtuoso: Dialect = {
  syntax: [
    pathRepeat,
    bareProjection,
    projectionCommas,
    implicitGrouping,
    {
      name: "DEFINE",
      term: T.DEFINE,
      keywords: {
        DEFINE: ["Sets an option of Virtuoso for this query.", 'DEFINE input:same-as "yes"'],
      },
    },
    {
      name: "OPTION (…)",
      term: T.OPTION,
      keywords: {
        OPTION: [
          "Gives Virtuoso options for the pattern before it.",
          "?a ex:knows ?b OPTION (TRANSITIVE, t_max(3))",
        ],
      },
    },
    {
      name: "LIKE",
      term: T.LIKE,
      instead: "REGEX or CONTAINS",
      keywords: {
        LIKE: [
          "Whether a string fits a pattern in which `%` is any text.",
          'FILTER (?name LIKE "Os%")',
        ],
      },
    },
  ],
  // As a fresh 7.2.5 lists them at /sparql?nsdecl.
  prefixes: {
    ...commonPrefixes,
    bif: "bif:",
    sql: "sql:",
    dawgt: `${W3}2001/sw/DataAccess/tests/test-dawg#`,
    dbpedia: "http://dbpedia.org/resource/",
    dbpprop: "http://dbpedia.org/property/",
    fn: `${W3}2005/xpath-functions/#`,
    geo: `${W3}2003/01/geo/wgs84_pos#`,
    go: "http://purl.org/obo/owl/GO#",
    ldp: `${W3}ns/ldp#`,
    math: `${W3}2000/10/swap/math#`,
    mesh: "http://purl.org/commons/record/mesh/",
    mf: `${W3}2001/sw/DataAccess/tests/test-manifest#`,
    nci: "http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl#",
    obo: "http://www.geneontology.org/formats/oboInOwl#",
    ogc: OPENGIS,
    ogcgml: `${OPENGIS}ont/gml#`,
    ogcgs: `${OPENGIS}ont/geosparql#`,
    ogcgsf: `${OPENGIS}def/function/geosparql/`,
    ogcgsr: `${OPENGIS}def/rule/geosparql/`,
    ogcsf: `${OPENGIS}ont/sf#`,
    product: "http://www.buy.com/rss/module/productV2/",
    protseq: "http://purl.org/science/protein/bysequence/",
    rdfa: `${W3}ns/rdfa#`,
    rdfdf: `${OPENLINK}virtrdf-data-formats#`,
    sc: "http://purl.org/science/owl/sciencecommons/",
    scovo: "http://purl.org/NET/scovo#",
    sd: `${W3}ns/sparql-service-description#`,
    sioc: "http://rdfs.org/sioc/ns#",
    vcard: `${W3}2001/vcard-rdf/3.0#`,
    vcard2006: `${W3}2006/vcard/ns#`,
    virtcxml: `${OPENLINK}schemas/virtcxml#`,
    virtrdf: `${OPENLINK}schemas/virtrdf#`,
    void: "http://rdfs.org/ns/void#",
    xf: `${W3}2004/07/xpath-functions`,
    xml: `${W3}XML/1998/namespace`,
    xsl10: `${W3}XSL/Transform/1.0`,
    xsl1999: `${W3}1999/XSL/Transform`,
    xslwd: `${W3}TR/WD-xsl`,
    yago: "http://dbpedia.org/class/yago/",
  },
  refusedLocalNames: /[%:]/,

  timeout: String,
  timeoutStopsHalfway: true,
  capsGraphsSilently: true,
  scopesUpdates: true,

  reservedPrefixes: ["bif", "sql"],
  fixedOrderPragma: /select-option.*\border\b/is,

  breakNotice: /Virtuoso \w{5} Error /,
  errorPosition: { pattern: /SPARQL compiler, line (\d+):/, unit: /./y },
  trailingEcho: "\n\nSPARQL query:",
  timeoutHeader: ["X-SQL-State", "S1TAT"],
  rowCapHeader: "X-SPARQL-MaxRows",
};
