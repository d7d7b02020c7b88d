// Character classes of the SPARQL grammar, over code points. -1 stands for the end of the text.

export const code = (character: string): number => character.charCodeAt(0);

export const isDigit = (c: number): boolean => c >= 48 && c <= 57;
export const isAsciiLetter = (c: number): boolean => (c >= 65 && c <= 90) || (c >= 97 && c <= 122);
export const isHex = (c: number): boolean =>
  isDigit(c) || (c >= 65 && c <= 70) || (c >= 97 && c <= 102);
export const isLineEnd = (c: number): boolean => c === 10 || c === 13;
export const isSpace = (c: number): boolean => c === 32 || c === 9 || isLineEnd(c);

/** PN_CHARS_BASE */
export function isNameStart(c: number): boolean {
  if (c < 0xc0) return isAsciiLetter(c);
  return (
    (c <= 0x2ff && c !== 0xd7 && c !== 0xf7) ||
    (c >= 0x370 && c <= 0x1fff && c !== 0x37e) ||
    c === 0x200c ||
    c === 0x200d ||
    (c >= 0x2070 && c <= 0x218f) ||
    (c >= 0x2c00 && c <= 0x2fef) ||
    (c >= 0x3001 && c <= 0xd7ff) ||
    (c >= 0xf900 && c <= 0xfdcf) ||
    (c >= 0xfdf0 && c <= 0xfffd) ||
    (c >= 0x10000 && c <= 0xeffff)
  );
}

/** The first character of a variable, a blank node label or a local name. */
export const isLabelStart = (c: number): boolean => isNameStart(c) || isDigit(c) || c === 95;

export const isVariableCharacter = (c: number): boolean =>
  isLabelStart(c) || c === 0xb7 || (c >= 0x300 && c <= 0x36f) || c === 0x203f || c === 0x2040;

/** PN_CHARS */
export const isNameCharacter = (c: number): boolean => isVariableCharacter(c) || c === 45;

function oneOf(characters: string): (c: number) => boolean {
  const members = new Uint8Array(128);
  for (const character of characters) members[code(character)] = 1;
  return (c) => c >= 0 && c < 128 && members[c] === 1;
}

const isIriDelimiter = oneOf('<>"{}|^`\\');
export const isIriCharacter = (c: number): boolean => c > 32 && !isIriDelimiter(c);
export const isStringEscape = oneOf("tbnrf\\\"'");
export const isLocalNameEscape = oneOf("_~.-!$&'()*+,;=/?#@%");
