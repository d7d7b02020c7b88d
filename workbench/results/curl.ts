// A request as a command for a POSIX shell, with placeholders for its secrets.
import { type TracedRequest, withoutSecrets } from "../../client/index.js";
import { ADDRESS, findSecrets } from "../state/query-secrets.js";

/** Any other header comes from the endpoint's configuration, and may be a key by any name. */
const PLAIN_HEADER =
  /^(accept(-.*)?|content-(type|language)|cache-control|pragma|prefer|(api-)?user-agent|query-id|x-requested-with|.*-(timeout|millis))$/;
const PARAMETER = /(?<=[?&;#])([^?&;#=]+)=([^&;#]+)/g;
/** What a terminal would act on, or hide, when the command is pasted. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u;
/** A shorter secret is not looked for in other text, where it would be found by chance. */
const MIN_SECRET_LENGTH = 6;

const placeholder = (name: string): string =>
  `YOUR_${name.toUpperCase().replace(/[^A-Z\d]+/g, "_")}`;

/** Outside the quotes, a backslash means the same to fish as to the others. */
const quoted = (text: string): string => `'${text.replace(/['\\]/g, "'\\$&'")}'`;

const isSecret = (name: string, value: string): boolean =>
  withoutSecrets(`?${new URLSearchParams([[name, value]])}`) === "";

function maskAddress(address: string): string {
  const masked = address.replace(/(:\/\/)[^/?#]*@/g, "$1YOUR_USER:YOUR_PASSWORD@");
  return masked.replace(PARAMETER, (parameter, spelt: string) => {
    const [[name, value] = ["", ""]] = new URLSearchParams(parameter);
    if (isSecret(name, value)) return `${spelt}=${placeholder(name)}`;
    // A proxy takes the endpoint's own URL as a value.
    const inner = /^https?:\/\//i.test(value) ? maskAddress(value) : value;
    return inner === value ? parameter : `${spelt}=${encodeURIComponent(inner)}`;
  });
}

function headerArgument([name, value]: [string, string]): string {
  if (name === "authorization" && /^basic /i.test(value)) return "--user 'YOUR_USER:YOUR_PASSWORD'";
  const isBearer = name === "authorization" && /^bearer /i.test(value);
  const isPlain = PLAIN_HEADER.test(name) && !UNPRINTABLE.test(value);
  const shown = isBearer ? "Bearer YOUR_TOKEN" : isPlain ? value : placeholder(name);
  // With a colon and no value, curl would leave the header out.
  return `--header ${quoted(value ? `${name}: ${shown}` : `${name};`)}`;
}

function parameterArgument(name: string, value: string): string {
  return name && !UNPRINTABLE.test(value)
    ? `--data-urlencode ${quoted(`${encodeURIComponent(name)}=${value}`)}`
    : `--data-raw ${quoted(new URLSearchParams([[name, value]]).toString())}`;
}

export interface CurlOptions {
  isRedirected?: boolean;
  sendsCookies?: boolean;
}

export function curlCommand(request: TracedRequest, options: CurlOptions = {}): string {
  const url = new URL(request.url);
  // The URL's parameters move into a POST's body, so a request has them in one place.
  const parameters = [...new URLSearchParams(request.body ?? url.search)];
  const isOperation = (name: string): boolean => name === "query" || name === "update";
  const settings = new URLSearchParams(parameters.filter(([name]) => !isOperation(name)));
  const address = url.origin + url.pathname;
  const headerSecrets = request.headers
    .filter(([name]) => name === "authorization" || isSecret(name, "any value"))
    .map(([, value]) => value.replace(/^(basic|bearer) /i, ""))
    .filter((value) => value.length >= MIN_SECRET_LENGTH);

  const mask = (name: string, value: string): string => {
    if (isSecret(name, value)) return placeholder(name);
    const text = value.replace(ADDRESS, maskAddress);
    const { values } = findSecrets(text, [`${address}?${settings}`]).own;
    const secrets = [...values, ...headerSecrets];
    return secrets.reduce((rest, secret) => rest.replaceAll(secret, "YOUR_SECRET"), text);
  };
  const lines = [
    `curl ${quoted(maskAddress(address))}`,
    /[[\]{}]/.test(address) && "--globoff",
    request.method === "GET" && "--get",
    options.isRedirected && "--location --post301 --post302",
    options.sendsCookies && "--header 'cookie: YOUR_COOKIES'",
    ...request.headers.map(headerArgument),
    ...parameters.map(([name, value]) => parameterArgument(name, mask(name, value))),
  ];
  return lines.filter(Boolean).join(" \\\n  ");
}
