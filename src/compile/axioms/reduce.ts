import type { AxiomOf, Axiom as FuzzyAxiom } from "../../fuzzy/axioms.js";
import type { Axiom } from "../../owl/axioms.js";
import { objectProperty } from "../../owl/expressions.js";
import { CrispifyError, InputError, LimitError, type Origin } from "../../owl/problems.js";
import type { Context } from "../context.js";
import { inclusionArrow } from "../semantics.js";
import { CLASSES, type Kind, type Ladder } from "../vocabulary.js";
import { dataValue, different, instance, related, same } from "./assertions.js";
import { chainInclusion } from "./chains.js";
import { disjointness, disjointUnion, equivalence, inclusion } from "./classes.js";
import { comparison } from "./comparisons.js";
import * as properties from "./properties.js";
import { DATA_AXIOMS, OBJECT_AXIOMS } from "./properties.js";
import { boundOf, contradiction, type Stance } from "./stance.js";

/** Appends the classical axioms for a fuzzy one to `output`. All carry its origin, and the first its annotations. */
export function reduce(context: Context, axiom: FuzzyAxiom, stance: Stance, output: Axiom[]): void {
  const { origin, original } = axiom;
  // The numbers of a fuzzy feature are rewritten, also in axioms with nothing fuzzy in them.
  if (original && axiom.kind !== "nonLogical" && context.truth.size === 2 && context.numbers.features.size === 0) {
    if (output.at(-1) !== original) output.push(original);
    return;
  }
  let annotations = axiom.annotations?.length ? axiom.annotations : undefined;
  try {
    for (const reduced of rulesFor(context, axiom, stance)) {
      if (annotations) output.push({ ...reduced, origin, annotations });
      else output.push(reduced.origin === origin ? reduced : { ...reduced, origin });
      annotations = undefined;
    }
  } catch (error) {
    throw locate(error, origin);
  }
}

/** The same error, pointing at `origin` unless it points somewhere already. */
export function locate(error: unknown, origin: Origin | undefined): unknown {
  if (!(error instanceof CrispifyError)) return error;
  const problems = error.problems.map((problem) => ({ ...problem, origin: problem.origin ?? origin }));
  return error instanceof LimitError ? new LimitError(...problems) : new InputError(...problems);
}

function rulesFor(context: Context, axiom: FuzzyAxiom, stance: Stance): readonly Axiom[] {
  const { vocabulary } = context;
  switch (axiom.kind) {
    case "instance":
      return instance(context, axiom, stance);
    case "related":
    case "notRelated":
      return related(context, axiom, stance);
    case "value":
    case "notValue":
      return dataValue(context, axiom, stance);
    case "compare":
      return comparison(context, axiom, stance);
    case "same":
      return same(axiom.individuals);
    case "different":
      return different(axiom.individuals);
    case "inclusion":
      return inclusion(context, axiom, stance);
    case "equivalent":
      return equivalence(context, axiom.concepts.map(context.graded), stance, axiom.origin);
    case "disjoint":
      return disjointness(context, axiom.concepts.map(context.graded), stance);
    case "disjointUnion":
      return disjointUnion(context, axiom, stance);
    case "roleInclusion":
    case "dataInclusion":
      return propertyInclusion(context, axiom, stance);
    case "equivalentRoles":
      return properties.equivalent(context, OBJECT_AXIOMS, axiom.roles.map(vocabulary.role));
    case "disjointRoles":
      return properties.disjoint(context, OBJECT_AXIOMS, axiom.roles.map(vocabulary.role));
    case "modifiedRole":
      return properties.modifiedProperty(
        context,
        OBJECT_AXIOMS,
        axiom.modifier,
        [axiom.role, axiom.base].map(vocabulary.role),
      );
    case "equivalentData":
      return properties.equivalent(context, DATA_AXIOMS, axiom.properties.map(vocabulary.dataProperty));
    case "disjointData":
      return properties.disjoint(context, DATA_AXIOMS, axiom.properties.map(vocabulary.dataProperty));
    case "modifiedData": {
      const ladders = [axiom.property, axiom.base].map(vocabulary.dataProperty);
      return properties.modifiedProperty(context, DATA_AXIOMS, axiom.modifier, ladders);
    }
    case "domain":
    case "range":
    case "dataDomain":
      return properties.endOfEdge(context, axiom, stance);
    case "trait":
      return properties.trait(context, axiom, stance);
    case "dataRange":
      return properties.dataRange(context, axiom);
    case "functionalData":
      return properties.functionalData(context, axiom.property, stance);
    case "key":
      return properties.key(context, axiom, stance);
    case "datatypeDefinition":
      return [{ kind: "DatatypeDefinition", datatype: axiom.datatype, range: axiom.range }];
    case "crisp":
      return crispness(context, axiom);
    case "nonLogical":
      return [];
  }
}

function propertyInclusion(context: Context, axiom: AxiomOf<"roleInclusion" | "dataInclusion">, stance: Stance) {
  const arrow = inclusionArrow(context.semantics);
  const d = arrow === "zadeh" ? context.truth.top : boundOf(context, axiom, stance);
  if (d === undefined) return contradiction();
  if (axiom.kind === "dataInclusion") return properties.dataInclusion(context, [arrow, d], axiom);
  return chainInclusion(context, [arrow, d], axiom.chain, axiom.sup, stance);
}

/** Nothing for a name that is declared crisp. Asked of another: whatever is above 0 is 1. */
function crispness({ truth, vocabulary }: Context, { entity, iri }: AxiomOf<"crisp">): Axiom[] {
  const collapse = <Cut>(kind: Kind<Cut>, { crisp, cut }: Ladder<Cut>): Axiom[] =>
    (crisp ? [] : truth.beyond(truth.bottom)).flatMap((atom) =>
      truth.parts(truth.top).map((part) => kind.inclusion(cut(atom), cut(part))),
    );
  if (entity === "Class") return collapse(CLASSES, vocabulary.class(iri));
  if (entity === "DataProperty") return collapse(DATA_AXIOMS, vocabulary.dataProperty(iri));
  return collapse(OBJECT_AXIOMS, vocabulary.role(objectProperty(iri)));
}
