import { LIMITS } from "../support/limits.js";
import { LimitError } from "../support/problems.js";
import type { TableOptions } from "./csv/options.js";
import { type ByteChunks, gunzipped, wholeLines } from "./decoding/bytes.js";
import { Decoder, type EncodingOptions } from "./decoding/encoding.js";

export interface DecodeOptions extends EncodingOptions {
  readonly tables?: TableOptions;
}

/** A document to read. Errors and explanations call it by `name`. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** The text of a file, as `decodeStream` gives it. */
export async function decode(name: string, bytes: Uint8Array, options: DecodeOptions = {}): Promise<Source> {
  const pieces: string[] = [];
  let length = 0;
  for await (const piece of decodeStream(name, [bytes], options)) {
    length += piece.length;
    if (length > LIMITS.sourceLength) {
      const message = `${name} holds more than ${LIMITS.sourceLength} characters`;
      throw new LimitError({ message, hint: "split it into several files" });
    }
    pieces.push(piece);
  }
  return { name, text: pieces.join("") };
}

const ZIP_START = [0x50, 0x4b, 3, 4];

async function* startingWith(first: Uint8Array, rest: ByteChunks): AsyncGenerator<Uint8Array> {
  yield first;
  yield* rest;
}

/**
 * The text of a file, piece by piece: unpacked if it is gzipped, without a byte-order mark, its lines ending in \n.
 * That of a workbook is one of its sheets as CSV.
 */
export async function* decodeStream(
  name: string,
  chunks: ByteChunks,
  options: DecodeOptions = {},
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  const blocks = wholeLines(name, gunzipped(name, chunks));
  for await (const block of blocks) {
    if (!decoder && ZIP_START.every((byte, index) => block[index] === byte)) {
      const { workbookText } = await import("./xlsx/read.js");
      return yield await workbookText(name, startingWith(block, blocks), options.tables ?? {}, options.warn);
    }
    decoder ??= new Decoder(name, block, options);
    yield decoder.decode(block);
  }
  decoder?.finish();
}
