// The rules of a query, as conjunctions that a graph can be searched for.
import { type Concept, concept, type Degree, hasAnyValue, TOP } from "../../fuzzy/concepts.js";
import { isVariable, namesListedFor, testedVariablesOf, valueFiltersOf } from "../../fuzzy/filters.js";
import {
  type QueryAtom,
  type QueryRule,
  type QueryTerm,
  type Score,
  type ShapeAtom,
  termsOf,
} from "../../fuzzy/queries.js";
import { inverseOf, TOP_OBJECT_PROPERTY } from "../../owl/expressions.js";
import { TOP_DATA_PROPERTY } from "../../owl/vocabulary.js";
import {
  type Atom,
  type Conjunction,
  FREE,
  type Slot,
  type Start,
  slotsOf,
  type Test,
} from "../../propagation/program/atoms.js";
import { ZERO } from "../../propagation/scale.js";
import { ascending, reachable } from "../../support/collections.js";
import type { Origin } from "../../support/problems.js";
import type { Level } from "../../truth/truth.js";
import { prepared } from "../values/settling.js";
import type { Propagator } from "./propagator.js";
import { filterTest, shapeTest, spansFor } from "./value-tests.js";

export interface ScoredConjunction extends Conjunction {
  readonly score?: Score;
  /** The positions of the atoms that the score names. An alias that is not among them has the degree 0. */
  readonly aliases: ReadonlyMap<string, number>;
  /** For each place in the head, whether it is for a data value. */
  readonly isValue: readonly boolean[];
  /** Whether every match lies among the individuals that are connected to those in its answer. */
  readonly isNearAnswer: boolean;
}

type Watcher = Pick<Propagator, "program" | "watch">;

export interface Thresholds {
  readonly hasScores: boolean;
  /** Undefined for one above 1. */
  levelOf(threshold: Degree, origin?: Origin): Level | undefined;
}

type PlainAtom = Exclude<QueryAtom, { kind: "equal" }>;

/** Each edge that may be missing from a scored match doubles the conjunctions. */
const MOST_OPTIONAL_EDGES = 6;

/** The variables that an equality gives a constant. Undefined if there is any other equality. */
function fixedVariables({ atoms }: QueryRule): Map<string, QueryTerm> | undefined {
  const fixed = new Map<string, QueryTerm>();
  for (const atom of atoms) {
    if (atom.kind !== "equal") continue;
    const [own, other] = atom.subject.kind === "variable" ? termsOf(atom) : termsOf(atom).reverse();
    const isRequired = atom.alias === undefined && atom.threshold === undefined;
    if (!isRequired || own.kind !== "variable" || other.kind === "variable" || fixed.has(own.name)) return undefined;
    fixed.set(own.name, other);
  }
  return fixed;
}

