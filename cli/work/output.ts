import type { Send } from "../job.js";

const PIECE_LENGTH = 1 << 16;

/** The result of a job, sent on in pieces of a useful size. */
export class Output {
  readonly #send: Send;
  #pending = "";

  constructor(send: Send) {
    this.#send = send;
  }

  print(text: string): void {
    this.#pending += text;
    if (this.#pending.length >= PIECE_LENGTH) this.flush();
  }

  printAll(texts: Iterable<string>): void {
    for (const text of texts) this.print(text);
  }

  flush(): void {
    if (this.#pending !== "") this.#send({ kind: "output", text: this.#pending });
    this.#pending = "";
  }
}
