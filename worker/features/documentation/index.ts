// The explanations of keywords and functions, as Markdown.
import { builtIns } from "../../../grammar/built-ins.js";
import { enginesWith, ofAnyEngine, syntaxExtensions } from "../../dialects/index.js";
import { codeBlock } from "./markdown.js";
import { functionEntries as standardFunctions } from "./functions.js";
import { keywordEntries as standardKeywords } from "./keywords.js";

const functionEntries = { ...standardFunctions };
const keywordEntries = { ...standardKeywords };
for (const extension of syntaxExtensions) {
  const engines = enginesWith(extension).join(", ");
  const credited = (text: string): string =>
    text.includes(engines) ? text : text.replace(/\.$/, ` (${engines}).`);
  for (const [name, [parameters, text, ...rest]] of Object.entries(extension.functions ?? {}))
    functionEntries[name] = [parameters, credited(text), ...rest];
  for (const [name, [text, example]] of Object.entries(extension.keywords ?? {}))
    keywordEntries[name] = [credited(text), example];
}

/** The parameters of a built-in function or an aggregate. */
export const parametersOf = (name: string): string[] =>
  functionEntries[name.toUpperCase()]?.[0].split(", ").filter(Boolean) ?? [];

/** What a function does, with an example. */
export function explainFunction(name: string): string | undefined {
  const entry = functionEntries[name.toUpperCase()];
  if (!entry) return undefined;
  const [, explanation, exampleArguments, result] = entry;
  const call = `${functionSpelling(name)}(${exampleArguments})`;
  return `${explanation}\n\n${codeBlock(result ? `${call}  # ${result}` : call)}`;
}

export const functionSpelling = (name: string): string =>
  builtIns.get(name.toUpperCase())?.name ?? name.toUpperCase();

export const hasOwnEntry = (phrase: string): boolean => Object.hasOwn(keywordEntries, phrase);

/** The documentation of a function, a keyword or a phrase of keywords, in any case. */
export function documentationOf(topic: string): string | undefined {
  const name = topic.toUpperCase();
  const explained = explainFunction(name);
  if (explained)
    return `\`${functionSpelling(name)}(${parametersOf(name).join(", ")})\`\n\n${explained}`;
  const entry = keywordEntries[name];
  if (entry) {
    const title = ["A", "TRUE", "FALSE"].includes(name) ? name.toLowerCase() : name;
    return `**${title}**\n\n${entry[0]}\n\n${codeBlock(entry[1])}`;
  }
  // `FILTER NOT EXISTS` is explained by its last words.
  return name.includes(" ") ? documentationOf(name.slice(name.indexOf(" ") + 1)) : undefined;
}

const vocabularies = ofAnyEngine("explainedNames");

export const explainedPrefixes = Object.fromEntries(
  vocabularies.map(({ prefix, namespace }) => [prefix, namespace]),
);

const explainedIris = new Map(
  vocabularies.flatMap(({ namespace, names }) =>
    Object.entries(names).map(([name, entry]) => [namespace + name, entry]),
  ),
);

/** The explanation of an IRI that means something to an engine. */
export function explainIri(iri: string): string | undefined {
  const entry = explainedIris.get(iri);
  return entry && `${entry[0]}\n\n${codeBlock(entry[1])}`;
}
