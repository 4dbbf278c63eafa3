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

function testOf(whole: Session, claim: Claim): (...parts: (readonly Axiom[])[]) => Promise<boolean> {
  const { ontology, semantics, monitor } = whole;
  const named = signatureOf(ontology).individuals;
  const alwaysNamed = countsAllIndividuals(ontology)
    ? [...named]
    : claim.answer
      ? claim.individuals.filter((name) => named.has(name))
      : [];
  const background = alwaysNamed.map(
    (iri): Axiom => ({ kind: "nonLogical", axiom: { kind: "Declaration", entity: "NamedIndividual", iri } }),
  );
  let tests = 0;
  return async (...parts) => {
    monitor.report("explaining", tests++);
    if (monitor.check()) await monitor.pause();
    const part = { ...ontology, axioms: [background, ...parts].flat(), questions: [] };
    return claim.followsIn(new Session(part, { ...whole.options, semantics, warn: undefined }));
  };
}

/** A sigma-count without a list would mean something else in a part of the ontology with fewer individuals. */
function countsAllIndividuals({ axioms }: FuzzyOntology): boolean {
  let counts = false;
  const seen = new Set<Concept>();
  const note = (inner: Concept): void => {
    counts ||= inner.kind === "sigmaCount" && !inner.individuals;
  };
  for (const axiom of axioms) for (const outermost of conceptsOfAxiom(axiom)) visitSubconcepts(outermost, note, seen);
  return counts;
}
