// A reader for each kind of column.
import type { Axiom } from "../../../fuzzy/axioms.js";
import { conceptName } from "../../../fuzzy/concepts.js";
import { conceptsOfAxiom, visitSubconcepts } from "../../../fuzzy/traverse.js";
import { type Iri, literal, objectProperty } from "../../../owl/expressions.js";
import { InputError } from "../../../support/problems.js";
import { localNameOf } from "../../common/name-index.js";
import { excerpt } from "../../common/problem-list.js";
import { remembering } from "../facts.js";
import { turtleLiteral } from "../turtle-literals.js";
import { type CellReader, type Context, inColumn } from "./cell-reader.js";
import { requireDegree } from "./degrees.js";
import type { Column } from "./plan.js";
import { isPlaceholder, nameIn, withLineBreaks } from "./spelling.js";
import { valuesOf } from "./values.js";

export function readerOf(column: Column, context: Context): CellReader {
  switch (column.kind) {
    case "data":
    case "new":
      return valuesOf(column, context);
    case "class":
      return memberships(column, context);
    case "role":
      return successors(column, context);
    case "type":
      return {
        read: (individual, cell, origin, facts) =>
          facts.push({ kind: "instance", individual, concept: context.facts.concept(cell), degree: "1", origin }),
      };
    case "annotation":
      return {
        read(subject, cell, origin, facts) {
          const value = turtleLiteral(cell, context.lexicon.prefixes) ?? literal(withLineBreaks(cell).normalize());
          const axiom = { kind: "AnnotationAssertion", subject, property: column.iri, value, origin } as const;
          facts.push({ kind: "nonLogical", axiom, origin });
        },
      };
  }
}

function isNegated(iri: Iri, axioms: readonly Axiom[]): boolean {
  let found = false;
  for (const concept of axioms.flatMap(conceptsOfAxiom))
    visitSubconcepts(concept, (part) => {
      found ||= part.kind === "not" && part.operand === conceptName(iri);
    });
  return found;
}

function memberships(column: Column, { lexicon, report }: Context): CellReader {
  const concept = conceptName(column.iri);
  const degreeOf = remembering((cell) => {
    try {
      return requireDegree(cell, column.heading, lexicon);
    } catch (failure) {
      if (!(failure instanceof InputError)) throw failure;
      const hint = `${localNameOf(column.iri)} is a class: write yes, no or a degree from 0 to 1, or change the heading`;
      throw new InputError(...failure.problems.map((problem) => ({ ...problem, hint })));
    }
  });
  let hasSeenNo = false;
  return {
    read(individual, cell, origin, facts) {
      const degree = degreeOf(cell);
      if (degree !== "0") facts.push({ kind: "instance", individual, concept, degree, origin });
      if (degree !== "0" || hasSeenNo || isPlaceholder(cell)) return;
      hasSeenNo = true;
      if (!isNegated(column.iri, lexicon.ontology.axioms)) return;
      const name = localNameOf(column.iri);
      const message = `"${excerpt(cell)}" states nothing, so it does not make the ontology's (not ${name}) true`;
      report.warn(inColumn(column, { message, origin, hint: "for a no that counts, use a Boolean data property" }));
    },
  };
}

function successors(column: Column, { lexicon, facts: names, report }: Context): CellReader {
  const role = objectProperty(column.iri);
  const isKnown = (name: string) => lexicon.find("individual", name.trim()) !== undefined;
  return {
    read(subject, cell, origin, facts) {
      if (isPlaceholder(cell) && !isKnown(cell)) {
        const message = `"${cell}" is read as an empty cell`;
        if (/\w/.test(cell)) report.warn(inColumn(column, { message, origin }));
        return;
      }
      if (/[;,|]/.test(cell) && !/, (inc|ltd|llc)\.?$/i.test(cell) && !isKnown(cell)) {
        const message = `"${excerpt(cell)}" is read as one name`;
        const hint = "for several, repeat the column or the row";
        report.warn(inColumn(column, { message, origin, hint }), `${column.index} list`);
      }
      // Data frames write whole numbers so in a column that has gaps.
      if (/^\d+\.0$/.test(cell) && !isKnown(cell)) {
        const message = `"${cell}" is read as a name, and is not the same as ${cell.slice(0, -2)}`;
        report.warn(inColumn(column, { message, origin, hint: 'if it is, remove the ".0"' }), `${column.index} .0`);
      }
      facts.push({ kind: "related", subject, role, object: names.individual(nameIn(cell)), degree: "1", origin });
    },
  };
}
