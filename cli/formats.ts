// Which format a result has: the one that a flag names, or else the one that the output's extension stands for.
import type { ExportFormat, OutputFormat } from "../src/index.js";
import { Failure } from "./failure.js";
import type { ResultFormat } from "./job.js";

export type Format = ExportFormat | ResultFormat;

export const GZIPPED = /\.gz$/i;

/** Each extension with the formats that suit it, the usual one first. */
const EXTENSIONS: readonly (readonly [RegExp, readonly Format[]])[] = [
  [/\.(ttl|turtle|n3|trig)$/i, ["turtle", "ntriples"]],
  [/\.(nt|ntriples|nq)$/i, ["ntriples"]],
  [/\.(ofn|fss)$/i, ["functional"]],
  [/\.rdfs?$/i, ["rdfxml"]],
  [/\.xml$/i, ["rdfxml", "owlxml"]],
  [/\.owl$/i, ["rdfxml", "owlxml", "functional", "turtle", "ntriples"]],
  [/\.owx$/i, ["owlxml"]],
  [/\.(json|jsonl|ndjson)$/i, ["json", "sparql-json"]],
  [/\.srj$/i, ["sparql-json"]],
  [/\.csv$/i, ["csv"]],
  [/\.tsv$/i, ["tsv"]],
  [/\.(dot|gv)$/i, ["dot"]],
  [/\.(rq|sparql)$/i, ["sparql"]],
  [/\.(fdl|fuzzydl)$/i, ["fuzzydl"]],
  // Formats that no command writes.
  [/\.(omn|obo|jsonld|rj|trix|hdt|srx|ya?ml|toml|db|sqlite|parquet|graphml)$/i, []],
  [/\.(html?|md|tex|rtf|pdf|ps|eps|svg|png|jpe?g|gif|docx?|odt|xlsx?|ods)$/i, []],
];

const OTHER_PACKING = /\.(bz2|xz|lzma|lz4?|zst|br|zip|7z|rar|tar|tgz|gz)$/i;

export const ONTOLOGY_FORMATS: readonly OutputFormat[] = ["turtle", "ntriples", "functional", "rdfxml", "owlxml"];

/** The extension that stands for each format, where one does. */
export const EXTENSION_OF = {
  turtle: ".ttl",
  ntriples: ".nt",
  functional: ".ofn",
  rdfxml: ".rdf",
  owlxml: ".owx",
  fuzzydl: ".fdl",
  table: ".txt",
  json: ".json",
  "sparql-json": ".srj",
  csv: ".csv",
  tsv: ".tsv",
  dot: ".dot",
  sparql: ".rq",
} as const satisfies Record<Format, string>;

export interface FormatRequest {
  readonly command: string;
  /** What the command can write, its default first. */
  readonly formats: readonly Format[];
  /** By --format or --json. */
  readonly named?: Format;
  readonly output?: string;
}

/** An extension that stands for no format, such as .txt or .out, leaves the default. */
export function chooseFormat(request: FormatRequest, warn: (message: string) => void): Format {
  const { command, formats, named, output = "" } = request;
  const unpacked = output.replace(GZIPPED, "");
  const packing = OTHER_PACKING.exec(unpacked)?.[0];
  if (packing) throw new Failure(`cannot write ${output}: crispify makes no ${packing} archives`, "use .gz alone");
  const [extension, suitable] = EXTENSIONS.find(([pattern]) => pattern.test(unpacked)) ?? [];
  if (!extension || !suitable) return named ?? formats[0];
  if (named) {
    if (!suitable.includes(named)) warn(`${output} is written as ${named}, which is not what its extension says`);
    return named;
  }
  const format = suitable.find((candidate) => formats.includes(candidate));
  if (format) return format;
  throw new Failure(
    `cannot write ${output}: ${command} makes no ${extension.exec(unpacked)?.[0]} files`,
    `use one of ${formats.map((each) => EXTENSION_OF[each]).join(", ")}, or name a format with --format`,
  );
}
