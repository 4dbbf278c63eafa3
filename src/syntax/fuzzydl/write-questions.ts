import type { FuzzyOntology } from "../../fuzzy/ontology.js";
import type { Question, Show } from "../../fuzzy/questions.js";
import { InputError } from "../../support/problems.js";
import { exactText } from "../../truth/numbers.js";
import { KEYWORD_PREFIX, list, plainName, type TermWriter } from "./write-terms.js";

/** The questions, and then the `show-` statements. */
export const questionTexts = ({ questions, shows = [] }: FuzzyOntology, write: TermWriter): string[] => [
  ...questions.map((question) => questionText(question, write)),
  ...shows.map((show) => showText(show, write)),
];

const MAXIMA = { smallest: "som", middle: "mom", largest: "lom" };

export function questionText(question: Question, write: TermWriter): string {
  switch (question.kind) {
    case "consistency":
      return "(sat?)";
    case "classification":
      return "(classify?)";
    case "allInstances":
      return list("all-instances?", write.concept(question.concept));
    case "instance":
      return list(`${question.bound}-instance?`, write.name(question.individual), write.concept(question.concept));
    case "related":
      return list(
        `${question.bound}-related?`,
        write.name(question.subject),
        write.name(question.object),
        write.role(question.role),
      );
    case "subsumption":
      return list(
        `${question.bound}-${KEYWORD_PREFIX[question.implication]}subs?`,
        write.concept(question.sup),
        write.concept(question.sub),
      );
    case "satisfiability":
      return list(`${question.bound}-sat?`, write.concept(question.concept));
    case "optimum":
      return list(`${question.bound}-var?`, write.expression(question.expression));
    case "defuzzification": {
      const { of, concept, individual, property } = question;
      return list(`defuzzify-${MAXIMA[of]}?`, write.concept(concept), write.name(individual), write.name(property));
    }
    case "number":
      return list("bnp?", exactText(question.value));
  }
}

export function showText(show: Show, write: TermWriter): string {
  const fillers = (keyword: string, individual: string | undefined, name: string): string =>
    individual === undefined ? list(keyword, name) : list(`${keyword}-for`, write.name(individual), name);
  switch (show.kind) {
    case "variable":
      return list("show-variables", plainName(show.variable));
    case "concepts":
      return list("show-concepts", write.name(show.individual));
    case "instances":
      return list("show-instances", write.concept(show.concept));
    case "successors":
      return fillers("show-abstract-fillers", show.individual, write.role(show.role));
    case "values": {
      const { individual, property, shapes, origin } = show;
      if (shapes.length === 0) return fillers("show-concrete-fillers", individual, write.name(property));
      if (individual === undefined)
        throw new InputError({ message: "fuzzyDL shows values with their shapes only for one individual", origin });
      const named = shapes.map(([iri, shape]) => write.shown(iri, shape));
      return list("show-concrete-instance-for", write.name(individual), write.name(property), named);
    }
    case "language":
      return "(show-language)";
  }
}
