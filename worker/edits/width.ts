const JOINED_EMOJI = /\u200d\p{Extended_Pictographic}|(?<=\p{Emoji})\p{Emoji_Modifier}/gu;
const WIDE =
  /\p{Extended_Pictographic}\ufe0f|(?!\p{RI})\p{Emoji_Presentation}|[\u1100-\u115f\u2e80-\u3098\u309b-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/gu;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;

/** The columns that text takes in a fixed-width font: two for 東 or 🌲, none for an accent. */
export function displayWidth(text: string): number {
  let ascii = 0;
  while (ascii < text.length && text.charCodeAt(ascii) < 128) ascii++;
  if (ascii === text.length) return ascii;
  return text
    .replace(JOINED_EMOJI, "")
    .replace(WIDE, "ww")
    .replace(INVISIBLE, "")
    .replace(ASTRAL, "a").length;
}

/** The offset after the last line break; 0 if there is none. */
export function lastLineStart(text: string): number {
  let start = text.length;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}
