// A shape as a plot, with values marked on it.
import { scaleLinear } from "d3-scale";
import { area, line } from "d3-shape";
import type { ShapeJson } from "../cli/service/protocol.js";
import { degreeText, shortDegree } from "../cli/work/numbers.js";
import type { Derivation } from "../src/index.js";
import { html, svg } from "./dom.js";

type Point = readonly [x: number, y: number];
type Interval = readonly [from: number, to: number];

type Bound = Pick<Derivation, "degree" | "fraction" | "atMost">;

export const boundText = (bound: Bound): string => `${bound.atMost ? "≤ " : ""}${degreeText(bound)}`;

export interface Mark extends Bound {
  readonly value: number;
}

export interface Plotted extends Omit<ShapeJson, "name"> {
  readonly title: string;
  readonly marks: readonly Mark[];
}

const [WIDTH, HEIGHT] = [220, 112];
const [LEFT, RIGHT, TOP, BOTTOM] = [24, WIDTH - 16, 8, HEIGHT - 20];

const TICKS = 3;
const ALL_NUMBERS: Interval = [-Infinity, Infinity];

/** The corners and the marks, with a margin. The domain may be far wider, and would squeeze a slope into a step. */
function windowOf({ points, marks, domain: [least, greatest] = ALL_NUMBERS }: Plotted): Interval {
  const values = marks.map(({ value }) => value);
  const shown = [...points.map(([x]) => Math.min(Math.max(x, least), greatest)), ...values];
  const [from, to] = [Math.min(...shown), Math.max(...shown)];
  const margin = (to - from || Math.abs(from) || 1) / 3;
  if (least === greatest) return [from - margin, to + margin];
  return [Math.min(Math.max(from - margin, least), ...values), Math.max(Math.min(to + margin, greatest), ...values)];
}

/** The line from one edge of the window to the other. */
function outlineOf({ points, domain: [least, greatest] = ALL_NUMBERS }: Plotted, [left, right]: Interval): Point[] {
  const [first, last] = [points[0], points[points.length - 1]];
  const between = scaleLinear(
    points.map(([x]) => x),
    points.map(([, y]) => y),
  );
  const at = (x: number): Point => [x, x <= first[0] ? first[1] : x >= last[0] ? last[1] : between(x)];
  const ground = (...ends: Interval): Point[] => (ends[0] < ends[1] ? ends.map((x) => [x, 0]) : []);
  const [from, to] = [Math.max(left, least), Math.min(right, greatest)];
  const corners = points.filter(([x]) => x >= from && x <= to);
  return [...ground(left, from), at(from), ...corners, at(to), ...ground(to, right)];
}

function plot(plotted: Plotted): HTMLElement {
  const { title, points, marks } = plotted;
  const shown = windowOf(plotted);
  const x = scaleLinear(shown, [LEFT, RIGHT]);
  const y = scaleLinear([0, 1], [BOTTOM, TOP]);
  const placed = outlineOf(plotted, shown).map(([value, degree]): [number, number] => [x(value), y(degree)]);
  const tickText = x.tickFormat(TICKS, shown.some((end) => Math.abs(end) >= 1e5) ? "~s" : "~f");
  const corners = points.map(([value, degree]) => `${shortDegree(degree)} at ${value}`).join(", ");

  const picture = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `${title} is ${corners}` },
    [0, 0.5, 1].flatMap((degree) => [
      svg("line", { class: "grid", x1: LEFT, x2: RIGHT, y1: y(degree), y2: y(degree) }),
      svg("text", { x: LEFT - 6, y: y(degree) + 3, "text-anchor": "end" }, String(degree)),
    ]),
    x
      .ticks(TICKS)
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
  const readings = marks.map((mark) =>
    html("span", { class: "reading" }, `${degreeText({ degree: mark.value })} gives ${boundText(mark)}`),
  );
  return html("figure", { class: "plot" }, html("figcaption", {}, html("strong", {}, title), readings), picture);
}

export const plots = (all: readonly Plotted[]): HTMLElement => html("div", { class: "plots" }, all.map(plot));
