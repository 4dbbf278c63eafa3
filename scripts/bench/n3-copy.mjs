// The least that any converter of RDF facts does: parse them and write them again. Usage: n3-copy.mjs <in> <out>
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { StreamParser, StreamWriter } from "n3";

const [input, output] = process.argv.slice(2);
const format = "N-Triples";
await pipeline(
  createReadStream(input),
  new StreamParser({ format }),
  new StreamWriter({ format }),
  createWriteStream(output),
);
