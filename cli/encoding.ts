// The one place where bytes become text, and text becomes bytes in the same form again.
import { Lines } from "../worker/syntax/lines.js";
import { Failure } from "./failure.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export interface FileForm {
  encoding: Encoding;
  hasMark: boolean;
}

export interface Decoded {
  /** Without the byte-order mark. */
  text: string;
  form: FileForm;
}

const MARK = "\ufeff";
const ADVICE = "Save it as UTF-8";

function encodingOf(bytes: Buffer): Encoding {
  const start = bytes.subarray(0, 4).toString("hex");
  if (/^(fffe0000|0000feff|..000000|000000..)/.test(start)) {
    throw new Failure(`the text is UTF-32 or binary data, which is not supported. ${ADVICE}`);
  }
  // Without a mark, UTF-16 shows in the zero byte of its first character.
  if (/^(fffe|..00)/.test(start)) return "utf-16le";
  return /^(feff|00..)/.test(start) ? "utf-16be" : "utf-8";
}

function toBytes(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

const toText = (bytes: Buffer, encoding: Encoding): string =>
  new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);

/** Names the first place where decoding has lost something. */
function undecodable(bytes: Buffer, text: string, encoding: Encoding): Failure {
  let offset = 0;
  let at = 0;
  for (const character of text) {
    const expected = toBytes(character, encoding);
    if (!expected.equals(bytes.subarray(offset, offset + expected.length))) break;
    offset += expected.length;
    at += character.length;
  }
  const line = new Lines(text).lineAt(at) + 1;
  if (encoding !== "utf-8") {
    return new Failure(`line ${line} is not valid UTF-16: half of a character is missing`);
  }
  const byte = bytes.toString("hex", offset, offset + 1).toUpperCase();
  return new Failure(
    `line ${line} is not valid UTF-8 (byte 0x${byte}); the encoding may be a legacy one such as Windows-1252. ${ADVICE}`,
  );
}

export function decode(bytes: Buffer): Decoded {
  const encoding = encodingOf(bytes);
  const text = toText(bytes, encoding);
  if (!toBytes(text, encoding).equals(bytes)) throw undecodable(bytes, text, encoding);
  const hasMark = text.startsWith(MARK);
  return { text: hasMark ? text.slice(1) : text, form: { encoding, hasMark } };
}

export const encode = (text: string, { encoding, hasMark }: FileForm): Buffer =>
  toBytes(hasMark ? MARK + text : text, encoding);
