import { InputError, type Origin, type Warn } from "../../support/problems.js";

export interface EncodingOptions {
  /** The encoding, such as "windows-1251", of files that mark none themselves and are not UTF-8. */
  readonly encoding?: string;
  /** Text that looks Western European is read as Windows-1252 only if there is somebody to tell. */
  readonly warn?: Warn;
}

const ENCODING_HINT = "save the file as UTF-8, or name its encoding, as in --encoding windows-1250";

/** Turns the blocks of one file, each of whole lines, into text. */
export class Decoder {
  readonly #file: string;
  readonly #options: EncodingOptions;
  /** Unset while the file is taken for UTF-8. */
  #other: TextDecoder | undefined;
  #surelyUtf8 = false;
  #line = 1;
  #atStart = true;
  #afterCarriageReturn = false;

  constructor(file: string, head: Uint8Array, options: EncodingOptions) {
    this.#file = file;
    this.#options = options;
    const given = options.encoding === undefined ? undefined : decoderFor(options.encoding);
    const marked = markedEncoding(head, this.#origin());
    if (marked === "utf-8") this.#surelyUtf8 = true;
    else if (marked) this.#other = decoderFor(marked, this.#origin());
    else if (given?.encoding.startsWith("utf-16")) this.#other = given;
  }

  decode(block: Uint8Array): string {
    let text = this.#other ? this.#decodeWith(this.#other, block) : this.#decodeUtf8(block);
    if (this.#atStart && text.startsWith("\uFEFF")) text = text.slice(1);
    // In UTF-16 a block may end between the two characters of a line end.
    if (this.#afterCarriageReturn && text.startsWith("\n")) text = text.slice(1);
    this.#atStart = false;
    this.#afterCarriageReturn = text.endsWith("\r");
    if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
    this.#line += countLineFeeds(text);
    return text;
  }

  finish(): void {
    try {
      this.#other?.decode();
    } catch {
      throw new InputError({ message: "the file ends in the middle of a character", origin: this.#origin() });
    }
  }

  #decodeUtf8(block: Uint8Array): string {
    try {
      const text = decoderFor("utf-8").decode(block);
      this.#surelyUtf8 ||= text.length < block.length;
      return text;
    } catch {
      this.#other = this.#codePageOf(block);
      return this.#decodeWith(this.#other, block);
    }
  }

  #decodeWith(decoder: TextDecoder, block: Uint8Array): string {
    try {
      // Streaming also avoids a shortcut of Node 20 that takes Windows-1252 for Latin-1.
      return decoder.decode(block, { stream: true });
    } catch {
      const origin = this.#origin(textBeforeFault(block, decoder.encoding));
      throw new InputError({ message: `this line is not valid ${decoder.encoding}`, origin, hint: ENCODING_HINT });
    }
  }

  #codePageOf(block: Uint8Array): TextDecoder {
    const { encoding, warn } = this.#options;
    const before = textBeforeFault(block, "utf-8");
    const origin = this.#origin(before);
    const earlierLines = before.slice(0, before.lastIndexOf("\n") + 1);
    if (this.#surelyUtf8 || (encoding === undefined && /\P{ASCII}/u.test(earlierLines))) {
      throw new InputError({ message: "the file starts as UTF-8, but this line is not", origin, hint: ENCODING_HINT });
    }
    if (encoding !== undefined) return decoderFor(encoding);
    if (!warn || !looksWestern(decoderFor("windows-1252").decode(block, { stream: true }))) {
      const message = "this line is not UTF-8, and the file does not say what its encoding is";
      throw new InputError({ message, origin, hint: ENCODING_HINT });
    }
    warn({ message: "this line is not UTF-8, so the file is read as Windows-1252", origin, hint: ENCODING_HINT });
    return decoderFor("windows-1252");
  }

  #origin(before = ""): Origin {
    return { file: this.#file, line: this.#line + countLineFeeds(before) };
  }
}

function decoderFor(encoding: string, origin?: Origin): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  } catch {
    const hint = "known encodings include utf-8, utf-16le, windows-1252, windows-1251, shift_jis and gbk";
    throw new InputError({ message: `unknown encoding "${encoding}"`, origin, hint });
  }
}

/** The encoding that a file's first bytes give away. */
function markedEncoding(head: Uint8Array, origin: Origin): string | undefined {
  const start = String.fromCharCode(...head.subarray(0, 512));
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (start.startsWith("\xff\xfe\0\0") || start.startsWith("\0\0\xfe\xff")) {
    throw new InputError({ message: "UTF-32 is not supported", origin, hint: "save the file as UTF-8" });
  }
  if (start.startsWith("\xd0\xcf\x11\xe0")) {
    const message = "this is an old Office file such as .xls, or a workbook with a password, which is not read";
    throw new InputError({ message, origin, hint: "save it as .xlsx without a password, or as CSV" });
  }
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  if (start.includes("\0")) return utf16ByZeros(start, origin);
  const declared = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)/.exec(start)?.[1];
  // Editors leave such declarations standing when they save in another encoding, so they prove nothing.
  return declared && !/^(utf-?(8|16)|(us-)?ascii)/i.test(declared) ? declared : undefined;
}

/** Every format has ASCII punctuation, whose high byte in UTF-16 is zero. */
function utf16ByZeros(start: string, origin: Origin): string {
  const zeros = [0, 0];
  for (let index = 0; index < start.length; index++) if (start[index] === "\0") zeros[index % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) >= start.length / 16) {
    if (odd > 4 * even) return "utf-16le";
    if (even > 4 * odd) return "utf-16be";
  }
  throw new InputError({ message: "this is not a text file: it holds zero bytes", origin });
}

/** Other scripts, read as Windows-1252, give runs of accented letters, or symbols inside words. */
const looksWestern = (text: string): boolean => !/\P{ASCII}{4}|[\x80-\x9d]|[a-z][¡-¬®-³¹-¾ŒŸ][a-z]/u.test(text);

function textBeforeFault(block: Uint8Array, encoding: string): string {
  const text = new TextDecoder(encoding).decode(block);
  return text.slice(0, Math.max(0, text.indexOf("\uFFFD")));
}

function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
