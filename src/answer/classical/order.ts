import { counterexamplesOf, reduceByOrder } from "../../compile/index.js";
import type { Axiom } from "../../fuzzy/axioms.js";
import { conceptName } from "../../fuzzy/concepts.js";
import type { Goal } from "../../fuzzy/goals.js";
import { individualsIn } from "../../fuzzy/individuals.js";
import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { Query } from "../../fuzzy/queries.js";
import { isMidpoint } from "../../fuzzy/semantics.js";
import { type Individual, isAnonymous } from "../../owl/expressions.js";
import { InputError } from "../../support/problems.js";
import { Tableau } from "../../tableau/tableau.js";
import { type BackEnd, InconsistentOntology, type QueryBounds, type QueryOptions } from "../back-end.js";
import type { Model } from "../results.js";
import { ClassicalBackEnd, type ClassicalOptions, type Premises } from "./back-end.js";
import type { Prover } from "./prover.js";

/** Opens another ontology, for the questions that are answered by adding axioms. */
type Open = (ontology: FuzzyOntology, options: ClassicalOptions) => Premises & Pick<BackEnd, "isConsistent">;

/** Answers over the reduction by order concepts, which is exact over [0,1] under Gödel and Zadeh. */
export class OrderBackEnd extends ClassicalBackEnd {
  readonly #cuts: BackEnd;
  readonly #open: Open;
  #forNames: Prover | undefined;

  constructor(premises: Premises, cuts: BackEnd, open: Open) {
    super(premises);
    this.#cuts = cuts;
    this.#open = open;
  }

  /** Order concepts depend on all terms, so a goal that adds one is compiled apart. */
  protected prover(goals: readonly Goal[]): Prover {
    if (goals.some(({ concept }) => concept.kind !== "name")) return proverFor(this.premises, goals);
    this.#forNames ??= proverFor(this.premises, []);
    return this.#forNames;
  }

  async clashingIndividuals(): Promise<ReadonlySet<Individual> | undefined> {
    return (await this.isConsistent()) ? undefined : new Set();
  }

  async model(): Promise<Omit<Model, "scope">> {
    // A model on the chain is a real one, and shows more.
    if (await this.#cuts.isConsistent()) return this.#cuts.model();
    if (!(await this.isConsistent())) throw new InconsistentOntology();
    this.premises.options.warn?.({
      message: "this model was found with order concepts, so only its classes are shown",
    });
    return { memberships: await this.#membershipsInModel(this.premises, this.prover([])), relations: [], values: [] };
  }

  async query(query: Query, { minDegree }: QueryOptions): Promise<QueryBounds> {
    const { answerInstanceQuery } = await import("./query/instance-query.js");
    return {
      answers: await answerInstanceQuery(this, this.premises.ontology, query, minDegree),
      possible: [],
      hasCases: true,
    };
  }

  async entails(claims: readonly Axiom[]): Promise<boolean> {
    const { ontology, options, semantics } = this.premises;
    for (const claim of claims) {
      const counterexamples = counterexamplesOf(claim, semantics);
      if (!counterexamples || individualsIn(claim).some(isAnonymous)) {
        const what = counterexamples ? "an anonymous individual" : "this axiom about data";
        throw new InputError({
          message: `this entailment needs order concepts, which cannot decide ${what} in a conclusion`,
          origin: claim.origin,
          hint: "use a finite chain, such as --degrees 21",
        });
      }
      for (const added of counterexamples) {
        const axioms = ontology.axioms.concat(added.map((axiom) => ({ ...axiom, origin: claim.origin })));
        if (await this.#open({ ...ontology, axioms }, { ...options, semantics }).isConsistent()) return false;
      }
    }
    return true;
  }

  /**
   * Order concepts say which gap a degree lies in, but not where. Any one degree can be moved to the middle of its gap,
   * by a map that keeps the order: fix it there and solve again, until every degree is one of the input.
   */
  async #membershipsInModel({ ontology, options, semantics }: Premises, prover: Prover): Promise<Model["memberships"]> {
    const { membershipsIn } = await import("./model.js");
    const model = await prover.tableau().model();
    if (!model) throw new InconsistentOntology();
    const memberships = membershipsIn(model, ontology, semantics.truth, prover.cut);
    const loose = memberships.found().find(({ level }) => isMidpoint(semantics, level));
    if (!loose) return memberships.labelled();
    const fixed: Axiom = {
      kind: "compare",
      comparison: "=",
      left: { kind: "instance", individual: loose.fact.individual, concept: conceptName(loose.fact.class) },
      right: { kind: "degree", degree: semantics.truth.text(loose.level) },
    };
    const next = this.#open({ ...ontology, axioms: [...ontology.axioms, fixed] }, { ...options, semantics: undefined });
    return this.#membershipsInModel(next, proverFor(next, []));
  }
}

function proverFor({ ontology, semantics, options }: Premises, goals: readonly Goal[]): Prover {
  const { axioms, anyElement, cut } = reduceByOrder(ontology, semantics, goals, options);
  const tableau = new Tableau(axioms, options);
  return { anyElement, cut, tableau: () => tableau };
}
