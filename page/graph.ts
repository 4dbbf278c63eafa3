// Boxes and arrows, laid out with the more general classes above.
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import { curveBasis, line } from "d3-shape";
import type { Arrow } from "../cli/work/drawing.js";
import { svg } from "./dom.js";

/** The stylesheet gives the graph a font whose characters are at most this wide. */
const CHARACTER_WIDTH = 7.4;
const BOX_HEIGHT = 28;
const LONGEST_LABEL = 40;

const cutShort = (label: string): string =>
  label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;

/** `boxes` has the label of each box that is drawn. */
export function graphView(boxes: ReadonlyMap<number, string>, arrows: readonly Arrow[], chosen?: number): SVGElement {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir: "BT", nodesep: 24, ranksep: 44, marginx: 12, marginy: 12 });
  for (const [box, label] of boxes) {
    graph.setNode(String(box), { width: CHARACTER_WIDTH * cutShort(label).length + 20, height: BOX_HEIGHT });
  }
  const edges = arrows.map(({ from, to }, index) => ({ v: String(from), w: String(to), name: String(index) }));
  for (const [index, { label }] of arrows.entries()) {
    graph.setEdge(edges[index], { width: CHARACTER_WIDTH * label.length, height: 14, labelpos: "c" });
  }
  layout(graph);

  const curve = line<{ x: number; y: number }>(
    ({ x }) => x,
    ({ y }) => y,
  ).curve(curveBasis);
  const { width, height } = graph.graph();
  return svg(
    "svg",
    { class: "graph", width, height, role: "img", "aria-label": "The hierarchy. The table below says the same." },
    svg(
      "marker",
      { id: "head", viewBox: "0 0 10 10", refX: 10, refY: 5, markerWidth: 6, markerHeight: 6, orient: "auto" },
      svg("path", { d: "M0 0L10 5L0 10z" }),
    ),
    arrows.map(({ kind, label }, index) => {
      const { points = [], x = 0, y = 0, width = 0, height = 0 } = graph.edge(edges[index]);
      const path = svg("path", { d: curve(points) ?? "", "marker-end": "url(#head)" });
      const ground = svg("rect", { x: x - width / 2, y: y - height / 2, width, height });
      return svg("g", { class: `arrow ${kind}` }, path, label && [ground, svg("text", { x, y }, label)]);
    }),
    [...boxes].map(([box, label]) => {
      const { x = 0, y = 0, width, height } = graph.node(String(box));
      return svg(
        "g",
        { class: box === chosen ? "box chosen" : "box" },
        svg("title", {}, label),
        svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 6 }),
        svg("text", { x, y }, cutShort(label)),
      );
    }),
  );
}
