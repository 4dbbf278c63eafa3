import type { Iri } from "../../owl/expressions.js";
import type { Warn } from "../../support/problems.js";
import { localNameOf } from "../common/name-index.js";
import { excerpt } from "../common/problem-list.js";

const MOST_NAMES = 1 << 16;
const MOST_WARNINGS = 5;

const folded = (name: string): string =>
  /^[a-z\d-]*$/i.test(name)
    ? name.toLowerCase()
    : name
        .normalize("NFKC")
        .toLowerCase()
        .replace(/\s+/g, " ")
        .replace(/(?<=\p{L})[ _](?=\p{L})|\.$/gu, "");

/** Warns of a new individual whose name differs from another only in case, width, spacing or a final full stop. */
export class LookAlikes {
  readonly #known: ReadonlySet<Iri>;
  #spellings: Map<string, string> | undefined;
  #warnings = 0;

  constructor(known: ReadonlySet<Iri>) {
    this.#known = known;
  }

  check(name: string, warn: Warn): void {
    if (this.#warnings === MOST_WARNINGS) return;
    this.#spellings ??= new Map([...this.#known].map(localNameOf).map((known) => [folded(known), known]));
    const key = folded(name);
    const earlier = this.#spellings.get(key);
    if (earlier === undefined) {
      if (this.#spellings.size < this.#known.size + MOST_NAMES) this.#spellings.set(key, name);
    } else if (earlier !== name) {
      this.#warnings++;
      warn({
        message: `"${excerpt(name)}" and "${excerpt(earlier)}" are read as two names`,
        hint: "if they are one, spell them alike",
      });
    }
  }
}
