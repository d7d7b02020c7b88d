// Which of a text's translations the reader gets, in every view.
import type { Term } from "../../client/index.js";
import type { App } from "../state/app.js";
import { providedSettings } from "../state/provided.js";

/** `de-CH` gives `de-ch`, `de`; behind the user's come none, Wikidata's `mul`, and English. */
export function labelLanguages(preferred: readonly string[]): string[] {
  const tags = preferred
    .map((tag) => tag.toLowerCase())
    .filter((tag) => /^[a-z]+(-[a-z\d]+)*$/.test(tag));
  const own = tags.flatMap((tag) => [tag, tag.replace(/-.*/, "")]);
  return [...new Set([...own, "", "mul", "en"])];
}

/** Best first: by the setting if it is given, else by the browser. */
export function readerLanguages({ host, preferences }: App): string[] {
  // The element itself warns of settings that are wrong.
  const provided = providedSettings(host.value.settings, () => {}).server;
  const chosen = { ...provided, ...preferences.value.server }["completion.language"];
  return labelLanguages(typeof chosen === "string" ? [chosen] : navigator.languages);
}

export const languageOf = (term: Term): string =>
  term.type === "literal" ? (term["xml:lang"]?.toLowerCase() ?? "") : "";

/** A condition for a FILTER. */
export const isReadable = (variable: string, languages: string[]): string =>
  languages
    .map((tag) => (tag ? `LANGMATCHES(LANG(${variable}), "${tag}")` : `LANG(${variable}) = ""`))
    .join(" || ");

/** Those in the reader's languages first, then by tag. Equals keep their order. */
export function byLanguage(terms: Term[], languages: string[]): Term[] {
  const rank = (term: Term): number => {
    const tag = languageOf(term);
    const at = languages.findIndex((wanted) => tag === wanted || tag.startsWith(`${wanted}-`));
    return at < 0 ? languages.length : at + (tag === languages[at] ? 0 : 0.5);
  };
  return terms.toSorted((a, b) => rank(a) - rank(b) || languageOf(a).localeCompare(languageOf(b)));
}

export type Text = Extract<Term, { type: "literal" }>;

export function bestText(terms: Term[], languages: string[]): Text | undefined {
  return byLanguage(terms, languages).find(
    (term): term is Text => term.type === "literal" && term.value.trim() !== "",
  );
}
