import type { Explanation, Subject } from "../../src/index.js";
import { EXIT, type ExitStatus, type TaskOf } from "../job.js";
import { printable } from "../printable.js";
import { answerAsJson } from "./answers.js";
import { drawn, legendOf } from "./derivation.js";
import type { Work } from "./invocation.js";
import { degreeText } from "./numbers.js";
import type { Value } from "./spelling.js";

async function subjectOf({ invocation, spell }: Work, { query, answer, unsatisfiable }: TaskOf<"explain">) {
  if (query) return { query: await invocation.query(query), values: answer, spell };
  return unsatisfiable === undefined ? undefined : { unsatisfiable };
}

function headline(
  subject: Subject | undefined,
  { holds, answer }: Explanation,
  spell: (value: Value) => string,
): string {
  if (subject === undefined) return holds ? "the ontology is inconsistent" : "the ontology is consistent";
  if ("unsatisfiable" in subject) return `${subject.unsatisfiable} is ${holds ? "unsatisfiable" : "satisfiable"}`;
  if (!answer) return subject.values ? "that is not an answer" : "the query has no answer";
  const what = answer.values.length > 0 ? `${answer.values.map(spell).join(", ")} is an answer` : "the query holds";
  return `${what} to degree ${degreeText(answer)}`;
}

export async function explain(work: Work, task: TaskOf<"explain">): Promise<ExitStatus> {
  const { invocation, reasoner, spell } = work;
  const subject = await subjectOf(work, task);
  const explanation = await reasoner.explain(subject);
  const { holds, answer, derivation, scope } = explanation;
  const axioms = explanation.axioms.map(({ axiom, text }) => {
    const written = axiom.origin && invocation.files.textAt(axiom.origin);
    // Only in fuzzyDL is an axiom sure to be one stretch of text.
    const isStatement = written?.startsWith("(") && written.endsWith(")");
    const degree = "degree" in axiom ? axiom.degree : "1";
    return {
      file: axiom.origin?.file,
      line: axiom.origin?.line,
      text: isStatement && written ? written : text,
      // A bound with variables is no degree, and stands in the text alone.
      degree: axiom.kind === "variableBound" ? undefined : Number.isNaN(Number(degree)) ? degree : Number(degree),
    };
  });

  async function forPeople(): Promise<string[]> {
    const what = printable(headline(subject, explanation, spell));
    const roots = derivation ? [derivation] : [];
    const tree = [...(await drawn(roots, invocation.job.colour.results)).flat(), ...legendOf(roots)];
    if (derivation && axioms.length === 0) return [`${what}:\n`, ...tree];
    if (axioms.length === 0)
      return [holds ? `${what}, whatever the axioms\n` : `${what}: there is nothing to explain\n`];
    const rows = axioms.map(({ file, line, text }) => [
      file === undefined ? "" : `${file}:${line}`,
      text
        .replace(/\s*\n\s*/g, " ")
        .replace(/<([a-z][^\s<>]*)>/gi, (whole, iri) => (spell(iri) === iri ? whole : spell(iri))),
    ]);
    return [
      `${what}, because of:\n`,
      ...tree,
      ...(derivation ? ["\n"] : []),
      ...(await invocation.table(["place", "axiom"], rows)),
    ];
  }
  await invocation.present(scope, {
    json: () => ({ holds, answer: answer && answerAsJson(answer), axioms, derivation }),
    forPeople,
    rows() {
      // The rows have no place for what they explain, and without it none could mean either verdict.
      invocation.say(`${printable(headline(subject, explanation, spell))}\n`);
      const rows = axioms.map(({ file, line, text, degree }) => [file, line, text, degree]);
      return [["file", "line", "text", "degree"], ...rows];
    },
  });
  return EXIT.done;
}
