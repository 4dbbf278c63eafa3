import { subjectsOf } from "../compile/order/individuals.js";
import type { Axiom } from "../fuzzy/axioms.js";
import type { Concept } from "../fuzzy/concepts.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import { signatureOf } from "../fuzzy/signature.js";
import { conceptsOfAxiom, visitSubconcepts } from "../fuzzy/traverse.js";
import { InputError } from "../owl/problems.js";
import { type Claim, claimOf } from "./explain/claims.js";
import { byRelevance, namesIn } from "./explain/relevance.js";
import { minimalSubset } from "./explain/shrink.js";
import type { Explanation, ExplanationTarget } from "./results.js";
import { Session, type SessionOptions } from "./session.js";

/**
 * A minimal set of the ontology's own axioms from which the target follows, with the degrees of the whole ontology.
 * The facts are shrunk first, then the terminology, then the declarations that give names their meaning.
 */
export async function explain(
  ontology: FuzzyOntology,
  target: ExplanationTarget,
  options: SessionOptions = {},
): Promise<Explanation> {
  const whole = new Session(ontology, withTarget(options, target));
  const claim = await claimOf(whole, target);
  if (!claim) return { holds: false, axioms: [], scope: whole.scope("model") };

  const follows = testOf(whole, claim);
  const ofPart = (part: Part): Axiom[] => ontology.axioms.filter((axiom) => partOf(axiom) === part);
  const [allTerminology, allDeclarations] = [ofPart("terminology"), ofPart("declaration")];
  const facts = await minimalSubset(byRelevance(ofPart("fact"), claim.individuals, subjectsOf), (some) =>
    follows(allDeclarations, allTerminology, some),
  );
  const seeds = claim.names.concat(facts.flatMap(namesIn));
  const terminology = await minimalSubset(byRelevance(allTerminology, seeds, namesIn), (some) =>
    follows(allDeclarations, some, facts),
  );
  const used = seeds.concat(terminology.flatMap(namesIn));
  const declarations = await minimalSubset(byRelevance(allDeclarations, used, namesIn), (some) =>
    // An axiom may be unreadable without a declaration.
    follows(some, terminology, facts).catch((error) => (error instanceof InputError ? false : Promise.reject(error))),
  );
  const needed = new Set([facts, terminology, declarations].flat());
  const axioms = ontology.axioms.filter((axiom) => needed.delete(axiom));
  return {
    holds: true,
    axioms,
    answer: claim.answer,
    scope: whole.scope("refutation", target.kind === "inconsistency" ? [] : undefined),
  };
}

type Part = "fact" | "terminology" | "declaration" | "nonLogical";

function partOf(axiom: Axiom): Part {
  if (axiom.kind === "nonLogical") return "nonLogical";
  if (axiom.kind === "crisp" || axiom.kind === "datatypeDefinition") return "declaration";
  return subjectsOf(axiom).length > 0 ? "fact" : "terminology";
}

function withTarget(options: SessionOptions, target: ExplanationTarget): SessionOptions {
  if (target.kind !== "unsatisfiable") return options;
  return { ...options, extra: { ...options.extra, concepts: [...(options.extra?.concepts ?? []), target.concept] } };
}

/** Tests a part of the ontology, in which all that depends on the whole keeps its meaning. */
function testOf(whole: Session, claim: Claim): (...parts: (readonly Axiom[])[]) => Promise<boolean> {
  const { ontology, semantics, monitor, options } = whole;
  const concepts = new Set<Concept>();
  for (const axiom of ontology.axioms) {
    for (const outermost of conceptsOfAxiom(axiom)) visitSubconcepts(outermost, () => {}, concepts);
  }
  // A sigma-count without a list ranges over all named individuals.
  const countsAll = [...concepts].some((inner) => inner.kind === "sigmaCount" && !inner.individuals);
  const named = signatureOf(ontology).individuals;
  const alwaysNamed = countsAll ? [...named] : claim.answer ? claim.individuals.filter((iri) => named.has(iri)) : [];
  const background = alwaysNamed.map(
    (iri): Axiom => ({ kind: "nonLogical", axiom: { kind: "Declaration", entity: "NamedIndividual", iri } }),
  );
  // Shapes decide which properties have all their numbers in one space.
  const shapes = [...concepts].filter((inner) => "range" in inner && inner.range.kind !== "crisp");

  const extra = {
    ...options.extra,
    concepts: shapes.concat(options.extra?.concepts ?? []),
    axioms: ontology.axioms.filter(isAboutValues).concat(options.extra?.axioms ?? []),
  };
  let tests = 0;
  return async (...parts) => {
    monitor.report("explaining", tests++);
    if (monitor.check()) await monitor.pause();
    const part = { ...ontology, axioms: [background, ...parts].flat(), questions: [] };
    return claim.followsIn(new Session(part, { ...options, extra, semantics, warn: undefined }));
  };
}

const isAboutValues = ({ kind }: Axiom): boolean =>
  kind === "dataRange" ||
  kind === "dataInclusion" ||
  kind === "equivalentData" ||
  kind === "disjointData" ||
  kind === "modifiedData";
