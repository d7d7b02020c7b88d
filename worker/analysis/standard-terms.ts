// The terms that RDF 1.2, RDFS, OWL 2, XML Schema and SKOS define. These vocabularies are closed.
import { commonPrefixes } from "../dialects/common.js";

export interface StandardVocabulary {
  /** The customary one. */
  prefix: string;
  namespace: string;
  /** The local names. RDF also has `_1`, `_2` and so on: see `defines`. */
  names: readonly string[];
}

const NAMES = {
  rdf: `type value first rest nil subject predicate object reifies language direction langRange
    Property Statement List Seq Bag Alt langString dirLangString HTML XMLLiteral JSON PlainLiteral
    CompoundLiteral PropositionForm propositionFormSubject propositionFormPredicate
    propositionFormObject`,
  rdfs: `label comment subClassOf subPropertyOf domain range seeAlso isDefinedBy member Class
    Resource Literal Datatype Container ContainerMembershipProperty Proposition`,
  owl: `sameAs Class Thing Nothing Ontology Restriction NamedIndividual ObjectProperty
    DatatypeProperty AnnotationProperty OntologyProperty FunctionalProperty
    InverseFunctionalProperty TransitiveProperty SymmetricProperty AsymmetricProperty
    ReflexiveProperty IrreflexiveProperty DeprecatedClass DeprecatedProperty AllDifferent
    AllDisjointClasses AllDisjointProperties Annotation Axiom DataRange NegativePropertyAssertion
    allValuesFrom someValuesFrom annotatedProperty annotatedSource annotatedTarget
    assertionProperty backwardCompatibleWith bottomDataProperty bottomObjectProperty
    topDataProperty topObjectProperty cardinality minCardinality maxCardinality
    qualifiedCardinality minQualifiedCardinality maxQualifiedCardinality complementOf
    datatypeComplementOf deprecated differentFrom disjointUnionOf disjointWith distinctMembers
    equivalentClass equivalentProperty hasKey hasSelf hasValue imports incompatibleWith
    intersectionOf inverseOf members onClass onDataRange onDatatype oneOf onProperties onProperty
    priorVersion propertyChainAxiom propertyDisjointWith sourceIndividual targetIndividual
    targetValue unionOf versionInfo versionIRI withRestrictions rational real`,
  xsd: `string boolean integer decimal double float date time dateTime dateTimeStamp duration
    dayTimeDuration yearMonthDuration gYear gYearMonth gMonth gMonthDay gDay long int short byte
    unsignedLong unsignedInt unsignedShort unsignedByte positiveInteger nonPositiveInteger
    negativeInteger nonNegativeInteger hexBinary base64Binary anyURI language normalizedString
    token Name NCName QName NMTOKEN NMTOKENS NOTATION ID IDREF IDREFS ENTITY ENTITIES anyType
    anySimpleType anyAtomicType untyped untypedAtomic numeric precisionDecimal length minLength
    maxLength pattern enumeration whiteSpace minInclusive maxInclusive minExclusive maxExclusive
    totalDigits fractionDigits explicitTimezone assertions`,
  skos: `prefLabel altLabel hiddenLabel Concept ConceptScheme Collection OrderedCollection
    inScheme hasTopConcept topConceptOf notation note changeNote definition editorialNote example
    historyNote scopeNote semanticRelation broader narrower related broaderTransitive
    narrowerTransitive member memberList mappingRelation broadMatch narrowMatch relatedMatch
    exactMatch closeMatch`,
};

export const standardVocabularies: readonly StandardVocabulary[] = Object.entries(NAMES).map(
  ([prefix, names]) => ({
    prefix,
    namespace: commonPrefixes[prefix] ?? "",
    names: names.split(/\s+/),
  }),
);

/** The vocabulary in whose namespace an IRI lies. */
export const standardVocabularyOf = (iri: string): StandardVocabulary | undefined =>
  standardVocabularies.find(({ namespace }) => iri.startsWith(namespace));

export const defines = ({ prefix, names }: StandardVocabulary, local: string): boolean =>
  names.includes(local) || (prefix === "rdf" && /^_[1-9]\d*$/.test(local));
