import { classify } from "../answer/classify.js";
import { checkConsistency } from "../answer/consistency.js";
import { runQuestions } from "../answer/questions.js";
import { realize } from "../answer/realize.js";
import type * as results from "../answer/results.js";
import type { Scoped } from "../answer/scope.js";
import { Session, type SessionOptions } from "../answer/session.js";
import type { Axiom } from "../fuzzy/axioms.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Query } from "../fuzzy/queries.js";
import type { Database, Dialect } from "../sql/database.js";
import type { Watch } from "../sql/load-access.js";
import { Monitor } from "../support/monitor.js";
import { InputError, type Warn } from "../support/problems.js";
import type { Source } from "../syntax/source.js";
import { boundsOf } from "./bounds.js";
import type { Degree } from "./build.js";
import type { Control } from "./control.js";
import type { Explanation, Explanations, Spelling, Subject } from "./explain.js";
import { hasMappings, requireLoaded } from "./loaded.js";
import type { Focus, Mapped, SqlText } from "./mapped.js";
import { type QueryInput, queryOf, warnOfSlips } from "./query.js";
import { read, sourceOf } from "./read.js";
import { Sessions } from "./sessions.js";

/** The controls given here are the defaults of every call. */
export interface ReasonerOptions extends Control {
  /** Whether nested concepts get names, which keeps the reduction linear. On by default. */
  readonly normalise?: boolean;
  /**
   * With `cuts` there is no shortcut: the tableau answers alone or, over real degrees, the constraints do. On the same
   * degrees the answers are the same, but real degrees then never take the place of a chain that rounds.
   * For mappings, `sql` insists on rewriting into SQL, and `load` and `cuts` on loading the rows.
   */
  readonly method?: "auto" | "cuts" | "sql" | "load";
  /** Where the ontology's mappings run. Rows are loaded once, or as often as it takes to agree with the answers by SQL. */
  readonly database?: Database;
  /** Over real degrees, the greatest depth of elements without a name where they go on for ever. By default 8. */
  readonly unravel?: number;
}

export interface RewriteOptions extends Control {
  readonly minDegree?: Degree;
}

export interface QueryOptions extends RewriteOptions {
  /** Only this many of the best answers. */
  readonly top?: number;
}

export interface SqlOptions extends QueryOptions {
  readonly dialect: Dialect;
}

export interface Rewriting extends Scoped {
  readonly sparql: string;
}

/** Answers questions about one ontology. They share one compilation and what was learnt, and run one after another. */
export class Reasoner {
  readonly ontology: FuzzyOntology;
  readonly #options: ReasonerOptions;
  readonly #monitor = new Monitor();
  #control: Control = {};
  #mapped: Mapped | undefined;
  #loaded: Sessions | undefined;
  #lastCall: Promise<unknown> = Promise.resolve();

  constructor(ontology: FuzzyOntology, options: ReasonerOptions = {}) {
    this.ontology = ontology;
    this.#options = options;
  }

  check(control?: Control): Promise<results.Consistency> {
    return this.#inTurn(control, async () => (await this.#sql?.check(this.#watch)) ?? this.#reason(checkConsistency));
  }

  /** Answers the questions that were written in the ontology's fuzzyDL files. */
  run(control?: Control): Promise<results.Run> {
    return this.#inTurn(control, async () => (await this.#sql?.run(this.#watch)) ?? this.#reason(runQuestions));
  }

  realize(control?: Control): Promise<results.Realization> {
    return this.#call(control, realize);
  }

  classify(control?: Control): Promise<results.Classification> {
    return this.#call(control, classify);
  }

  /** Degrees for the named individuals that satisfy the ontology. */
  model(control?: Control): Promise<results.Model> {
    return this.#call(control, async (session) => (await import("../answer/model.js")).modelOf(session));
  }

