import type { Axiom } from "../fuzzy/axioms.js";
import { subjectsOf } from "../fuzzy/individuals.js";
import { nameOfIri } from "../fuzzy/names.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import { InputError } from "../support/problems.js";
import { Deriver } from "./derivation/derive.js";
import type { Derivation, Spell } from "./derivation.js";
import { type Asked, askedOf } from "./explain/asked.js";
import { answerClaim, type Claim, inconsistency, unsatisfiability } from "./explain/claims.js";
import { byRelevance, namesIn } from "./explain/relevance.js";
import { minimalSubset, sufficientPrefix } from "./explain/shrink.js";
import { type Part, partOf, partsOf } from "./parts.js";
import { sessionFor } from "./query.js";
import type { Explanation, ExplanationTarget } from "./results.js";
import { Session, type SessionOptions } from "./session.js";

export type Explained = Explanation & Pick<Asked, "possible"> & { readonly derivation?: Derivation };

const plainly: Spell = (value) => (typeof value === "string" ? nameOfIri(value) : value.lexical);

const partMakers = new WeakMap<Session, ReturnType<typeof partsOf>>();

function partMakerOf(whole: Session): ReturnType<typeof partsOf> {
  const maker = partMakers.get(whole) ?? partsOf(whole);
  partMakers.set(whole, maker);
  return maker;
}

export const explain = (ontology: FuzzyOntology, target: ExplanationTarget, options?: SessionOptions) =>
  explainIn(new Session(ontology, options), target);

/** A minimal set of the ontology's own axioms from which the target follows and, for an answer, its derivation. */
export async function explainIn(session: Session, target: ExplanationTarget, spell = plainly): Promise<Explained> {
  if (target.kind === "answer") {
    const own = sessionFor(session, target.query);
    const asked = await askedOf(own, target.query, target.values ?? [], spell);
    const { possible = [] } = asked;
    return { ...(await explainAnswer(own, asked, spell)), ...(possible.length > 0 && { possible }) };
  }
  const { ontology, options } = session;
  const concepts = target.kind === "unsatisfiable" ? [...(options.extra?.concepts ?? []), target.concept] : undefined;
  const whole = concepts ? session.another(ontology, { ...options, extra: { ...options.extra, concepts } }) : session;
  const claim = await (target.kind === "inconsistency"
    ? inconsistency(whole)
    : unsatisfiability(whole, target.concept));
  if (!claim) return { holds: false, axioms: [], scope: whole.scope("model") };
  const scope = whole.scope("refutation", target.kind === "inconsistency" ? [] : undefined);
  return { holds: true, axioms: await minimalAxioms(whole, claim), answer: undefined, scope };
}

export async function explainAnswer(whole: Session, asked: Asked, spell: Spell): Promise<Explained> {
  const { closed, answer } = asked;
  const deriver = new Deriver(whole, { ...asked, degree: answer, spell });
  const sessionOn = partMakerOf(whole);
  if (!answer)
    return { holds: false, axioms: [], derivation: await deriver.tree(sessionOn, []), scope: whole.scope("model") };
  const claim = answerClaim(whole, closed, answer);
  // What the tree rests on is nearly always enough, and is then all that has to be shrunk.
  const used = deriver.axioms;
  const isEnough = used && (await claim.followsIn(sessionOn(used, claim.individuals)).catch(ifUnreadable));
  const axioms = await minimalAxioms(whole, isEnough ? { ...claim, within: used } : claim);
  const derivation = await deriver.tree(sessionOn, axioms);
  return { holds: true, axioms, answer, derivation, scope: whole.scope("refutation") };
}

/** An axiom may be unreadable without a declaration. */
const ifUnreadable = (error: unknown): false | Promise<never> =>
  error instanceof InputError ? false : Promise.reject(error);

/**
 * Tests are kept small: the facts are narrowed to those nearby, the terminology is shrunk, then those facts, and last
 * the declarations that give names their meaning. Each part stays minimal as the later ones shrink.
 */
async function minimalAxioms(whole: Session, claim: Claim): Promise<Axiom[]> {
  const { ontology } = whole;
  const sessionOn = partMakerOf(whole);
  let tests = 0;
  const follows = async (...parts: (readonly Axiom[])[]): Promise<boolean> => {
    whole.monitor.report("explaining", tests++);
    if (whole.monitor.check()) await whole.monitor.pause();
    return claim.followsIn(sessionOn(parts.flat(), claim.isAbout ? claim.individuals : []));
  };
  const ofPart = (part: Part): Axiom[] => (claim.within ?? ontology.axioms).filter((axiom) => partOf(axiom) === part);
  const [allTerminology, allDeclarations] = [ofPart("terminology"), ofPart("declaration")];
  const nearFacts = await sufficientPrefix(byRelevance(ofPart("fact"), claim.individuals, subjectsOf), (some) =>
    follows(allDeclarations, allTerminology, some),
  );
  const seeds = claim.names.concat(nearFacts.flatMap(namesIn));
  const terminology = await minimalSubset(byRelevance(allTerminology, seeds, namesIn), (some) =>
    follows(allDeclarations, some, nearFacts),
  );
  const facts = await minimalSubset(nearFacts, (some) => follows(allDeclarations, terminology, some));
  const used = claim.names.concat([facts, terminology].flat().flatMap(namesIn));
  const declarations = await minimalSubset(byRelevance(allDeclarations, used, namesIn), (some) =>
    follows(some, terminology, facts).catch(ifUnreadable),
  );
  const needed = new Set([facts, terminology, declarations].flat());
  return ontology.axioms.filter((axiom) => needed.delete(axiom));
}