/** Undefined for a rule that is left to the tableau, which also words the refusals. */
export function conjunctionsOf(
  given: QueryRule,
  propagator: Watcher,
  { hasScores, levelOf }: Thresholds,
): ScoredConjunction[] | undefined {
  const rule = prepared(given);
  const { score } = rule;
  const plain = rule.atoms.filter((atom) => atom.kind !== "equal");
  const { shapes = [] } = rule;
  const fixed = fixedVariables(rule);
  if (!fixed || ((score || shapes.length > 0) && !hasScores)) return undefined;
  if (
    [...plain, ...shapes].some(
      ({ threshold, origin }) => threshold !== undefined && levelOf(threshold, origin) === undefined,
    )
  )
    return undefined;
  const tested = testedVariablesOf(rule);
  const leastOf = (atom: QueryAtom | ShapeAtom) => {
    const { threshold, alias, origin } = atom;
    if (threshold !== undefined) return levelOf(threshold, origin);
    // A value that is tested must be one that the property has.
    const isHeld = "property" in atom && tested.some((name) => isVariable(atom.object, name));
    return score && alias !== undefined && !isHeld ? ZERO : undefined;
  };
  const isIdle = (atom: QueryAtom) => leastOf(atom) === ZERO && !(score && atom.alias !== undefined);
  const values = new Set(
    plain.flatMap((atom) => (atom.kind === "data" && atom.object.kind === "variable" ? [atom.object.name] : [])),
  );
  const isOfItsSort = (term: QueryTerm, isValue: boolean) =>
    isValue === (term.kind === "variable" ? values.has(term.name) : term.kind === "literal");
  if (!plain.every((atom) => termsOf(atom).every((term, at) => isOfItsSort(term, atom.kind === "data" && at === 1))))
    return undefined;
  if (plain.some((atom) => isIdle(atom) && atom.kind === "data")) return undefined;
  if ([...fixed].some(([name, term]) => !isOfItsSort(term, values.has(name)))) return undefined;

  const atoms = plain.filter((atom) => !isIdle(atom));
  const optional = atoms.filter((atom) => atom.kind !== "concept" && leastOf(atom) === ZERO);
  if (optional.length > MOST_OPTIONAL_EDGES) return undefined;
  const variants = optional.reduce(
    (all, edge) => all.flatMap((variant) => [variant, variant.filter((atom) => atom !== edge)]),
    [score ? atoms : rolledUp(atoms, [...rule.head, ...tested, ...fixed.keys()])],
  );
  const conjunctions: ScoredConjunction[] = [];
  for (const variant of variants) {
    const isLoose = (name: string) => !variant.some((atom) => termsOf(atom).some((term) => isVariable(term, name)));
    // An answer variable for a data value must get one from the ontology.
    if (rule.head.some((name) => values.has(name) && isLoose(name))) continue;
    if (tested.some(isLoose)) return undefined;
    const anyone = [...new Set(rule.head.filter(isLoose))].map(
      (name): PlainAtom => ({ kind: "concept", concept: TOP, subject: { kind: "variable", name } }),
    );
    const conjunction = conjunctionOf([...variant, ...anyone], rule, { values, fixed, leastOf }, propagator);
    if (!conjunction) return undefined;
    conjunctions.push(conjunction);
  }
  return conjunctions;
}

interface Terms {
  /** The variables for data values. */
  readonly values: ReadonlySet<string>;
  readonly fixed: ReadonlyMap<string, QueryTerm>;
  leastOf(atom: QueryAtom | ShapeAtom): Atom["least"];
}

function conjunctionOf(
  given: readonly PlainAtom[],
  rule: QueryRule,
  { values, fixed, leastOf }: Terms,
  { program, watch }: Watcher,
): ScoredConjunction | undefined {
  const { head: names, score, shapes = [] } = rule;
  const constants: number[] = [];
  const variables = new Map<string, Slot>();
  const slotOf = (term: QueryTerm, property = ""): Slot | undefined => {
    if (term.kind === "variable") {
      const value = fixed.get(term.name);
      const slot = variables.get(term.name) ?? (value ? slotOf(value, property) : constants.push(FREE) - 1);
      if (slot !== undefined) variables.set(term.name, slot);
      return slot;
    }
    const constant =
      term.kind === "literal"
        ? program.values.idOf(program.reading.value(property, term.value))
        : program.individuals.find(term.individual);
    return constant === undefined ? undefined : constants.push(constant) - 1;
  };
  const atoms: Atom[] = [];
  for (const atom of given) {
    const [subject, least] = [slotOf(atom.subject), leastOf(atom)];
    if (subject === undefined) return undefined;
    const isFactor = !score && least === undefined;
    if (atom.kind === "concept") {
      atoms.push({ kind: "concept", term: watch(atom.concept), subject, least, isFactor });
      continue;
    }
    const [iri, role] =
      atom.kind === "role"
        ? [atom.role.iri, program.roles.object(atom.role)]
        : [atom.property, program.roles.data(atom.property)];
    const object = slotOf(atom.object, iri);
    const isUniversal = iri === TOP_OBJECT_PROPERTY.iri || iri === TOP_DATA_PROPERTY;
    if (object === undefined || isUniversal || program.rules.automata.of(role)?.isComplete === false) return undefined;
    atoms.push({ kind: atom.kind, role, subject, object, least: least === ZERO ? undefined : least, isFactor });
  }
  const slotNamed = (name: string): Slot => variables.get(name) ?? FREE;
  const filters = valueFiltersOf(rule);
  const tests = [
    ...shapes.map((shape): Test => {
      const least = leastOf(shape);
      return { ...shapeTest(shape, slotNamed, program), least, isFactor: !score && least === undefined };
    }),
    ...filters.map((filter) => filterTest(filter, slotNamed, program)),
  ];
  const starts = [
    ...names.flatMap((name): Start[] => {
      const listed = values.has(name) ? undefined : namesListedFor(rule, name);
      const nodes = new Set(listed?.flatMap((individual) => program.individuals.find(individual) ?? []));
      return listed ? [{ slot: slotNamed(name), nodes: [...nodes].sort(ascending) }] : [];
    }),
    ...given.flatMap((atom): Start[] => {
      const spans = atom.kind === "data" && atom.object.kind === "variable" && spansFor(filters, atom.object.name);
      const { subject } = atoms[given.indexOf(atom)];
      return spans ? [{ slot: subject, role: program.roles.data(atom.property), spans }] : [];
    }),
  ];
  const head = names.map(slotNamed);
  const isValue = names.map((name) => values.has(name));
  const start = head.filter((_, at) => !isValue[at]).slice(0, 1);
  const joined = reachable(start, (slot) =>
    atoms.flatMap((atom) => (atom.kind === "role" && slotsOf(atom).includes(slot) ? slotsOf(atom) : [])),
  );
  return {
    atoms,
    tests,
    starts,
    constants,
    head,
    score,
    isValue,
    aliases: new Map(
      [...given, ...shapes].flatMap(({ alias }, at) => (alias === undefined ? [] : [[alias, at] as const])),
    ),
    isNearAnswer: start.length > 0 && atoms.every(({ subject }) => joined.has(subject)),
  };
}