  query(query: QueryInput, options: QueryOptions = {}): Promise<results.QueryResult> {
    return this.#inTurn(options, async () => {
      const parsed = await queryOf(query, this.ontology);
      const bounds = boundsOf(this.ontology, parsed, options);
      await warnOfSlips(parsed, this.ontology, this.#control.onWarning);
      const bySql = await this.#sql?.query(parsed, bounds, this.#watch);
      if (bySql) return bySql;
      const whole = await this.#whole(parsed);
      const { answerQuery } = await import("../answer/query.js");
      return whole.reason((session) => answerQuery(session, parsed, bounds));
    });
  }

  /** The SQL query that gives the same answers from the mappings' tables. It needs no database. */
  rewriteToSql(query: QueryInput, options: SqlOptions): Promise<SqlText> {
    return this.#queued(options, async () => {
      const parsed = await queryOf(query, this.ontology);
      const { sqlText } = await import("./mapped.js");
      return sqlText(this.ontology, parsed, options.dialect, boundsOf(this.ontology, parsed, options));
    });
  }

  /** The SPARQL query that gives the same answers over the compiled ontology, on any OWL 2 DL reasoner. */
  rewrite(query: QueryInput, options: RewriteOptions = {}): Promise<Rewriting> {
    return this.#inTurn(options, async () => {
      // The facts, and with them the individuals, may be elsewhere.
      const parsed = await queryOf(query, this.ontology, { newIndividuals: true });
      const { rewriteQuery } = await import("../answer/classical/query/rewrite.js");
      const { compilable } = await import("./compilable.js");
      const whole = await this.#whole();
      // The shared session may hold definitions that the written ontology does not.
      const session = new Session(compilable(whole.ontology), { ...whole.options, regime: "finite" });
      const sparql = rewriteQuery(
        session.cuts,
        parsed,
        boundsOf(this.ontology, parsed, { minDegree: options.minDegree }),
      );
      return { sparql, scope: session.scope("refutation") };
    });
  }

  /** Whether all the axioms hold in every model. Text is read with this ontology as its context. */
  entails(
    conclusion: string | Source | FuzzyOntology | readonly Axiom[],
    control?: Control,
  ): Promise<results.Entailment> {
    return this.#call(control, async (session) => {
      const { entails } = await import("../answer/entails.js");
      return entails(session.ontology, await this.#conclusion(conclusion, session.ontology), session.options);
    });
  }

  /** A minimal set of the ontology's own axioms behind the subject or, without one, behind an inconsistency. */
  explain(subject?: Subject, control?: Control): Promise<Explanation> {
    return this.#inTurn(control, async () => {
      const { explainIn } = await import("./explain.js");
      if (!(subject && "query" in subject)) return this.#reason((session) => explainIn(session, subject));
      const query = await queryOf(subject.query, this.ontology);
      const enough = await this.#enoughFor(query, { values: subject.values, spell: subject.spell, top: 1 });
      return enough.reason((session) => explainIn(session, { ...subject, query }));
    });
  }

  /** The best answers to a query, each with its explanation. */
  explainTop(query: QueryInput, options: QueryOptions & Spelling & { readonly top: number }): Promise<Explanations> {
    return this.#inTurn(options, async () => {
      const parsed = await queryOf(query, this.ontology);
      const bounds = boundsOf(this.ontology, parsed, options);
      const { explainTopIn } = await import("./explain.js");
      const enough = await this.#enoughFor(parsed, bounds);
      return enough.reason((session) => explainTopIn(session, parsed, bounds, options.spell));
    });
  }

  /** The ontology with facts in place of its mappings, as all but the answers by SQL see it. */
  loaded(control?: Control): Promise<FuzzyOntology> {
    return this.#inTurn(control, async () => (await this.#whole()).ontology);
  }

  #queued<Result>(control: Control | undefined, work: () => Promise<Result>): Promise<Result> {
    const call = this.#lastCall.then(() => {
      this.#control = { ...this.#options, ...control };
      this.#control.signal?.throwIfAborted();
      this.#monitor.restart(this.#control);
      return work();
    });
    this.#lastCall = call.catch(() => undefined);
    return call;
  }

  #inTurn<Result>(control: Control | undefined, work: () => Promise<Result>): Promise<Result> {
    return this.#queued(control, async () => {
      const { database, method } = this.#options;
      if (hasMappings(this.ontology) || method === "sql")
        this.#mapped ??= new (await import("./mapped.js")).Mapped(this.ontology, database, method === "sql");
      return work();
    });
  }

  #call<Result>(control: Control | undefined, work: (session: Session) => Promise<Result>): Promise<Result> {
    return this.#inTurn(control, () => this.#reason(work));
  }

  async #reason<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    return (await this.#whole()).reason(work);
  }

  /** The ontology with all its rows, which must name the individuals of the query. */
  async #whole(query?: Query): Promise<Sessions> {
    if (this.#loaded && (await this.#mapped?.hasChanged(this.#watch))) this.#loaded = undefined;
    this.#loaded ??= new Sessions((await this.#mapped?.load(this.#watch)) ?? this.ontology, this.#sessionOptions());
    if (query) this.#mapped?.requireIndividuals(query, this.#loaded.ontology);
    return this.#loaded;
  }

  async #enoughFor(query: Query, focus: Focus): Promise<Sessions> {
    const near = await this.#sql?.near(query, focus, this.#watch);
    return near ? new Sessions(near, this.#sessionOptions()) : this.#whole(query);
  }

  /** Set if rewriting into SQL is to be tried first. */
  get #sql(): Mapped | undefined {
    const { method } = this.#options;
    return method === "load" || method === "cuts" ? undefined : this.#mapped;
  }

  get #watch(): Watch {
    return { ...this.#control, monitor: this.#monitor };
  }

  #sessionOptions(): SessionOptions {
    const { normalise, unravel } = this.#options;
    const method = this.#options.method === "cuts" ? "cuts" : undefined;
    if (unravel !== undefined && !(Number.isInteger(unravel) && unravel >= 0)) {
      throw new InputError({ message: `unravel must be a whole number, not ${unravel}` });
    }
    const warn: Warn = (warning) => this.#control.onWarning?.(warning);
    return { normalise, method, unravel, warn, monitor: this.#monitor, canFallBack: true };
  }

  async #conclusion(
    given: string | Source | FuzzyOntology | readonly Axiom[],
    context: FuzzyOntology,
  ): Promise<Pick<FuzzyOntology, "axioms" | "ignored">> {
    if (typeof given === "string" || "text" in given) {
      return read(sourceOf(given, "<conclusion>"), { ...this.#control, context });
    }
    if (!("axioms" in given)) return { axioms: given };
    requireLoaded(given);
    return given;
  }
}
