// Secrets in the URLs of a query's own text, be they in an IRI, a string or a comment.
import { isSameEndpoint, withoutSecrets } from "../../client/index.js";

/** An absolute URL anywhere, or a relative IRI. */
export const ADDRESS = /https?:\/\/[^\s<>"'\\]+|(?<=<)[^\s<>"'\\]+(?=>)/gi;
const PARAMETER = /(?<=[?&;#])[^?&;#=]+=[^&;#]+/g;
const KEY_NAME = /key|token|secret|pass|pwd/i;

interface Secret {
  name: string;
  value: string;
  /** The value before it was decoded. */
  spelt: string;
}

function secretsOf(address: string): Secret[] {
  return (address.match(PARAMETER) ?? []).flatMap((parameter) => {
    const [[name, value] = ["", ""]] = new URLSearchParams(parameter);
    if (withoutSecrets(`?${parameter}`) !== "") return secretsOf(value);
    return { name, value, spelt: parameter.slice(parameter.indexOf("=") + 1) };
  });
}

/** Whether the value is the secret wherever it stands. The `staging` of `?code=staging` is not. */
const isUnmistakable = ({ name, value }: Secret): boolean =>
  value.length >= (KEY_NAME.test(name) ? 6 : 16);

export interface FoundSecrets {
  addresses: string[];
  /** Secrets that stand by themselves, or under a name that gives nothing away. */
  values: string[];
}

/** The secrets in `query`: those of the endpoints with these `urls`, and what looks like others. */
export function findSecrets(
  query: string,
  urls: string[],
): { own: FoundSecrets; other: FoundSecrets } {
  const known = urls.flatMap(secretsOf);
  const isKnown = ({ name, value }: Secret): boolean =>
    known.some((secret) => secret.value === value && (secret.name === name || value.length >= 6));
  const isOwn = (address: string): boolean =>
    urls.some((url) => isSameEndpoint(url, address)) || secretsOf(address).some(isKnown);
  const found = [...new Set(query.match(ADDRESS))].filter((url) => withoutSecrets(url) !== url);
  const values = known.filter(isUnmistakable).flatMap(({ value, spelt }) => [spelt, value]);
  return {
    own: { addresses: found.filter(isOwn), values: values.filter((v) => query.includes(v)) },
    other: { addresses: found.filter((address) => !isOwn(address)), values: [] },
  };
}

export function dropSecrets(query: string, findings: FoundSecrets[]): string {
  const chosen = new Set(findings.flatMap(({ addresses }) => addresses));
  return findings
    .flatMap(({ values }) => values)
    .reduce(
      (text, value) => text.replaceAll(value, ""),
      query.replace(ADDRESS, (found) => (chosen.has(found) ? withoutSecrets(found) : found)),
    );
}
