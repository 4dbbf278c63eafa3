// A derivation for people: a tree with a line for each step.
import type { Derivation } from "../../src/index.js";
import { printable } from "../printable.js";
import { measureFor, styled } from "../table.js";

export const WIDTH = 99;
const WIDEST_TREE = 52;
const NARROWEST_HOW = 36;
const GAP = "  ";
const MARK = "◀";
const PLACES = 4;

interface Line {
  readonly tree: string;
  /** The branches that go on below it. */
  readonly below: string;
  readonly degree: string;
  readonly how: string;
  readonly place: string;
  readonly isMarked: boolean;
}

function degreeText({ degree, atMost }: Derivation): string {
  const isShort = typeof degree === "string" || String(degree).length <= 2 * PLACES;
  const text = isShort ? degree : `~${Number(degree < 1 ? degree.toPrecision(PLACES) : degree.toFixed(PLACES))}`;
  return printable(`${atMost ? "≤ " : ""}${text}`);
}

/** The parts that hold the root down, each the one before. */
function weakestPath(root: Derivation): Derivation[] {
  const part = root.parts.find(({ limiting }) => limiting);
  return part ? [...(root.parts.length > 1 ? [part] : []), ...weakestPath(part)] : [];
}

function linesOf(node: Derivation, marked: ReadonlySet<Derivation>, branch = "", indent = ""): Line[] {
  const { origin, parts } = node;
  const isMarked = marked.has(node);
  const own = {
    tree: `${branch}${printable(node.what)}${isMarked ? ` ${MARK}` : ""}`,
    below: `${indent}${parts.length > 0 ? "│" : ""}`,
    degree: degreeText(node),
    how: printable(node.how),
    place: origin ? printable(`${origin.file}:${origin.line}`) : "",
    isMarked,
  };
  const ofPart = (part: Derivation, at: number): Line[] =>
    at < parts.length - 1
      ? linesOf(part, marked, `${indent}├ `, `${indent}│ `)
      : linesOf(part, marked, `${indent}└ `, `${indent}  `);
  return [own, ...parts.flatMap(ofPart)];
}

/** Breaks a formula between its terms, if it can, and else between words. */
export function wrapped(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const head = text.slice(0, width + 1);
  const breaks = [
    head.lastIndexOf(": ") + 1,
    head.lastIndexOf(" + "),
    head.lastIndexOf(", ") + 1,
    head.lastIndexOf(" "),
  ];
  const at = breaks.find((own) => own > width / 3) ?? text.indexOf(" ", width);
  return at < 0 ? [text] : [text.slice(0, at), ...wrapped(text.slice(at + 1), width)];
}

/** Files by their names alone, unless two have one name. */
function shortened(lines: readonly Line[]): Line[] {
  const short = (place: string) => place.replace(/^.*[/\\]/, "");
  const files = new Set(lines.map(({ place }) => place.replace(/:\d+$/, "")));
  const areDistinct = new Set([...files].map(short)).size === files.size;
  return lines.map((line) => (areDistinct ? { ...line, place: short(line.place) } : line));
}

/** The lines of each tree. All trees share their columns. */
export async function drawn(roots: readonly Derivation[], colour: boolean): Promise<string[][]> {
  const trees = roots.map((root) => shortened(linesOf(root, new Set(weakestPath(root)))));
  const all = trees.flat();
  const measure = await measureFor(all.flatMap(({ tree, degree, how }) => [tree, degree, how]));
  const widest = (texts: readonly string[]) => texts.reduce((most, text) => Math.max(most, measure(text)), 0);
  const padded = (text: string, width: number) => text + " ".repeat(Math.max(0, width - measure(text)));
  const treeWidth = widest(all.map(({ tree }) => tree).filter((tree) => measure(tree) <= WIDEST_TREE));
  const [degreeWidth, placeWidth] = [widest(all.map(({ degree }) => degree)), widest(all.map(({ place }) => place))];
  const room = Math.max(NARROWEST_HOW, WIDTH - treeWidth - degreeWidth - placeWidth - 3 * GAP.length);
  const howWidth = widest(all.flatMap(({ how }) => wrapped(how, room)));
  const draw = ({ tree, below, degree, how, place, isMarked }: Line): string[] => {
    const row = (...cells: string[]) =>
      [treeWidth, degreeWidth, howWidth, 0].map((width, at) => padded(cells[at] ?? "", width)).join(GAP);
    const [first, ...rest] = wrapped(how, room);
    const head =
      measure(tree) > treeWidth ? [tree, row(below, degree, first, place)] : [row(tree, degree, first, place)];
    const rows = [...head, ...rest.map((more) => row(below, "", more))];
    return rows.map((text) => `${styled(text.trimEnd(), "yellow", colour && isMarked)}\n`);
  };
  return trees.map((lines) => lines.flatMap(draw));
}

/** What the mark means, if any tree has it. */
export const legendOf = (roots: readonly Derivation[]): string[] =>
  roots.some((root) => weakestPath(root).length > 0) ? [`${MARK} holds the degree down most\n`] : [];
