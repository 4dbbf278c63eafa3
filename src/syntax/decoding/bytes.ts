import { LIMITS } from "../../support/limits.js";
import { LimitError } from "../../support/problems.js";

export type ByteChunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Enough to see a magic number or an XML declaration. */
const SMALLEST_BLOCK = 1024;
/** Keeps a block's text below the longest string there can be. */
const LARGEST_PIECE = 200_000_000;
const LINE_FEED = 0x0a;

/** The same bytes in blocks that end at line feeds, so that no UTF-8 character is split between two. */
export async function* wholeLines(name: string, chunks: ByteChunks): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; ) {
      const piece = chunk.subarray(start, start + LARGEST_PIECE);
      const end = piece.lastIndexOf(LINE_FEED) + 1;
      if (end > 0 && size + end >= SMALLEST_BLOCK) {
        yield concatenate([...held, piece.subarray(0, end)]);
        [held, size] = [[], 0];
        start += end;
      } else {
        held.push(piece);
        size += piece.length;
        start += piece.length;
      }
      if (size > LIMITS.sourceLength - LARGEST_PIECE) {
        throw new LimitError({
          message: `a line of ${name} is longer than ${LIMITS.sourceLength - LARGEST_PIECE} bytes`,
        });
      }
    }
  }
  if (size > 0) yield concatenate(held);
}

export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

/** The bytes unpacked if they are gzipped, and otherwise as they are. */
export async function* gunzipped(name: string, chunks: ByteChunks): AsyncGenerator<Uint8Array> {
  const blocks = wholeLines(name, chunks);
  try {
    const { done, value: head } = await blocks.next();
    if (done) return;
    if (head[0] === 0x1f && head[1] === 0x8b) return yield* gunzip(name, head, blocks);
    yield head;
    yield* blocks;
  } finally {
    await blocks.return(undefined);
  }
}

async function* gunzip(name: string, head: Uint8Array, rest: ByteChunks): AsyncGenerator<Uint8Array> {
  const members = new (await import("./gzip.js")).Gunzip(name);
  yield* members.unpack(head);
  for await (const chunk of rest) yield* members.unpack(chunk);
  members.finish();
}
