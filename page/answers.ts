// The ranked answers of a query.
import type { AnswerJson, Results } from "../cli/service/protocol.js";
import { degreeText } from "../cli/work/numbers.js";
import type { Graded } from "../src/index.js";
import { type Child, counted, html, note, rove, scrolling, table } from "./dom.js";
import { caution } from "./problems.js";

/** A degree with a name has no bar: such degrees need not lie on a line. */
export function bar({ degree }: Graded, longest = 1): Child {
  if (typeof degree !== "number") return undefined;
  const filled = html("span");
  filled.style.width = `${100 * Math.min(Math.max(degree / longest, 0), 1)}%`;
  return html("span", { class: "bar", "aria-hidden": "true" }, filled);
}

/** A query without variables has one answer, without values. */
const cellsOf = ({ shown }: AnswerJson): readonly string[] => (shown.length > 0 ? shown : ["the query"]);

/** The parts of its score do not name an answer. */
export const nameOfAnswer = (answer: AnswerJson): string =>
  cellsOf(answer)
    .filter((cell, at) => cell !== "" && typeof answer.values[at] !== "number")
    .join(", ") || "this answer";

export interface AnswerList {
  readonly view: readonly Child[];
  readonly summary: string;
  /** Shows which answer is explained. */
  highlight(answer: AnswerJson): void;
}

/** The result may hold one answer more than `top`, which tells that the list goes on. */
export function answerList(result: Results["query"], top: number, choose: (answer: AnswerJson) => void): AnswerList {
  const answers = result.answers.slice(0, top);
  const { variables, parts = [], possible = [] } = result;
  // A score may exceed 1.
  const longest = [...answers, ...possible].reduce((most, { degree }) => Math.max(most, Number(degree) || 0), 1);
  const headings =
    variables.length > 0 ? variables.map((name) => (parts.includes(name) ? name : `?${name}`)) : ["answer"];
  // The bars of all rows have one length, beside the longest degree.
  const widest = [...answers, ...possible].reduce((most, answer) => Math.max(most, degreeText(answer).length), 1);
  const rowOf = (answer: AnswerJson, rank: string, first: Child): HTMLElement =>
    html(
      "tr",
      {},
      html("td", { class: "rank" }, rank),
      [first, ...cellsOf(answer).slice(1)].map((cell) => html("td", {}, cell)),
      html(
        "td",
        { class: "degree" },
        html("div", { style: `--digits: ${widest}ch` }, bar(answer, longest), html("span", {}, degreeText(answer))),
      ),
    );

  const buttons = answers.map((answer) =>
    html("button", { type: "button", "aria-label": `Explain ${nameOfAnswer(answer)}` }, cellsOf(answer)[0]),
  );
  rove(buttons, ["ArrowUp", "ArrowDown"]);
  const rows = answers.map((answer, index) => rowOf(answer, String(index + 1), buttons[index]));
  for (const [index, row] of rows.entries()) row.addEventListener("click", () => choose(answers[index]));

  const isCut = result.answers.length > top;
  const undecided = possible.slice(0, top).map((answer) => rowOf(answer, "", cellsOf(answer)[0]));
  return {
    summary: isCut ? `The first ${counted(top, "answer")}` : counted(answers.length, "answer"),
    view: [
      rows.length > 0
        ? html("div", { class: "scrolling answers" }, table(["#", ...headings, "degree"], rows))
        : html("p", {}, result.complete ? "No answer has a degree above 0." : "No answer is certain."),
      isCut && note("There are more answers. Raise Best to see them."),
      !result.complete &&
        caution(
          html("h2", {}, "Undecided"),
          html("p", {}, "The degrees above are certain, but the search was not complete, so more may hold."),
          undecided.length > 0 && scrolling("Undecided answers", table(["", ...headings, "at most"], undecided)),
          possible.length > top && note(`These are the first ${top} of ${possible.length}.`),
        ),
    ],
    highlight(answer) {
      for (const [index, row] of rows.entries()) row.ariaCurrent = answers[index] === answer ? "true" : null;
    },
  };
}