/** Whether no match can pass through a witness: all variables for nodes are in the head, and no role has chains. */
export const staysAmongIndividuals = (conjunctions: readonly Conjunction[], { rules }: Watcher["program"]): boolean =>
  conjunctions.every(({ atoms, constants, head }) =>
    atoms.every(
      (atom) =>
        [atom.subject, atom.kind === "role" ? atom.object : atom.subject].every(
          (slot) => constants[slot] >= 0 || head.includes(slot),
        ) &&
        (atom.kind !== "role" || !rules.automata.of(atom.role)),
    ),
  );

/** A tree of existential variables becomes a concept at the term that it hangs from. Only so does it reach unnamed elements. */
function rolledUp(given: readonly PlainAtom[], kept: readonly string[]): PlainAtom[] {
  let atoms = [...given];
  const rollUp = (edge: PlainAtom, leaf: QueryTerm, stem: QueryTerm): boolean => {
    if (edge.kind === "concept" || leaf.kind !== "variable" || kept.includes(leaf.name) || isVariable(stem, leaf.name))
      return false;
    const atLeaf = atoms.filter((atom) => termsOf(atom).some((term) => isVariable(term, leaf.name)));
    const operands = atLeaf.flatMap((atom) => (atom.kind === "concept" ? [atom.concept] : []));
    if (operands.length < atLeaf.length - 1 || atLeaf.some(({ threshold }) => threshold !== undefined)) return false;
    const filler: Concept =
      operands.length > 1 ? concept({ kind: "and", connective: "logic", operands }) : (operands[0] ?? TOP);
    const rolled =
      edge.kind === "data"
        ? hasAnyValue(edge.property)
        : concept({ kind: "some", role: leaf === edge.object ? edge.role : inverseOf(edge.role), filler });
    atoms = [...atoms.filter((atom) => !atLeaf.includes(atom)), { kind: "concept", concept: rolled, subject: stem }];
    return true;
  };
  const rollsUp = (atom: PlainAtom): boolean =>
    atom.kind !== "concept" &&
    (rollUp(atom, atom.object, atom.subject) || (atom.kind === "role" && rollUp(atom, atom.subject, atom.object)));
  while (atoms.some(rollsUp));
  return atoms;
}
