// Why an answer has its degree: the tree of its parts, the shapes with its values, and the axioms.
import type { Results } from "../cli/service/protocol.js";
import { degreeText } from "../cli/work/numbers.js";
import type { Derivation } from "../src/index.js";
import { bar } from "./answers.js";
import { type Child, counted, html } from "./dom.js";
import { boundText, type Mark, type Plotted, plots } from "./plot.js";
import { placeLink, type WayTo } from "./problems.js";

function step(node: Derivation, hasSiblings: boolean, wayTo: WayTo): HTMLElement {
  const { what, how, origin, parts } = node;
  const limiting = node.limiting && hasSiblings;
  return html(
    "li",
    { class: limiting ? "limiting" : undefined },
    html(
      "div",
      { class: "step" },
      html(
        "div",
        {},
        html("span", { class: "what" }, what),
        limiting && html("span", { class: "badge" }, "holds it down most"),
        html("div", { class: "note" }, how, " ", placeLink(origin, wayTo)),
      ),
      html("div", { class: "degree" }, html("span", {}, boundText(node)), bar(node)),
    ),
    parts.length > 0 &&
      html(
        "ul",
        {},
        parts.map((part) => step(part, parts.length > 1, wayTo)),
      ),
  );
}

/** Each shape once, with all the values that it was asked about. */
function shapesIn(root: Derivation): Plotted[] {
  const found = new Map<string, Plotted & { readonly marks: Mark[] }>();
  function visit({ shape, degree, fraction, atMost, parts }: Derivation): void {
    if (shape) {
      const { name, property, value, ...line } = shape;
      const title = [property, name].filter(Boolean).join(" is ") || "shape";
      const key = JSON.stringify([title, line]);
      const plotted = found.get(key) ?? { title, ...line, marks: [] };
      if (!plotted.marks.some((mark) => mark.value === value)) plotted.marks.push({ value, degree, fraction, atMost });
      found.set(key, plotted);
    }
    parts.forEach(visit);
  }
  visit(root);
  return [...found.values()];
}

export function explanationView(title: string, result: Results["explain"], wayTo: WayTo): Child[] {
  const { holds, derivation, axioms, possible = [] } = result;
  const shapes = derivation ? shapesIn(derivation) : [];
  const lines = axioms.map((axiom) => html("li", {}, html("code", {}, axiom.text), " ", placeLink(axiom, wayTo)));
  return [
    html("h2", {}, title),
    shapes.length > 0 && plots(shapes),
    derivation && html("ul", { class: "derivation" }, step(derivation, false, wayTo)),
    !holds && !derivation && html("p", {}, "No explanation was found."),
    ...possible.map((open) =>
      html(
        "p",
        {},
        `Neither proved nor refuted: ${open.shown.join(", ") || "the query"}, to at most ${degreeText(open)}.`,
      ),
    ),
    lines.length > 0 &&
      html(
        "details",
        { open: derivation ? undefined : "" },
        html("summary", {}, `It follows from ${counted(lines.length, "axiom")}`),
        html("ul", { class: "axioms" }, lines),
      ),
  ];
}
