// What each tab of the results asks for and shows.
import { EXTENSION_OF, ONTOLOGY_FORMATS } from "../cli/formats.js";
import type { AnswerJson, Requests, Results } from "../cli/service/protocol.js";
import type { ExportFormat, OutputFormat } from "../src/index.js";
import { answerList, nameOfAnswer } from "./answers.js";
import { button, type Child, counted, download, fill, html, note } from "./dom.js";
import { explanationView } from "./explanation.js";
import { hierarchyView } from "./hierarchy.js";
import { plots } from "./plot.js";
import { findingList, findingsOf, scopeView, type WayTo } from "./problems.js";
import type { Request, Work } from "./runner.js";

/** One state of the files and the query. */
export interface Run {
  readonly ontology: Results["ontology"];
  readonly query: string;
  readonly top: number;
  /** For the files that are downloaded. */
  readonly stem: string;
  readonly wayTo: WayTo;
  /** Starts the work that a click asks for. */
  start(work: Work): void;
}

/** It calls `show` as soon as it has something to show, and gives the status line. */
export type View = (show: (...children: readonly Child[]) => void, run: Run, request: Request) => Promise<string>;

/** Up to this many axioms an answer is explained before it is clicked, unless a database adds to them. */
const SMALL_ONTOLOGY = 1000;
const MOST_PLOTS = 200;

export const explanationBox = () => html("section", { class: "explanation stack", "aria-label": "Explanation" });

export async function explainInto(
  box: HTMLElement,
  title: string,
  subject: Requests["explain"],
  { wayTo }: Run,
  request: Request,
  scopeOnShow?: string,
): Promise<void> {
  fill(box, []);
  const result = await request("explain", subject);
  fill(box, [...explanationView(title, result, wayTo), result.scopeText !== scopeOnShow && scopeView(result, wayTo)]);
}

/** The answer that was last clicked stays explained while the files are edited. */
let lastChosen: string | undefined;

const answers: View = async (show, run, request) => {
  const { query, top } = run;
  if (query.trim() === "") {
    show(html("p", {}, "Write a query above, or choose a class to rank by."));
    return "No query";
  }
  const result = await request("query", { query, top: top + 1 });
  const why = explanationBox();
  const list = answerList(result, top, (answer) => {
    lastChosen = JSON.stringify(answer.values);
    run.start((request) => explain(answer, request));
  });
  async function explain(answer: AnswerJson, request: Request): Promise<string> {
    list.highlight(answer);
    const name = nameOfAnswer(answer);
    const subject = { query, answer: answer.values };
    await explainInto(why, `Why ${name}?`, subject, run, request, result.scopeText);
    return `${list.summary}; ${name} is explained below`;
  }
  show(...list.view, scopeView(result, run.wayTo), why);

  const listed = result.answers.slice(0, top);
  const first = listed.find(({ values }) => JSON.stringify(values) === lastChosen) ?? listed.at(0);
  if (first && run.ontology.axioms <= SMALL_ONTOLOGY && run.ontology.mappings === 0) return explain(first, request);
  fill(why, [first && note("Choose an answer to see why it has its degree.")]);
  return list.summary;
};

const hierarchy: View = async (show, run, request) => {
  const result = await request("classify", {});
  const why = explanationBox();
  const explain = (name: string): void =>
    run.start(async (request) => {
      await explainInto(why, `Why can ${result.shown[name]} have no members?`, { class: name }, run, request);
      return `${result.shown[name]} is explained below`;
    });
  show(...hierarchyView(result, explain), scopeView(result, run.wayTo), why);
  return counted(result.subsumptions.length, "inclusion");
};

const shapes: View = async (show, { ontology }) => {
  const shown = ontology.shapes.slice(0, MOST_PLOTS).map(({ name, ...line }) => ({ title: name, ...line, marks: [] }));
  show(
    shown.length > 0 ? plots(shown) : html("p", {}, "The ontology names no shapes."),
    ontology.shapes.length > shown.length && note(`These are the first ${shown.length}.`),
  );
  return counted(ontology.shapes.length, "shape");
};

const SYNTAXES: Readonly<Record<ExportFormat, string>> = {
  fuzzydl: "fuzzyDL",
  turtle: "Turtle",
  ntriples: "N-Triples",
  functional: "Functional syntax",
  rdfxml: "RDF/XML",
  owlxml: "OWL/XML",
};

const downloads: View = async (show, run) => {
  const remarks = html("div", { class: "stack", "aria-live": "polite" });
  function save(name: string, text: string): string {
    download(name, text);
    return `Downloaded ${name}`;
  }
  const compiled = (format: OutputFormat) => async (request: Request) => {
    const result = await request("compile", { format });
    fill(remarks, [scopeView(result, run.wayTo), findingList(findingsOf(result), run.wayTo)]);
    return save(`${run.stem}.crisp${EXTENSION_OF[format]}`, result.text);
  };
  const fuzzy = (format: ExportFormat) => async (request: Request) => {
    const extension = format === "fuzzydl" ? ".fdl" : EXTENSION_OF[format];
    const result = await request("export", { format });
    fill(remarks, [findingList(findingsOf(result), run.wayTo)]);
    return save(`${run.stem}.fuzzy${extension}`, result.text);
  };
  const section = <Format extends ExportFormat>(
    title: string,
    about: string,
    formats: readonly Format[],
    work: (format: Format) => Work,
  ) => {
    const buttons = formats.map((format) => button(SYNTAXES[format], () => run.start(work(format))));
    return html(
      "section",
      { class: "stack", "aria-label": title },
      html("h2", {}, title),
      html("p", {}, about),
      html("div", { class: "row" }, buttons),
    );
  };
  show(
    section("The compiled ontology", "Classical OWL 2 DL, for any reasoner or editor.", ONTOLOGY_FORMATS, compiled),
    section(
      "The fuzzy ontology",
      "All files as one, in fuzzyDL or Fuzzy OWL 2.",
      ["fuzzydl", ...ONTOLOGY_FORMATS],
      fuzzy,
    ),
    remarks,
  );
  return "Choose a syntax";
};

export const VIEWS: Readonly<Record<string, View>> = {
  Answers: answers,
  Hierarchy: hierarchy,
  Shapes: shapes,
  Download: downloads,
};
