// What is secret in a URL. The worker and the page both go by this, so it imports nothing.

const LOGIN = /(:\/\/)[^/?#]*@/g;
const TOKEN_NAME = /^(access.?)?token$/i;
/** Anywhere in a name, as in `apikey` and `X-Amz-Signature`. */
const SECRET_PART =
  /token|key(?!word)|secret|pass|pwd|auth(?!ors?$)|signature|credential|session|bearer|jwt/i;
/** Too short to look for inside a name. */
const SECRET_NAME = /^(sig|sid|pw|code|hmac|ticket|user(name)?|login|app.?id)$/i;
/** Secret only with a value like a key: `api=v2` and `k=10` are settings. */
const VAGUE_NAME = /^(api|access|k)$/i;
const KEY_LIKE = /^(?=.*\d)(?=.*[a-z]).{6}|.{16}/i;

/** The decoded name and value of `name=value`. */
function readParameter(parameter: string): [name: string, value: string] {
  const [entry = ["", ""]] = new URLSearchParams(parameter);
  return entry;
}

function isSecret(parameter: string): boolean {
  const [name, value] = readParameter(parameter);
  if (VAGUE_NAME.test(name)) return KEY_LIKE.test(value);
  return value !== "" && (SECRET_PART.test(name) || SECRET_NAME.test(name));
}

/** As in `/sparql;jsessionid=1`. */
const cleanSemicolons = (text: string): string =>
  text.replace(/;([^;/=]*=[^;/]*)/g, (all, parameter: string) => (isSecret(parameter) ? "" : all));

/** A proxy takes the endpoint's own URL as a value. */
function cleanValue(parameter: string): string {
  const [name, value] = readParameter(parameter);
  const cleaned = /^https?:\/\//i.test(value) ? withoutSecrets(value) : value;
  return cleaned === value
    ? cleanSemicolons(parameter)
    : new URLSearchParams([[name, cleaned]]).toString();
}

/** `part` is a query string or a fragment, with its `?` or `#`. */
function cleanParameters(part: string): string {
  const kept = part
    .slice(1)
    .split("&")
    .filter((parameter) => !isSecret(parameter));
  return kept.length > 0 ? part.charAt(0) + kept.map(cleanValue).join("&") : "";
}

/** `address` without a login and without parameters named like a secret. The rest stays as spelt. */
export function withoutSecrets(address: string): string {
  const [, path = "", query = "", fragment = ""] = /^([^?#]*)([^#]*)(.*)$/s.exec(address) ?? [];
  const cleanPath = cleanSemicolons(path.replace(LOGIN, "$1"));
  return cleanPath + cleanParameters(query) + cleanParameters(fragment);
}

/** Whether `url` holds one of the secrets that a header can carry instead. */
export function holdsLoginOrToken({ username, password, searchParams }: URL): boolean {
  const names = [...searchParams.keys()];
  return username !== "" || password !== "" || names.some((name) => TOKEN_NAME.test(name));
}

function comparable(address: string): string {
  if (!URL.canParse(address)) return address;
  const url = new URL(withoutSecrets(new URL(address).href));
  url.searchParams.sort();
  url.pathname = url.pathname.replace(/\/$/, "");
  url.hash = "";
  return url.href;
}

/** Whether two absolute URLs name one endpoint, be it with or without its secrets. */
export const isSameEndpoint = (one: string, other: string): boolean =>
  comparable(one) === comparable(other);
