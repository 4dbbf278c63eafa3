import Fraction from "fraction.js";
import { concept, type Degree } from "../../../fuzzy/concepts.js";
import type { FuzzyOntology } from "../../../fuzzy/ontology.js";
import type { Query } from "../../../fuzzy/queries.js";
import { signatureOf } from "../../../fuzzy/signature.js";
import { InputError } from "../../../support/problems.js";
import { type BackEnd, InconsistentOntology } from "../../back-end.js";
import { ranked } from "../../ranking.js";
import type { QueryAnswer } from "../../results.js";
import type { ReportedDegree } from "../../scope.js";

/** Order concepts keep no roles to match, so they answer only queries about one individual. */
export async function answerInstanceQuery(
  backEnd: BackEnd,
  ontology: FuzzyOntology,
  query: Query,
  minDegree: Degree = "0",
): Promise<QueryAnswer[]> {
  const [{ atoms, head, score, origin }] = query.rules;
  if (query.rules.every((rule) => rule.atoms.length === 0 && !rule.score)) {
    if (await backEnd.isConsistent()) return [{ values: [], degree: 1 }];
    throw new InconsistentOntology();
  }
  const [{ subject, threshold }] = query.rules.flatMap((rule) => rule.atoms);
  const operands = atoms.flatMap((atom) =>
    atom.kind === "concept" && JSON.stringify(atom.subject) === JSON.stringify(subject) && atom.threshold === threshold
      ? [atom.concept]
      : [],
  );
  const isAsked = subject.kind === "variable" ? head.length === 1 && head[0] === subject.name : head.length === 0;
  if (query.rules.length > 1 || score || operands.length < atoms.length || !isAsked) {
    throw new InputError({
      message: "over all of [0,1] this ontology needs order concepts, with which only instance queries can be answered",
      origin,
      hint: "ask for classes of one variable or individual, or give a number of degrees with --degrees",
    });
  }
  const asked = operands.length === 1 ? operands[0] : concept({ kind: "and", connective: "logic", operands });
  const individuals = [...signatureOf(ontology).individuals];
  const cells = await backEnd.memberships(individuals, [asked]);
  const { rows: instances } = ranked(cells, false, (row, _, degree) => ({ individual: individuals[row], degree }));
  const reaches = (degree: ReportedDegree, least: Degree): boolean => Number(degree) >= new Fraction(least).valueOf();
  return instances
    .filter(({ individual }) => subject.kind !== "individual" || individual === subject.individual)
    .filter(({ degree }) => reaches(degree, threshold ?? minDegree))
    .map(({ individual, degree }) => ({
      values: head.map(() => individual),
      degree: threshold === undefined ? degree : 1,
    }));
}
