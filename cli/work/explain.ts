import { type Explanation, isDegree, isUnbound, type Source, type Subject } from "../../src/index.js";
import { EXIT, type ExitStatus, type TaskOf } from "../job.js";
import { printable } from "../printable.js";
import { answerAsJson } from "./answers.js";
import { drawn, legendOf } from "./derivation.js";
import { axiomTable, cited } from "./explain-axioms.js";
import type { Work } from "./invocation.js";
import { degreeText } from "./numbers.js";
import { plain } from "./spelling.js";

const COLUMNS = ["file", "line", "text", "degree"];

async function subjectOf({ invocation, spell }: Work, { query, answer, unsatisfiable }: TaskOf<"explain">) {
  if (query) return { query: await invocation.query(query), values: answer, spell };
  return unsatisfiable === undefined ? undefined : { unsatisfiable };
}

function headline(subject: Subject | undefined, { holds, answer }: Explanation, { spell }: Work): string {
  if (subject === undefined) return holds ? "the ontology is inconsistent" : "the ontology is consistent";
  if ("unsatisfiable" in subject) return `${subject.unsatisfiable} is ${holds ? "unsatisfiable" : "satisfiable"}`;
  if (!answer) return subject.values ? `${subject.values.join(", ")} is not an answer` : "the query has no answer";
  const values = answer.values.filter((value) => !isUnbound(value) && !isDegree(value));
  const what = values.length > 0 ? `${values.map(spell).join(", ")} is an answer` : "the query holds";
  return `${what} to degree ${degreeText(answer)}`;
}

const asJson = (work: Work, explanation: Explanation): object => ({
  holds: explanation.holds,
  answer: explanation.answer && answerAsJson(explanation.answer),
  axioms: cited(work, explanation),
  derivation: explanation.derivation,
});

const asRows = (work: Work, explanation: Explanation) =>
  cited(work, explanation).map(({ file, line, text, degree }) => [file, line, text, degree]);

/** The trees, and after them the axioms of all. */
async function forPeople(work: Work, explanations: readonly Explanation[]): Promise<string[]> {
  const roots = explanations.flatMap(({ derivation }) => derivation ?? []);
  const trees = await drawn(roots, work.invocation.job.colour.results);
  const sections = [
    ...trees.slice(0, -1),
    [...(trees.at(-1) ?? []), ...legendOf(roots)],
    await axiomTable(work, explanations),
  ];
  return sections.filter(({ length }) => length > 0).flatMap((lines, at) => (at === 0 ? lines : ["\n", ...lines]));
}

export async function explain(work: Work, task: TaskOf<"explain">): Promise<ExitStatus> {
  const { invocation, reasoner } = work;
  if (task.query && task.top !== undefined) return explainTop(work, await invocation.query(task.query), task.top);
  const subject = await subjectOf(work, task);
  const explanation = await reasoner.explain(subject);
  const what = printable(headline(subject, explanation, work));
  await invocation.present(explanation.scope, {
    json: () => asJson(work, explanation),
    async forPeople() {
      const lines = await forPeople(work, [explanation]);
      if (lines.length === 0)
        return [explanation.holds ? `${what}, whatever the axioms\n` : `${what}: there is nothing to explain\n`];
      return [`${what}, because of:\n`, ...lines];
    },
    rows() {
      // The rows have no place for what they explain, and without it none could mean either verdict.
      invocation.say(`${what}\n`);
      return [COLUMNS, ...asRows(work, explanation)];
    },
  });
  return EXIT.done;
}

async function explainTop(work: Work, query: Source, top: number): Promise<ExitStatus> {
  const { invocation, reasoner, spell } = work;
  const result = await reasoner.explainTop(query, { top, spell });
  const { explanations, complete, scope } = result;
  invocation.warnIfOpen(result);
  await invocation.present(scope, {
    json: () => ({ explanations: explanations.map((own) => asJson(work, own)), complete }),
    forPeople: async () =>
      explanations.length > 0
        ? forPeople(work, explanations)
        : ["the query has no answer; without --top, explain shows why\n"],
    rows: () => [
      ["answer", ...COLUMNS],
      ...explanations.flatMap((own) => {
        const answer = own.answer?.values.map(plain).join(", ");
        return asRows(work, own).map((row) => [answer, ...row]);
      }),
    ],
  });
  return EXIT.done;
}
