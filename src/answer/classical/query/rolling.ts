// Rolling up: a tree of existential variables becomes a ladder of classes at the term that it hangs from. Each rung
// shares those below it in the tree, so a tree costs atoms × degrees² where its written-out union is exponential.
import { intersectionOf, oneOf, someValuesFrom, unionOf } from "../../../owl/build.js";
import { ANY_LITERAL, type ClassExpression, classExpression, inverseOf, THING } from "../../../owl/expressions.js";
import { entry } from "../../../support/collections.js";
import type { PatternTerm } from "../../../tableau/joins/patterns.js";
import type { Level, Truth } from "../../../truth/truth.js";
import { type Body, type ClassPart, type Ladder, type LinkPart, type Part, termKey, termsOf } from "./body.js";

/** The ladder of x ⊗ y, leaving out the pairs of cuts that another pair makes redundant. */
function product<Left, Right>(
  truth: Truth,
  left: Ladder<Left>,
  right: Ladder<Right>,
  both: (left: Left, right: Right) => ClassExpression,
): Ladder<ClassExpression> {
  const rungs = new Map<Level, ClassExpression>();
  return (level) =>
    entry(rungs, level, () => {
      const pairs = truth.minimalPairs("and", level).map(([x, y]) => [left(x), right(y)] as const);
      const useful = pairs
        .filter(([x], index) => x !== pairs[index + 1]?.[0])
        .filter(([, y], index, kept) => y !== kept[index - 1]?.[1]);
      return unionOf(useful.map(([x, y]) => both(x, y)));
    });
}

const conjunction = (truth: Truth, parts: readonly ClassPart[]): Ladder<ClassExpression> =>
  parts.length === 0
    ? () => THING
    : parts
        .map(({ cut }) => cut)
        .reduce((left, right) => product(truth, left, right, (x, y) => intersectionOf([x, y])));

/** The link, with what is said of its end `leaf`, as a class of its other end. */
function rolledLink(truth: Truth, link: LinkPart, leaf: PatternTerm, filler: Ladder<ClassExpression>): ClassPart {
  if (link.kind === "data") {
    const cut: Ladder<ClassExpression> = (level) =>
      "literal" in leaf
        ? classExpression({ kind: "DataHasValue", property: link.cut(level), value: leaf.literal })
        : classExpression({ kind: "DataSomeValuesFrom", property: link.cut(level), range: ANY_LITERAL });
    return { kind: "class", subject: link.subject, cut };
  }
  const onward = leaf === link.object;
  const role: typeof link.cut = onward ? link.cut : (level) => inverseOf(link.cut(level));
  return {
    kind: "class",
    subject: onward ? link.subject : link.object,
    cut: product(truth, role, filler, someValuesFrom),
  };
}

/**
 * Rolls up the trees that hold no scored part. A link between a constant and an answer variable or another
 * constant is a good start for a join, so it stays unless `wholly`.
 */
export function rolledUp(body: Body, truth: Truth, wholly = false): Body {
  const kept = new Set([...body.head, ...(body.test?.terms ?? [])].map(termKey));
  const isExistential = (term: PatternTerm): boolean => "variable" in term && !kept.has(termKey(term));
  let parts = body.parts;
  const partsAt = (term: PatternTerm): Part[] =>
    parts.filter((part) => termsOf(part).some((other) => termKey(other) === termKey(term)));
  const isLeaf = (link: LinkPart, end: PatternTerm, other: PatternTerm): boolean =>
    isExistential(end) &&
    termKey(end) !== termKey(other) &&
    partsAt(end).every((part) => part === link || isPlainClass(part));
  const isLooseEnd = (_: LinkPart, end: PatternTerm, other: PatternTerm): boolean =>
    !("variable" in end) && (wholly || isExistential(other));
  const rollOne = (fits: typeof isLeaf): boolean => {
    for (const link of parts) {
      if (link.kind === "class" || link.alias !== undefined) continue;
      const leaf = fits(link, link.object, link.subject)
        ? link.object
        : link.kind === "object" && fits(link, link.subject, link.object) && link.subject;
      if (!leaf) continue;
      const below = "variable" in leaf ? partsAt(leaf).filter(isPlainClass) : [];
      const filler = "individual" in leaf ? () => oneOf([leaf.individual]) : conjunction(truth, below);
      parts = [
        ...parts.filter((part) => part !== link && !below.includes(part as ClassPart)),
        rolledLink(truth, link, leaf, filler),
      ];
      return true;
    }
    return false;
  };
  while (rollOne(isLeaf) || rollOne(isLooseEnd));
  const classesAt = new Map<string, ClassPart[]>();
  for (const part of parts.filter(isPlainClass)) entry(classesAt, termKey(part.subject), () => []).push(part);
  const merged = [...classesAt.values()].map(
    (group): Part => ({ kind: "class", subject: group[0].subject, cut: conjunction(truth, group) }),
  );
  return { ...body, parts: [...merged, ...parts.filter((part) => !isPlainClass(part))] };
}

const isPlainClass = (part: Part): part is ClassPart => part.kind === "class" && part.alias === undefined;

/** A body whose variables form a forest and which matches wherever `body` does: each cycle is cut by a new variable. */
export function unravelled(body: Body): Body {
  const trees = new Map<string, string>();
  const treeOf = (key: string): string => (trees.has(key) ? treeOf(trees.get(key) ?? key) : key);
  const values = new Set<string>();
  const parts = body.parts.map((part, index): Part => {
    if (part.kind === "class" || !("variable" in part.object)) return part;
    const [from, to] = [treeOf(termKey(part.subject)), treeOf(termKey(part.object))];
    const closesCycle = part.kind === "data" ? values.has(to) : from === to;
    if (closesCycle) return { ...part, object: { variable: `copy ${index}` } };
    if (part.kind === "data") values.add(to);
    else if ("variable" in part.subject) trees.set(from, to);
    return part;
  });
  return { ...body, parts, test: undefined };
}
