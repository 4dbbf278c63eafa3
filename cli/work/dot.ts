// The graded class hierarchy for Graphviz.
import type { Classification } from "../../src/index.js";
import { printable } from "../printable.js";
import { drawingOf } from "./drawing.js";

const quoted = (text: string): string => `"${printable(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;

const STYLES = { partial: "dashed", open: "dotted" };

export function* dot(classification: Classification, spell: (iri: string) => string) {
  const { boxes, arrows } = drawingOf(classification, classification.scope);
  yield "digraph classes {\n  rankdir=BT;\n  node [shape=box];\n";
  for (const [index, members] of boxes.entries()) {
    yield `  c${index} [label=${quoted(members.map(spell).join(" = "))}];\n`;
  }
  for (const { from, to, kind, label } of arrows) {
    yield `  c${from} -> c${to}${kind === "full" ? "" : ` [label=${quoted(label)}, style=${STYLES[kind]}]`};\n`;
  }
  for (const [index, name] of classification.unsatisfiable.entries()) {
    yield `  u${index} [label=${quoted(`${spell(name)} (unsatisfiable)`)}, color=red];\n`;
  }
  yield "}\n";
}
