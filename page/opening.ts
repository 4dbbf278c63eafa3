// Users' files, dropped anywhere on the page or chosen.
import { byId } from "./dom.js";
import type { Finding } from "./editor.js";
import { LocalEngine } from "./engines.js";
import type { Decoded } from "./messages.js";
import { findingsOf } from "./problems.js";
import { OpenFile, type Workspace } from "./workspace.js";

export function onFiles(open: (files: readonly File[]) => void): void {
  const picker = byId<HTMLInputElement>("picker");
  byId("choose").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    open([...(picker.files ?? [])]);
    // Otherwise choosing the same file again would be no change.
    picker.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      byId("drop-zone").classList.toggle("ready", type === "dragover");
      if (type === "drop") open([...event.dataTransfer.files]);
    };
    // Before the editor, which would paste the file into the text.
    addEventListener(type, listener, { capture: true });
  }
}

export interface Opened {
  readonly added: readonly OpenFile[];
  readonly errors: readonly Finding[];
}

/** The files are decoded in a worker of their own, so that stopping a run does not lose them. */
export async function openInto(workspace: Workspace, files: readonly File[]): Promise<Opened> {
  const engine = new LocalEngine();
  const { encoding, ...tables } = workspace.reading;
  const results: Decoded[] = [];
  for (const file of files) results.push(await engine.decode(file, { tables, encoding }));
  engine.close();

  const added: OpenFile[] = [];
  const errors: Finding[] = [];
  workspace.refused = files.filter((_, index) => "error" in results[index]);
  for (const [index, file] of files.entries()) {
    const decoded = results[index];
    if ("error" in decoded) errors.push(...findingsOf(decoded));
    else if (added.some(({ name }) => name === file.name)) {
      errors.push({ severity: "error", message: `a second ${file.name} was not opened`, hint: "rename one of them" });
    } else if (!workspace.named(file.name)?.isEdited || confirm(`Replace ${file.name}, and lose your edits to it?`)) {
      added.push(new OpenFile(decoded.source, file, findingsOf(decoded)));
    }
  }
  for (const file of added) workspace.add(file);
  return { added, errors };
}
