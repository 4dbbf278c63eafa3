// The axioms of an explanation, as their author wrote them.
import type { Axiom, Explanation } from "../../src/index.js";
import { WIDTH, wrapped } from "./derivation.js";
import type { Work } from "./invocation.js";

const NARROWEST_AXIOM = 50;

/** Only in fuzzyDL is an axiom sure to be one stretch of text. */
function statementOf({ invocation }: Work, { origin }: Axiom): string | undefined {
  const written = origin && invocation.files.textAt(origin);
  return written?.startsWith("(") && written.endsWith(")") ? written : undefined;
}

/** For programs. */
export const cited = (work: Work, { axioms }: Explanation) =>
  axioms.map(({ axiom, text }) => {
    const degree = "degree" in axiom ? axiom.degree : "1";
    return {
      file: axiom.origin?.file,
      line: axiom.origin?.line,
      text: statementOf(work, axiom) ?? text,
      // A bound with variables is no degree, and stands in the text alone.
      degree: axiom.kind === "variableBound" ? undefined : Number.isNaN(Number(degree)) ? degree : Number(degree),
    };
  });

/** A fact as a cell of its subject's row. */
function cellOf({ spell }: Work, axiom: Axiom): readonly [subject: string, cell: string] | undefined {
  const degree = "degree" in axiom && axiom.degree !== "1" ? ` to ${axiom.degree}` : "";
  if (axiom.kind === "value") return [axiom.subject, `${spell(axiom.property)} ${spell(axiom.value)}${degree}`];
  if (axiom.kind === "related" && !axiom.role.inverse)
    return [axiom.subject, `${spell(axiom.role.iri)} ${spell(axiom.object)}${degree}`];
  if (axiom.kind !== "instance" || axiom.concept.kind !== "name") return undefined;
  return [axiom.individual, `${spell(axiom.concept.iri)}${degree}`];
}

/** A label may have spaces, which would make several names of it. */
const asOneWord = (name: string): string => (/\s/.test(name) ? JSON.stringify(name) : name);

/** For people: each statement once, and the facts of one row of a table on one line. */
export async function axiomTable(work: Work, explanations: readonly Explanation[]): Promise<string[]> {
  const { invocation, spell } = work;
  const lines = new Map<string, { readonly file?: string; readonly line: number; head: string; cells: Set<string> }>();
  for (const { axiom, text } of explanations.flatMap(({ axioms }) => axioms)) {
    const { file, line = 0 } = axiom.origin ?? {};
    const statement = statementOf(work, axiom);
    const [subject, cell] = (statement === undefined && cellOf(work, axiom)) || [];
    const head =
      subject === undefined
        ? (statement ?? text)
            .replace(/\s*\n\s*/g, " ")
            .replace(/<([a-z][^\s<>]*)>/gi, (whole, iri) => (spell(iri) === iri ? whole : asOneWord(spell(iri))))
        : `${spell(subject)}: `;
    const key = JSON.stringify([file, line, head]);
    const own = lines.get(key) ?? { file, line, head, cells: new Set() };
    lines.set(key, own);
    if (cell !== undefined) own.cells.add(cell);
  }
  if (lines.size === 0) return [];
  const files = [...new Set([...lines.values()].map(({ file }) => file))];
  const rows = [...lines.values()]
    .sort((x, y) => files.indexOf(x.file) - files.indexOf(y.file) || x.line - y.line)
    .map(({ file, line, head, cells }) => [file === undefined ? "" : `${file}:${line}`, head + [...cells].join(", ")]);
  const room = Math.max(NARROWEST_AXIOM, WIDTH - 4 - rows.reduce((most, [place]) => Math.max(most, place.length), 0));
  const broken = rows.flatMap(([place, text]) =>
    wrapped(text, room).map((own, at) => (at ? ["", `  ${own}`] : [place, own])),
  );
  return invocation.table(["place", "axiom"], broken);
}
