// A derivation for people: a tree with a line for each step.
import type { Derivation } from "../../src/index.js";
import { printable } from "../printable.js";
import { measureFor, styled } from "../table.js";

export const WIDTH = 99;
const WIDEST_TREE = 52;
const NARROWEST_HOW = 36;
const DEEPEST_INDENT = 24;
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

/** What lies too deep is added to `deferred`. */
function linesOf(
  node: Derivation,
  marked: ReadonlySet<Derivation>,
  deferred: Derivation[],
  branch = "",
  indent = "",
): Line[] {
  const isDeferred = indent.length >= DEEPEST_INDENT && node.parts.length > 0;
  if (isDeferred) deferred.push(node);
  const { origin, parts, how } = isDeferred ? { origin: undefined, parts: [], how: "see below" } : node;
  const isMarked = marked.has(node);
  const own = {
    tree: `${branch}${printable(node.what)}${isMarked ? ` ${MARK}` : ""}`,
    below: `${indent}${parts.length > 0 ? "│" : ""}`,
    degree: degreeText(node),
    how: printable(how),
    place: origin ? printable(`${origin.file}:${origin.line}`) : "",
    isMarked,
  };
  const ofPart = (part: Derivation, at: number): Line[] =>
    at < parts.length - 1
      ? linesOf(part, marked, deferred, `${indent}├ `, `${indent}│ `)
      : linesOf(part, marked, deferred, `${indent}└ `, `${indent}  `);
  return [own, ...parts.flatMap(ofPart)];
}

/** Breaks a text at the spaces that are inside the fewest brackets, and among those between its terms if it can. */
export function wrapped(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  let best: { at: number; cost: number } | undefined;
  for (let at = 0, open = 0; at < text.length && (at <= width || !best); at++) {
    open += text[at] === "(" ? 1 : text[at] === ")" ? -1 : 0;
    if (text[at] !== " " || at < width / 3) continue;
    const cost = 2 * open + (/^[:,]|[+(]$/.test(text.slice(at - 1, at + 2)) ? 0 : 1);
    if (!best || cost <= best.cost) best = { at, cost };
  }
  return best ? [text.slice(0, best.at), ...wrapped(text.slice(best.at + 1), width)] : [text];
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
  const trees = roots.map((root) => {
    const [marked, tops] = [new Set(weakestPath(root)), [root]];
    const lines: Line[][] = [];
    for (const top of tops) lines.push(linesOf(top, marked, tops));
    return shortened(lines.flat());
  });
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
