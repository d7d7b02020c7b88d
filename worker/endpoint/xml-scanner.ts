// Splits XML into tags and text as it arrives. It reads no DTD, so no entity can be declared.

export interface XmlListener {
  /** What stands between `<` and `>`, and the offset behind that in the latest piece. */
  tag(content: string, end: number): void;
  /** With its references resolved. */
  text(text: string): void;
}

/** What ends each kind of run, by what opens it. Text ends once it is clear what follows. */
const TEXT_END = /<(?:!--|!\[CDATA\[|\?|(?=[^!?]|![^-[]))/g;
const TAG_END = /[>"']/g;
const RUN_ENDS: Record<string, RegExp> = {
  "<": TAG_END,
  '"': /"/g,
  "'": /'/g,
  "<!--": /-->/g,
  "<?": /\?>/g,
  "<![CDATA[": /\]\]>/g,
};
/** An ending that a piece cuts in two is at most this long. */
const LOOK_BACK = 8;

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

const withLineFeeds = (text: string): string =>
  text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;

/** Any other use of `&` stays as it is. */
export function resolveReferences(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d+|x[\dA-Fa-f]+));/g, (all, name, digits) => {
    if (name) return ENTITIES[name as string]!;
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : all;
  });
}

/** Looks at each character a fixed number of times, however the text is cut into pieces. */
export class XmlScanner {
  /** What opened the current run. Empty in text. */
  private opening = "";
  private run = "";
  private unscanned = "";

  constructor(private readonly listener: XmlListener) {}

  write(piece: string): void {
    const input = this.unscanned + piece;
    let from = 0;
    for (;;) {
      const { opening } = this;
      const pattern = opening ? RUN_ENDS[opening]! : TEXT_END;
      pattern.lastIndex = from;
      const match = pattern.exec(input);
      if (!match) break;
      const [ending] = match;
      const run = this.run + input.slice(from, match.index);
      from = pattern.lastIndex;
      // A quoted value belongs to its tag, and may hold a `>`.
      if (ending === '"' || ending === "'") {
        this.run = run + ending;
        this.opening = opening === "<" ? ending : "<";
        continue;
      }
      this.run = "";
      this.opening = opening ? "" : ending;
      if (opening === "<") this.listener.tag(run, from - this.unscanned.length);
      else if (opening === "<![CDATA[") this.listener.text(withLineFeeds(run));
      else if (!opening && run) this.listener.text(resolveReferences(withLineFeeds(run)));
    }
    const scanned = Math.max(from, input.length - LOOK_BACK);
    this.run += input.slice(from, scanned);
    this.unscanned = input.slice(scanned);
  }

  /** Whether more than white space is left unfinished. */
  get isInRun(): boolean {
    return /\S/.test(this.opening + this.run + this.unscanned);
  }
}
