import { InconsistentOntology, NeedsChain } from "../answer/back-end.js";
import { Session, type SessionOptions } from "../answer/session.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";

/** An ontology without mappings, and what has been worked out about it. */
export class Sessions {
  #session: Session | undefined;
  /** For the calls that real degrees were tried on in vain. */
  #onChain: Session | undefined;

  constructor(
    readonly ontology: FuzzyOntology,
    readonly options: SessionOptions,
  ) {}

  async reason<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    const { ontology, options } = this;
    this.#session ??= new Session(ontology, options);
    try {
      return await work(this.#session).catch((error) => {
        if (!(error instanceof NeedsChain)) throw error;
        // If it was the time-out that stopped real degrees, the chain must not answer in their place.
        options.monitor?.check();
        this.#session = undefined;
        this.#onChain ??= new Session(ontology, { ...options, regime: "finite" });
        return work(this.#onChain);
      });
    } catch (error) {
      // Work that stopped halfway may have left the state unsound.
      if (!(error instanceof InconsistentOntology)) this.#session = this.#onChain = undefined;
      throw error;
    }
  }
}
