import { semanticsOf } from "../compile/index.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Question } from "../fuzzy/questions.js";
import { InputError } from "../support/problems.js";
import { requireLoaded } from "./loaded.js";

/**
 * Questions lend their names and degrees to the compiled ontology, but must not stop it. So those are left out that its
 * degrees cannot express.
 */
export function compilable(ontology: FuzzyOntology): FuzzyOntology {
  requireLoaded(ontology);
  function fit(questions: readonly Question[]): boolean {
    try {
      semanticsOf({ ...ontology, axioms: [], questions });
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }
  const { questions } = ontology;
  if (questions.length === 0 || fit(questions)) return ontology;
  return { ...ontology, questions: questions.filter((question) => fit([question])) };
}
