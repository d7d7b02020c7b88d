// Which IRIs a person may have meant by one that is wrong.
import { editDistance } from "../syntax/spelling.js";

const LONGEST_COMPARED = 64;
/** What a name costs for being in another namespace: more than one slip, less than two. */
const OTHER_NAMESPACE = 2.5;
const FILLERS = /^(ha[sd]|is|was|of|the)$/;

interface Name {
  /** The whole IRI, less what is easily got wrong in a namespace. */
  loose: string;
  namespace: string;
  local: string;
  /** In lower case and in the singular, without `has`, `is` and the like. */
  words: string[];
}

const loosen = (iri: string): string => iri.replace(/^https?:\/\/(www\.)?|[#/]/g, "");

/** What follows the last `#`, `/` or `:`. */
export const localNameOf = (iri: string): string =>
  iri.slice(Math.max(...["#", "/", ":"].map((mark) => iri.lastIndexOf(mark))) + 1);

function nameOf(iri: string): Name {
  const local = localNameOf(iri);
  const words = local
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/[-_. ]+/)
    .filter((word) => word && !FILLERS.test(word))
    .map((word) =>
      word.replace(/(?<=..)ies$/, "y").replace(/(?<=ss|x|[cs]h)es$|(?<=..[^s])s$/, ""),
    );
  const namespace = loosen(iri.slice(0, iri.length - local.length));
  return { loose: loosen(iri), namespace, local, words };
}

/** How unlike two local names are; Infinity if one would not be written for the other. */
function localDistance(a: Name, b: Name): number {
  if (a.local === b.local) return 0;
  const [x, y] = [a.local.toLowerCase(), b.local.toLowerCase()];
  if (x === y) return 0.5;
  // P31 is no misspelling of P32.
  if (x.replace(/\D/g, "") !== y.replace(/\D/g, "")) return Infinity;
  const [left, right] = [a.words.join(""), b.words.join("")];
  const [fewer, more] = left.length < right.length ? [a.words, b.words] : [b.words, a.words];
  const isPart = fewer.length > 0 && fewer.every((word) => more.includes(word));
  if (left && (left === right || (isPart && fewer.length === more.length))) return 1;

  const shortest = Math.min(left.length, right.length);
  const allowed = x.length < 3 ? 0 : shortest < 6 ? 1 : 2;
  const slipsIn = (one: string, other: string): number =>
    Math.abs(one.length - other.length) > allowed ? Infinity : editDistance(one, other);
  const slips = Math.min(slipsIn(x, y), shortest > 3 ? slipsIn(left, right) + 0.2 : Infinity);
  if (slips < allowed + 1) return 1 + slips;

  // `price` for `unitPrice` and `desc` for `description` are near only among neighbours.
  if (a.namespace !== b.namespace) return Infinity;
  if (isPart) return 3 + more.length - fewer.length;
  return shortest > 3 && (left.startsWith(right) || right.startsWith(left)) ? 5 : Infinity;
}

function distance(a: Name, b: Name): number {
  if (a.loose === b.loose) return 0;
  if (!a.local || a.local.length > LONGEST_COMPARED) return Infinity;
  return localDistance(a, b) + (a.namespace === b.namespace ? 0 : OTHER_NAMESPACE);
}

/** The candidates that `iri` may be a mistake for, likeliest first; equals keep their order. */
export function nearestIris(iri: string, candidates: Iterable<string>, limit: number): string[] {
  const written = nameOf(iri);
  return [...new Set(candidates)]
    .map((other) => ({ other, cost: other === iri ? Infinity : distance(written, nameOf(other)) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, limit)
    .map(({ other }) => other);
}
