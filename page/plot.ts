// A shape as a plot, with values marked on it.
import { scaleLinear } from "d3-scale";
import { area, line } from "d3-shape";
import { degreeText, shortDegree } from "../cli/work/numbers.js";
import type { Graded } from "../src/index.js";
import { html, svg } from "./dom.js";

type Point = readonly [x: number, y: number];

export interface Mark extends Graded {
  readonly value: number;
}

export interface Plotted {
  readonly title: string;
  readonly points: readonly Point[];
  readonly marks: readonly Mark[];
}

const [WIDTH, HEIGHT] = [220, 112];
const [LEFT, RIGHT, TOP, BOTTOM] = [24, WIDTH - 16, 8, HEIGHT - 20];

/** The slopes and the marks, with a margin. A shape's domain may be far wider, and would flatten them into a step. */
function windowOf({ points, marks }: Plotted): [number, number] {
  const values = marks.map(({ value }) => value);
  const bends = points.filter(([, y], at) => [points[at - 1], points[at + 1]].some((next) => next && next[1] !== y));
  const spanOf = (shown: readonly Point[]) => {
    const all = [...shown.map(([x]) => x), ...values];
    return [Math.min(...all), Math.max(...all)];
  };
  const [from, to] = spanOf(bends.length > 0 ? bends : points);
  const [least, greatest] = spanOf(points);
  const margin = (to - from || Math.abs(from) || 1) / 3;
  return least === greatest
    ? [from - margin, to + margin]
    : [Math.max(from - margin, least), Math.min(to + margin, greatest)];
}

export function plot(plotted: Plotted): HTMLElement {
  const { title, points, marks } = plotted;
  // What clamping moves to the edge is level, so the line stays true.
  const x = scaleLinear(windowOf(plotted), [LEFT, RIGHT]).clamp(true);
  const y = scaleLinear([0, 1], [BOTTOM, TOP]);
  const placed = points.map(([value, degree]): [number, number] => [x(value), y(degree)]);
  const tickText = x.tickFormat(4, x.domain().some((end) => Math.abs(end) >= 1e5) ? "~s" : "~f");
  const corners = points.map(([value, degree]) => `${shortDegree(degree)} at ${value}`).join(", ");

  const picture = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `${title} is ${corners}` },
    [0, 0.5, 1].flatMap((degree) => [
      svg("line", { class: "grid", x1: LEFT, x2: RIGHT, y1: y(degree), y2: y(degree) }),
      svg("text", { x: LEFT - 6, y: y(degree) + 3, "text-anchor": "end" }, String(degree)),
    ]),
    x
      .ticks(4)
      .flatMap((tick) => [
        svg("line", { class: "grid", x1: x(tick), x2: x(tick), y1: BOTTOM, y2: BOTTOM + 4 }),
        svg("text", { x: x(tick), y: BOTTOM + 15, "text-anchor": "middle" }, tickText(tick)),
      ]),
    svg("path", {
      class: "area",
      d:
        area()
          .y0(BOTTOM)
          .y1(([, top]) => top)(placed) ?? "",
    }),
    svg("path", { class: "line", d: line()(placed) ?? "" }),
    marks.map(({ value, degree }) =>
      svg(
        "g",
        { class: "mark" },
        svg("line", { x1: x(value), x2: x(value), y1: TOP, y2: BOTTOM }),
        typeof degree === "number" && svg("circle", { cx: x(value), cy: y(degree), r: 4 }),
      ),
    ),
  );
  const readings = marks.map((mark) => html("span", { class: "reading" }, `${mark.value} gives ${degreeText(mark)}`));
  return html("figure", { class: "plot" }, html("figcaption", {}, html("strong", {}, title), readings), picture);
}

export const plots = (all: readonly Plotted[]): HTMLElement => html("div", { class: "plots" }, all.map(plot));
