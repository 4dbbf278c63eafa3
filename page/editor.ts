// The editors of files and of the query. Neither takes the Tab key, so the keyboard can always leave them.
import { autocompletion, type Completion, completeFromList } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewline } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Text, type TransactionSpec } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { LocatedProblem, Place } from "../cli/service/protocol.js";
import type { Source } from "../src/index.js";
import { isTable, languageOf, QUERY_LANGUAGE } from "./languages.js";

export interface Finding extends LocatedProblem {
  readonly severity: "error" | "warning";
}

const common = (label: string) => [
  history(),
  highlightSpecialChars(),
  bracketMatching(),
  syntaxHighlighting(classHighlighter),
  keymap.of([...defaultKeymap, ...historyKeymap]),
  EditorView.contentAttributes.of({ "aria-label": label }),
];

export const fileState = ({ name, text }: Source): EditorState =>
  EditorState.create({
    doc: text,
    extensions: [
      lintGutter(),
      lineNumbers(),
      languageOf(name, text),
      isTable(name) ? [] : EditorView.lineWrapping,
      common(`Text of ${name}`),
    ],
  });

export function queryState(text: string, run: () => void, names: () => readonly Completion[]): EditorState {
  const runs = (): boolean => {
    run();
    return true;
  };
  return EditorState.create({
    doc: text,
    extensions: [
      keymap.of([{ key: "Enter", run: runs, shift: insertNewline }]),
      autocompletion({ override: [(context) => completeFromList(names())(context)], icons: false }),
      placeholder("A query, such as q(?x) <- Class(?x), or SPARQL"),
      QUERY_LANGUAGE,
      EditorView.lineWrapping,
      common("Query"),
    ],
  });
}

/** A place without a column is its whole line. */
function rangeOf(text: Text, { line = 1, column, length = 1 }: Place): { from: number; to: number } {
  const { from, to } = text.line(Math.min(Math.max(line, 1), text.lines));
  if (column === undefined) return { from, to };
  const start = Math.min(from + column - 1, to);
  return { from: start, to: Math.min(start + length, text.length) };
}

/** Replaces the marks of a text. */
export function marking(state: EditorState, findings: readonly Finding[]): TransactionSpec {
  const diagnostics = findings.map(
    (finding): Diagnostic => ({
      ...rangeOf(state.doc, finding),
      severity: finding.severity,
      message: finding.hint ? `${finding.message}\n${finding.hint}` : finding.message,
    }),
  );
  return setDiagnostics(state, diagnostics);
}

export function goTo(view: EditorView, place: Place): void {
  const { from, to } = rangeOf(view.state.doc, place);
  view.focus();
  view.dispatch({ selection: { anchor: to, head: from }, effects: EditorView.scrollIntoView(from, { y: "nearest" }) });
}
