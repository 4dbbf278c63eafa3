// The tabs, the editor and the buttons for the files of a workspace.
import { EditorView } from "@codemirror/view";
import type { Place } from "../cli/service/protocol.js";
import { byId, download, tabs } from "./dom.js";
import { type Finding, goTo, marking } from "./editor.js";
import { OpenFile, type Workspace } from "./workspace.js";

export class FilePane {
  #workspace: Workspace;
  #findings: readonly Finding[] = [];
  readonly #view: EditorView;

  /** `onChange` hears of any change to the files, and whether more typing may follow. */
  constructor(workspace: Workspace, onChange: (isTyping: boolean) => void) {
    this.#workspace = workspace;
    this.#view = new EditorView({
      parent: byId("editor"),
      dispatchTransactions: (transactions, view) => {
        view.update(transactions);
        if (this.#workspace.shown) this.#workspace.shown.state = view.state;
        if (!transactions.some(({ docChanged }) => docChanged)) return;
        this.#workspace.changed();
        this.#labelTabs();
        onChange(true);
      },
    });
    const changes = (id: string, change: () => boolean) =>
      byId(id).addEventListener("click", () => {
        if (!change()) return;
        onChange(false);
        if (this.#workspace.shown) this.#view.focus();
        else byId("new-file").focus();
      });
    changes("new-file", () => this.#create());
    changes("remove-file", () => this.#remove());
    changes("reset", () => this.#reset());
    byId("save-file").addEventListener("click", () => this.#save());
  }

  show(workspace: Workspace): void {
    this.#workspace = workspace;
    const { files, shown, from } = workspace;
    for (const id of ["files", "save-file", "remove-file"]) byId(id).hidden = !shown;
    for (const id of ["file-actions", "reading"]) byId(id).hidden = from.api !== undefined;
    byId("no-files").hidden = shown !== undefined;
    byId("reset").hidden = !from.example;
    if (!shown) return;
    const names = files.map(({ name }) => name);
    tabs(byId("file-tabs"), names, (index) => this.#edit(files[index]), files.indexOf(shown));
    this.#edit(shown);
    this.#labelTabs();
  }

  mark(findings: readonly Finding[]): void {
    this.#findings = findings;
    for (const file of this.#workspace.files) {
      const marks = marking(file.state, this.#findingsIn(file));
      if (file === this.#workspace.shown) this.#view.dispatch(marks);
      else file.state = file.state.update(marks).state;
    }
    this.#labelTabs();
  }

  goTo(place: Place): void {
    this.#workspace.shown = this.#workspace.named(place.file) ?? this.#workspace.shown;
    this.show(this.#workspace);
    goTo(this.#view, place);
  }

  #findingsIn({ name }: OpenFile): Finding[] {
    return this.#findings.filter(({ file }) => file === name);
  }

  #edit(file: OpenFile): void {
    this.#workspace.shown = file;
    this.#view.setState(file.state);
  }

  #labelTabs(): void {
    const all = byId("file-tabs").querySelectorAll("button");
    for (const [index, file] of this.#workspace.files.entries()) {
      const severities = this.#findingsIn(file).map(({ severity }) => severity);
      const worst = severities.includes("error") ? "error" : severities.at(0);
      all[index].className = [worst, file.isEdited && "edited"].filter(Boolean).join(" ");
      all[index].title = [file.isEdited && "edited", worst && `has ${worst}s`].filter(Boolean).join(", ");
    }
  }

  #create(): boolean {
    let name = "new.fdl";
    for (let number = 2; this.#workspace.named(name); number++) name = `new-${number}.fdl`;
    this.#workspace.add(new OpenFile({ name, text: "" }));
    return true;
  }

  #remove(): boolean {
    const { shown } = this.#workspace;
    if (!shown || (shown.isEdited && !confirm(`Remove ${shown.name}, and lose your edits to it?`))) return false;
    this.#workspace.remove(shown);
    return true;
  }

  #reset(): boolean {
    if (this.#workspace.hasEdits && !confirm("Reset the example, and lose your edits to it?")) return false;
    this.#workspace.reset();
    return true;
  }

  #save(): void {
    const { shown } = this.#workspace;
    if (!shown) return;
    // The editor holds the text of a packed file or a sheet, and that is what is saved.
    download(shown.name.replace(/\.gz$/i, "").replace(/\.xlsx$/i, ".csv"), shown.source.text);
    shown.markSaved();
    this.#labelTabs();
  }
}
