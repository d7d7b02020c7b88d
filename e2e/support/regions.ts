// Sixty regions, each with its name in sixty languages: more labels than any lookup has rows.
import { prologue } from "../../worker/features/completion/testing/world.js";

// English comes last, so that the first labels that an engine finds are the wrong ones.
export const LANGUAGES = `af am ar az be bg bn bs ca cs cy da de el es et eu fa fi fr ga gl gu he hi
  hr hu hy id is it ja ka kk km kn ko lt lv mk ml mn ms nl pl pt ro ru sk sl sq sr sv sw ta th tr uk
  zh en`.split(/\s+/);
const CODES =
  `AL AM AR AU BE BG BO BR BY CA CH CL CN CO CU CY DK DZ EC EE EG ES ET FI FR GH GR HR HU
  ID IE IL IN IS IT JM JP KE LT LV MA MG MN MT MX NG NL NO NP PE PL PT RO SE SN TH TN UA UY
  ZM`.split(/\s+/);

/** `{ "ex:AL": "Albania", … }` */
export function regionNames(language) {
  const names = new Intl.DisplayNames(language, { type: "region" });
  return Object.fromEntries(CODES.map((code) => [`ex:${code}`, names.of(code)]));
}

const labels = LANGUAGES.flatMap((language) =>
  Object.entries(regionNames(language)).map(
    ([region, name]) => `${region} rdfs:label ${JSON.stringify(name)}@${language} .`,
  ),
);

export const regions = `${prologue}
ex:atlas ex:lists ${Object.keys(regionNames("en")).join(", ")} .
${labels.join("\n")}
`;
