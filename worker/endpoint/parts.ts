// Decodes the body of a query's reply, and explains a body that is not what it should be.
import type { PrefixMap } from "../protocol.js";
import { ConnectionLost } from "./body.js";
import { createShortener } from "../curie.js";
import type { Decoder, ResultPart } from "./decoder.js";
import { clip, findBreak, isHtml, summarize } from "./error-text.js";
import {
  connectionError,
  type EndpointError,
  engineException,
  findException,
  formatError,
  redirectAdvice,
} from "./errors.js";
import { readErrorText, type Reply } from "./exchange.js";
import { type IriReader, iriReader } from "./iri-terms.js";
import { type EndpointOperation, givesTriples, namesGraphs } from "./operation.js";
import { urlBelow } from "./request.js";
import { TableResults } from "./table-results.js";
import { TurtleResults } from "./turtle-results.js";

const iriReaders = new WeakMap<PrefixMap, IriReader>();

/** White space, or a byte of the byte-order mark. */
const isBlank = (byte: number): boolean => byte <= 0x20 || [0xef, 0xbb, 0xbf].includes(byte);
const LESS_THAN = 0x3c;

/** Servers mislabel their replies, so the label only decides where form and text leave a choice. */
function decoderFor(operation: EndpointOperation, { mediaType }: Reply, firstByte = 0): Decoder {
  const { backend, form, prefixMap = backend.prefixMap } = operation;
  const readIri = iriReaders.get(prefixMap) ?? iriReader(createShortener(prefixMap));
  iriReaders.set(prefixMap, readIri);
  const isTriples = /turtle|n-triples/.test(mediaType);
  const isQuads = /trig|quads/.test(mediaType);
  const isGraph = givesTriples(operation)
    ? !/json|html|xml/.test(mediaType)
    : form === null && (isTriples || isQuads);
  if (!isGraph) {
    const format = firstByte === LESS_THAN ? "SPARQL XML" : "SPARQL JSON";
    return new TableResults(format, readIri, givesTriples(operation), !!operation.deliverJson);
  }
  const baseIRI = urlBelow(backend, "").href.replace(/\/\/[^/]*@/, "//");
  const hasGraphs = isQuads || (!isTriples && namesGraphs(operation));
  return new TurtleResults({ readIri, baseIRI, hasGraphs });
}

/** For a body in which no result ever began. */
function wrongFormat(
  operation: EndpointOperation,
  reply: Reply,
  decoder: Decoder,
  text: string,
): string | undefined {
  const { response, mediaType } = reply;
  const { name } = operation.backend;
  const expected = givesTriples(operation) ? "Turtle" : "SPARQL JSON";
  const advice = response.redirected
    ? redirectAdvice(response)
    : "Check that the backend's URL is that of a SPARQL endpoint.";
  if (text.trim() === "") return `${name} answered with an empty body instead of ${expected}.`;
  const isPage = isHtml(text);
  const isRightKind = /^\s*\{|<(?:\w+:)?sparql[\s>]/.test(text) || decoder.format === "Turtle";
  if (!isPage && isRightKind) return undefined;
  const found = isPage ? "an HTML page" : mediaType || "text";
  return `${name} answered with ${found} instead of ${expected}: ${summarize(text, operation.text)}\n${advice}`;
}

function explain(
  operation: EndpointOperation,
  reply: Reply,
  decoder: Decoder,
  fault: Error,
  hasBegun: boolean,
): EndpointError {
  const { name } = operation.backend;
  const tail = reply.body.text(decoder.settledBytes);
  const verb = "broke off, so the result is incomplete";

  const notice = findBreak(tail, operation.text);
  if (notice?.format) {
    return engineException(
      operation,
      notice.format,
      { exception: notice.text, metadata: null },
      verb,
    );
  }
  if (notice) return formatError(operation, `${name} ${verb}: ${notice.text}`);
  if (fault instanceof ConnectionLost) {
    return connectionError(operation, `${name} ${verb}: ${fault.message}.`);
  }

  const exception = hasBegun ? undefined : findException(operation, tail);
  if (exception) return exception;
  const lastWords = tail.trim() && `\nIt ends with: ${clip(tail)}`;
  const outcome = hasBegun ? "is incomplete" : `is not ${decoder.format}`;
  const message =
    (hasBegun ? undefined : wrongFormat(operation, reply, decoder, tail)) ??
    `The reply of ${name} ${outcome}: ${fault.message}.${lastWords}`;
  const isBadTurtle = decoder.format === "Turtle" && !isHtml(tail);
  return formatError(operation, message, isBadTurtle ? "Deserialization" : "InvalidFormat");
}

/** The parts of the result as they arrive. Whatever was whole comes before the error. */
export async function* readParts(
  operation: EndpointOperation,
  reply: Reply,
): AsyncGenerator<ResultPart> {
  let decoder = decoderFor(operation, reply);
  let firstByte: number | undefined;
  let hasBegun = false;
  try {
    for (let chunk; chunk !== null;) {
      chunk = await reply.body.read();
      if (firstByte === undefined) {
        firstByte = chunk?.find((byte) => !isBlank(byte));
        if (firstByte === LESS_THAN) decoder = decoderFor(operation, reply, firstByte);
      }
      for (const part of chunk ? decoder.write(chunk) : decoder.end()) {
        hasBegun = true;
        yield part;
      }
    }
  } catch (fault) {
    if (!(fault instanceof SyntaxError || fault instanceof ConnectionLost)) throw fault;
    await readErrorText(reply.body);
    throw explain(operation, reply, decoder, fault, hasBegun || decoder.settledBytes > 0);
  }
}
