// SQLite's write-ahead log holds the latest commits of a database that is in use. sql.js cannot read one, so its pages
// are copied in here. The layout is that of "Database File Format", section 4, at sqlite.org.

const LOG_HEADER = 32;
const FRAME_HEADER = 24;
/** Its last bit gives the byte order of the checksums. */
const MAGIC = 0x377f0682;
const LOG_FORMAT = 3_007_000;
/** The two bytes of a database's header that are 2 if it has a log, and 1 if not. */
const FORMAT_VERSIONS = 18;

interface Frame {
  readonly pageNumber: number;
  readonly page: Buffer;
  /** The pages in the database after this frame if it ends a transaction, and otherwise 0. */
  readonly pageCount: number;
}

/** Each checksum goes on from the one before. */
class Checksum {
  #first = 0;
  #second = 0;

  constructor(readonly log: Buffer) {}

  add(start: number, length: number): this {
    const words = new DataView(this.log.buffer, this.log.byteOffset + start, length);
    const isLittleEndian = this.log.readUInt32BE(0) === MAGIC;
    for (let at = 0; at < length; at += 8) {
      this.#first = (this.#first + words.getUint32(at, isLittleEndian) + this.#second) >>> 0;
      this.#second = (this.#second + words.getUint32(at + 4, isLittleEndian) + this.#first) >>> 0;
    }
    return this;
  }

  standsAt(at: number): boolean {
    return this.log.readUInt32BE(at) === this.#first && this.log.readUInt32BE(at + 4) === this.#second;
  }
}

/** What follows the first invalid frame is left over from an earlier use of the file. */
function* validFrames(log: Buffer): Generator<Frame> {
  if (log.length < LOG_HEADER || log.readUInt32BE(0) >>> 1 !== MAGIC >>> 1) return;
  const checksum = new Checksum(log);
  if (!checksum.add(0, 24).standsAt(24)) return;
  if (log.readUInt32BE(4) !== LOG_FORMAT) throw new Error("its -wal file has a format that is not known");
  const [pageSize, salt] = [log.readUInt32BE(8), log.subarray(16, 24)];
  for (let at = LOG_HEADER; at + FRAME_HEADER + pageSize <= log.length; at += FRAME_HEADER + pageSize) {
    const start = at + FRAME_HEADER;
    if (!salt.equals(log.subarray(at + 8, at + 16))) return;
    if (
      !checksum
        .add(at, 8)
        .add(start, pageSize)
        .standsAt(at + 16)
    )
      return;
    const page = log.subarray(start, start + pageSize);
    yield { pageNumber: log.readUInt32BE(at), pageCount: log.readUInt32BE(at + 4), page };
  }
}

/** The database with the transactions that its log has committed, and with no need for a log. It may reuse `bytes`. */
export function withLog(bytes: Buffer, log: Buffer | undefined): Buffer {
  const frames = log && bytes.length > 0 ? [...validFrames(log)] : [];
  const committed = frames.slice(0, frames.findLastIndex(({ pageCount }) => pageCount > 0) + 1);
  const last = committed.at(-1);
  const whole = last ? Buffer.concat([bytes], last.pageCount * last.page.length) : bytes;
  for (const { pageNumber, page } of committed) {
    if (pageNumber * page.length <= whole.length) page.copy(whole, (pageNumber - 1) * page.length);
  }
  if (whole[FORMAT_VERSIONS] === 2) whole.fill(1, FORMAT_VERSIONS, FORMAT_VERSIONS + 2);
  return whole;
}
