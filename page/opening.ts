// Users' files, dropped anywhere on the page or chosen.
import { byId } from "./dom.js";
import type { Finding } from "./editor.js";
import { LocalEngine } from "./engines.js";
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
  readonly findings: readonly Finding[];
}

/** Decodes files for a workspace, in a worker of their own, so that stopping a run does not lose them. */
export async function decodeFor(workspace: Workspace, files: readonly File[]): Promise<Opened> {
  const engine = new LocalEngine();
  const added: OpenFile[] = [];
  const findings: Finding[] = [];
  const { encoding, ...tables } = workspace.reading;
  for (const file of files) {
    const decoded = await engine.decode(file, { tables, encoding });
    findings.push(...findingsOf(decoded));
    if ("error" in decoded) continue;
    if (added.some(({ name }) => name === file.name)) {
      findings.push({ severity: "error", message: `a second ${file.name} was not opened`, hint: "rename one of them" });
    } else if (!workspace.named(file.name)?.isEdited || confirm(`Replace ${file.name}, and lose your edits to it?`)) {
      const opened = new OpenFile(decoded.source, file);
      added.push(opened);
    }
  }
  engine.close();
  return { added, findings };
}
