// The graded class hierarchy, as a graph and as a table. Of a large one, the part around a chosen class is shown.
import type { Results, SubsumptionJson } from "../cli/service/protocol.js";
import { type Drawing, drawingOf } from "../cli/work/drawing.js";
import { degreeText } from "../cli/work/numbers.js";
import { button, type Child, counted, fill, html, note, scrolling, table } from "./dom.js";
import { graphView } from "./graph.js";
import { caution } from "./problems.js";

const MOST_BOXES = 40;
const MOST_ARROWS = 120;
const MOST_ROWS = 500;

/** As much as may be drawn, nearest first from each of the starts in turn. */
function partOf({ boxes, arrows }: Drawing, starts: readonly number[]): Set<number> {
  const neighbours = boxes.map((): number[] => []);
  for (const { from, to } of arrows) neighbours[from].push(to);
  for (const { from, to } of arrows) neighbours[to].push(from);
  const part = new Set<number>();
  let arrowCount = 0;
  for (const start of starts) {
    const reached = new Set(part.has(start) ? [] : [start]);
    for (const box of reached) {
      arrowCount += neighbours[box].filter((other) => part.has(other)).length;
      if (part.size === MOST_BOXES || arrowCount > MOST_ARROWS) return part;
      part.add(box);
      for (const other of neighbours[box]) reached.add(other);
    }
  }
  return part;
}

export function hierarchyView(result: Results["classify"], explain: (name: string) => void): Child[] {
  const { subsumptions, possible = [], unsatisfiable, complete } = result;
  const spell = (name: string): string => result.shown[name];
  const drawing = drawingOf(result, result);

  function graph(around: string | undefined): Child[] {
    const chosen = drawing.boxes.findIndex((members) => members.some((member) => member === around));
    const part = partOf(drawing, around === undefined ? [...drawing.boxes.keys()] : [chosen]);
    const labels = new Map([...part].map((box) => [box, drawing.boxes[box].map(spell).join(" = ")]));
    const arrows = drawing.arrows.filter(({ from, to }) => part.has(from) && part.has(to));
    return [
      part.size < drawing.boxes.length &&
        caution(
          `The graph has ${part.size} of the ${drawing.boxes.length} boxes. Choose a class to see those near it.`,
        ),
      scrolling("Graph", graphView(labels, arrows, chosen)),
      note("An arrow leads to a more general class. It is dashed for a partial inclusion, and dotted if undecided."),
    ];
  }

  function inclusions(around: string | undefined): HTMLElement {
    const isWanted = (row: SubsumptionJson) => around === undefined || row.sub === around || row.super === around;
    const all = [
      ...subsumptions.filter(isWanted).map((row) => ({ row, bound: "" })),
      ...possible.filter(isWanted).map((row) => ({ row, bound: "at most " })),
    ];
    const rows = all.slice(0, MOST_ROWS).map(({ row, bound }) => {
      const cells = [spell(row.sub), spell(row.super), bound + degreeText(row)].map((text) => html("td", {}, text));
      return html("tr", {}, cells);
    });
    return html(
      "div",
      { class: "inclusions" },
      html("h2", {}, counted(all.length, "inclusion")),
      all.length > rows.length && caution(`These are the first ${rows.length}. Choose a class to see its own.`),
      scrolling("Inclusions", table(["class", "is included in", "degree"], rows)),
    );
  }

  const names = drawing.boxes.flat().sort((a, b) => spell(a).localeCompare(spell(b)));
  const options = ["all classes", ...names.map(spell)].map((label) => html("option", {}, label));
  const menu = html("select", { id: "around" }, options);
  const chosenPart = html("div", { class: "stack" });
  function show(): void {
    const around = menu.selectedIndex > 0 ? names[menu.selectedIndex - 1] : undefined;
    fill(chosenPart, [...graph(around), inclusions(around)]);
  }
  menu.addEventListener("change", show);
  if (names.length > 0) show();
  else fill(chosenPart, [html("p", {}, "No class is known to be included in another.")]);

  return [
    complete === false && caution("The search was not complete, so more may hold than is certain here."),
    names.length > 0 && html("div", { class: "field" }, html("label", { for: "around" }, "Around"), menu),
    chosenPart,
    unsatisfiable.length > 0 &&
      caution(
        "These classes can have no members. Choose one to see why.",
        html(
          "div",
          { class: "row" },
          unsatisfiable.map((name) => button(spell(name), () => explain(name))),
        ),
      ),
  ];
}
