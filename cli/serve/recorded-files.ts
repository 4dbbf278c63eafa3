// A thread that replaces another must read the same texts, whatever is on the disk by then.
import { dirname, resolve } from "node:path";
import type { DecodeOptions, Loader, Source } from "../../src/index.js";
import { STANDARD_INPUT } from "../job.js";
import { Files } from "../work/files.js";
import { fileLoader } from "../work/loader.js";
import type { Consulted, Notice, Recording } from "./orders.js";
import { PIPE, stampOf } from "./stamps.js";

const keyOf = (call: readonly string[]): string => JSON.stringify(call);

/** Takes from a recording what it holds, and adds to it what has to be looked up. */
export class RecordedFiles extends Files {
  readonly recording: Map<string, unknown>;
  readonly unrepeatable = new Map<string, unknown>();
  readonly #notify: (notice: Notice) => void;
  readonly #disk = fileLoader((path) => this.open(path));

  override readonly loader: Loader = {
    read: async (path, from) => {
      const source = await this.#recorded(["import", path, from], () => {
        // If it is missing, it may yet be written.
        this.consult("file", resolve(dirname(from), path));
        return this.#disk.read(path, from);
      });
      return source && this.remember(source);
    },
    list: (from) =>
      this.#recorded(["list", from], () => {
        this.consult("folder", dirname(from));
        return this.#disk.list(from);
      }),
    locate: (name) => {
      const key = keyOf(["locate", name]);
      if (!this.recording.has(key)) this.recording.set(key, this.#disk.locate?.(name) ?? name);
      return String(this.recording.get(key));
    },
  };

  constructor(options: DecodeOptions, notify: (notice: Notice) => void, recording: Recording) {
    super(options, notify);
    this.#notify = notify;
    this.recording = new Map(recording);
  }

  override async open(path: string): Promise<Source> {
    const isPipe = path === STANDARD_INPUT || this.consult("file", path) === PIPE;
    const call = ["open", path];
    const source = await this.#recorded(call, () => super.open(path));
    if (isPipe) this.unrepeatable.set(keyOf(call), source);
    return this.remember(source);
  }

  /** Tells the main thread what to watch, and gives its stamp. */
  consult(kind: Consulted["kind"], path: string): string {
    const stamp = stampOf(path);
    this.#notify({ kind, path: resolve(path), stamp });
    return stamp;
  }

  async #recorded<Result>(call: readonly string[], lookUp: () => Promise<Result>): Promise<Result> {
    const key = keyOf(call);
    if (!this.recording.has(key)) this.recording.set(key, await lookUp());
    return this.recording.get(key) as Result;
  }
}
