import { type Explanation, isDegree, isUnbound, type QueryAnswer, type Source, type Subject } from "../../src/index.js";
import { EXIT, type ExitStatus, type TaskOf } from "../job.js";
import { printable } from "../printable.js";
import { answerAsJson, OPEN_HEADING } from "./answers.js";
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

const valuesText = ({ values }: QueryAnswer, { spell }: Work): string =>
  values
    .filter((value) => !isUnbound(value) && !isDegree(value))
    .map(spell)
    .join(", ");

function headline(subject: Subject | undefined, { holds, answer, possible }: Explanation, work: Work): string {
  if (subject === undefined) return holds ? "the ontology is inconsistent" : "the ontology is consistent";
  if ("unsatisfiable" in subject) return `${subject.unsatisfiable} is ${holds ? "unsatisfiable" : "satisfiable"}`;
  if (!answer) {
    const given = subject.values?.join(", ");
    if (possible) return given === undefined ? "no answer was found" : `${given} was not proved to be an answer`;
    return given === undefined ? "the query has no answer" : `${given} is not an answer`;
  }
  const values = valuesText(answer, work);
  return `${values ? `${values} is an answer` : "the query holds"} to degree ${degreeText(answer)}`;
}

type Open = Pick<Explanation, "possible">;

const openAsJson = ({ possible = [] }: Open): object =>
  possible.length > 0 ? { complete: false, possible: possible.map(answerAsJson) } : {};

function openLines({ possible = [] }: Open, work: Work): string[] {
  const line = (own: QueryAnswer) => printable(`${valuesText(own, work) || "the query"}: at most ${degreeText(own)}`);
  return possible.length > 0 ? [OPEN_HEADING, ...possible.map((own) => `${line(own)}\n`)] : [];
}

const asJson = (work: Work, explanation: Explanation): object => ({
  holds: explanation.holds,
  answer: explanation.answer && answerAsJson(explanation.answer),
  axioms: cited(work, explanation),
  derivation: explanation.derivation,
  ...openAsJson(explanation),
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
  invocation.warnIfOpen(explanation);
  await invocation.present(explanation.scope, {
    json: () => asJson(work, explanation),
    async forPeople() {
      const lines = await forPeople(work, [explanation]);
      if (lines.length === 0)
        return [explanation.holds ? `${what}, whatever the axioms\n` : `${what}: there is nothing to explain\n`];
      return [`${what}, because of:\n`, ...lines, ...openLines(explanation, work)];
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
    json: () => ({ explanations: explanations.map((own) => asJson(work, own)), complete, ...openAsJson(result) }),
    async forPeople() {
      const none = `${complete ? "the query has no answer" : "no answer was found"}; without --top, explain shows why\n`;
      return [...(explanations.length > 0 ? await forPeople(work, explanations) : [none]), ...openLines(result, work)];
    },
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
