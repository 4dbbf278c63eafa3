// Ties the panes of the page together.
import { button, byId, counted, fill, html, note } from "./dom.js";
import type { Finding } from "./editor.js";
import { askServer, LocalEngine } from "./engines.js";
import { EXAMPLES } from "./examples.js";
import { FilePane } from "./file-pane.js";
import { onFiles, openInto } from "./opening.js";
import { findingList, QUERY_FILE, type WayTo } from "./problems.js";
import { QueryPane } from "./query-pane.js";
import { ResultPane } from "./result-pane.js";
import { Runner } from "./runner.js";
import { summaryView } from "./summary.js";
import { READING_OPTIONS, Workspace } from "./workspace.js";

const TYPING_PAUSE_MILLISECONDS = 500;

// `crispify serve` fills this in.
const api = document.querySelector<HTMLMetaElement>('meta[name="crispify-api"]')?.content;
const own = new Workspace("Your files");
const workspaces = [
  ...(api ? [new Workspace("The server's ontology", { api })] : []),
  ...EXAMPLES.map((example) => new Workspace(example.title, { example })),
  own,
];
let current = workspaces[0];
let pause: number | undefined;

const engine = new LocalEngine();
const menu = byId<HTMLSelectElement>("workspace");
const filePane = new FilePane(current, (isTyping) => (isTyping ? runAfterPause() : show(current)));
const queryPane = new QueryPane(current, () => {
  resultPane.turnToAnswers();
  run();
});
const resultPane = new ResultPane(new Runner(showFindings));

const wayTo: WayTo = (place) => {
  if (place.file === QUERY_FILE) return () => queryPane.goTo(place);
  return current.named(place.file) && (() => filePane.goTo(place));
};

let listed = "";

function showFindings(findings: readonly Finding[]): void {
  filePane.mark(findings);
  queryPane.mark(findings);
  // A screen reader reads the list out whenever it is filled.
  if (listed !== JSON.stringify(findings)) fill(byId("problems"), [findingList(findings, wayTo)]);
  listed = JSON.stringify(findings);
}

function run(): void {
  clearTimeout(pause);
  const { from, files } = current;
  if (!from.api && files.length === 0) {
    resultPane.clear("No files");
    return;
  }
  resultPane.run({
    ask: from.api ? askServer(from.api) : engine.about(current.input),
    warnings: files.flatMap(({ warnings }) => warnings),
    prepare(ontology) {
      queryPane.learn(ontology);
      if (from.api) fill(byId("no-files"), summaryView(ontology));
      const stem = files.at(0)?.name.replace(/(?<=.)\.\w+(\.gz)?$/i, "") ?? "ontology";
      return { query: current.query, top: queryPane.top, stem, wayTo };
    },
  });
}

function runAfterPause(): void {
  resultPane.outdate("");
  clearTimeout(pause);
  pause = window.setTimeout(run, TYPING_PAUSE_MILLISECONDS);
}

function show(workspace: Workspace): void {
  if (workspace !== current) resultPane.clear("");
  current = workspace;
  menu.selectedIndex = workspaces.indexOf(workspace);
  for (const name of READING_OPTIONS) byId<HTMLInputElement>(name).value = workspace.reading[name] ?? "";
  fill(byId("opened"), []);
  fill(byId("no-files"), [!workspace.from.api && html("p", {}, "Open your files below, or start a new one.")]);
  filePane.show(workspace);
  queryPane.show(workspace);
  showFindings([]);
  run();
}

async function open(workspace: Workspace, files: readonly File[]): Promise<void> {
  const before = current;
  fill(byId("opened"), [note(`Opening ${counted(files.length, "file")}…`)]);
  const { added, errors } = await openInto(workspace, files);
  show(workspace);
  async function moveToExample(): Promise<void> {
    for (const file of added) if (!file.isEdited) workspace.remove(file);
    await open(before, files);
    byId("choose").focus();
  }
  const canMove = added.length > 0 && before !== workspace && before.from.example;
  fill(byId("opened"), [
    added.length > 0 &&
      note(
        `Opened ${added.map(({ name }) => name).join(", ")}. `,
        canMove && button("Add to the example instead", moveToExample),
      ),
    findingList(errors),
  ]);
  if (errors.length > 0) byId("opened").scrollIntoView({ block: "nearest" });
}

fill(
  menu,
  workspaces.map(({ title }) => html("option", {}, title)),
);
menu.addEventListener("change", () => show(workspaces[menu.selectedIndex]));
onFiles((files) => {
  // Options that were set just before the first files came are meant for them.
  if (own.files.length === 0) own.reading = { ...own.reading, ...current.reading };
  void open(own, files);
});

for (const name of READING_OPTIONS) {
  const field = byId<HTMLInputElement>(name);
  field.addEventListener("change", () => {
    current.reading[name] = field.value.trim() || undefined;
    current.changed();
    const isAffected = ({ name: file }: File) => name === (/\.xlsx$/i.test(file) ? "sheet" : "encoding");
    const toDecode = [...current.files.flatMap(({ origin }) => origin ?? []), ...current.refused].filter(isAffected);
    if (toDecode.length > 0) void open(current, [...new Set(toDecode)]);
    else run();
  });
}

addEventListener("beforeunload", (event) => {
  if (workspaces.some(({ hasEdits }) => hasEdits)) event.preventDefault();
});

show(current);
