// PREFIX shop: <urn:shop:> ASK { ?s <urn:shop:price> ?o }
// PREFIX shop: <urn:shop:> ASK { ?s shop:price ?o }
import { fullIrisOf } from "../../analysis/prefixes.js";
import { iriShortener } from "../../edits/shorten.js";
import { type Finding, finding, type Rule } from "./rule.js";

export const uncompactedUri: Rule = (document, backend) => {
  const iris = fullIrisOf(document);
  if (iris.length === 0) return [];
  const shorten = iriShortener(document, backend);
  return iris.flatMap((iri): Finding[] => {
    const short = shorten(iri);
    if (!short) return [];
    const { prefix, namespace, curie } = short;
    return [
      finding("uncompacted-uri", iri, `This IRI can be shortened to ${curie}`, [
        prefix,
        namespace,
        curie,
      ]),
    ];
  });
};
