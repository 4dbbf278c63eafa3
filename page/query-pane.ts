// The query, with the names of the ontology at hand.
import type { Completion } from "@codemirror/autocomplete";
import { EditorView } from "@codemirror/view";
import type { Place, Results } from "../cli/service/protocol.js";
import { byId, fill, html } from "./dom.js";
import { type Finding, goTo, marking, queryState } from "./editor.js";
import { QUERY_FILE } from "./problems.js";
import type { Workspace } from "./workspace.js";

const rankingBy = (name: string): string => `q(?x) <- ${name}(?x)`;

export class QueryPane {
  #workspace: Workspace;
  #names: readonly Completion[] = [];
  readonly #run: () => void;
  readonly #view: EditorView;
  readonly #classes = byId<HTMLSelectElement>("class");
  readonly #top = byId<HTMLInputElement>("top");

  constructor(workspace: Workspace, run: () => void) {
    this.#workspace = workspace;
    this.#run = run;
    this.#view = new EditorView({
      parent: byId("query"),
      dispatchTransactions: (transactions, view) => {
        view.update(transactions);
        if (!transactions.some(({ docChanged }) => docChanged)) return;
        this.#workspace.query = view.state.doc.toString();
        this.#showClass();
      },
    });
    this.#list([]);
    byId("run").addEventListener("click", run);
    byId("skip").addEventListener("click", (event) => {
      event.preventDefault();
      this.#view.focus();
    });
    this.#top.addEventListener("change", () => this.#top.reportValidity() && run());
    this.#classes.addEventListener("change", () => {
      const name = this.#classes.value;
      if (!this.#workspace.hasOwnQuery || confirm("Replace the query that you wrote?")) {
        this.#offer(rankingBy(name));
        run();
      }
      this.#showClass();
    });
  }

  get top(): number {
    if (!this.#top.validity.valid) this.#top.value = this.#top.defaultValue;
    return this.#top.valueAsNumber;
  }

  show(workspace: Workspace): void {
    if (workspace !== this.#workspace) this.#list([]);
    this.#workspace = workspace;
    this.#view.setState(queryState(workspace.query, this.#run, () => this.#names));
  }

  /** Takes the names of an ontology, and writes a first query for it if there is none that fits. */
  learn({ classes, roles, dataProperties }: Results["ontology"]): void {
    const kinds = { class: classes, role: roles, "data property": dataProperties };
    this.#names = Object.entries(kinds).flatMap(([detail, names]) => names.map((label) => ({ label, detail })));
    const { hasOwnQuery, query, from } = this.#workspace;
    if (!hasOwnQuery && !from.example && !classes.some((name) => rankingBy(name) === query)) {
      // A file tends to end with the class that the others lead up to.
      this.#offer(classes.length > 0 ? rankingBy(classes[classes.length - 1]) : "");
    }
    this.#list(classes);
  }

  mark(findings: readonly Finding[]): void {
    const own = findings.filter(({ file }) => file === QUERY_FILE);
    this.#view.dispatch(marking(this.#view.state, own));
  }

  goTo(place: Place): void {
    goTo(this.#view, place);
  }

  #offer(query: string): void {
    this.#workspace.offeredQuery = query;
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert: query } });
  }

  #list(classes: readonly string[]): void {
    const options = classes.toSorted().map((name) => html("option", { value: name }, name));
    fill(this.#classes, [html("option", { value: "", disabled: "" }, "a class…"), ...options]);
    this.#showClass();
  }

  #showClass(): void {
    this.#classes.value = /^q\((\?\w+)\) <- (\S+)\(\1\)$/.exec(this.#workspace.query)?.[2] ?? "";
    if (this.#classes.selectedIndex < 0) this.#classes.value = "";
  }
}
