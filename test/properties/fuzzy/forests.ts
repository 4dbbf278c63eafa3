// Ontologies whose certain answers are known: those common to a few least models, with trees of unnamed elements.
import fc from "fast-check";
import type { Axiom } from "../../../src/fuzzy/axioms.js";
import { type Concept, concept, conceptName, type Degree, type Role } from "../../../src/fuzzy/concepts.js";
import { iriOfName } from "../../../src/fuzzy/names.js";
import type { FuzzyOntology, Settings } from "../../../src/fuzzy/ontology.js";
import { type Iri, objectProperty } from "../../../src/owl/expressions.js";
import { algebraOf } from "../../../src/testing/algebra.js";
import { type Interpretation, show } from "../../../src/testing/index.js";
import { rollRoleAxiom } from "../../../src/testing/random/axioms.js";
import { type Dice, rolled } from "../../../src/testing/random/dice.js";
import { closeRoles } from "../../../src/testing/random/models.js";
import { simplerLists, varying } from "../../../src/testing/random/simpler.js";
import { CLASSES, INDIVIDUALS, ROLES, Vocabulary } from "../../../src/testing/random/vocabulary.js";
import { naming, nominal, ontologyOf } from "./cases.js";

/** An individual by its number, a new element, or a new copy of the whole branch that hangs from an individual. */
type Target = number | Tree | "again";

/** Enough for a query with four variables, each of which may need a copy of its own. */
const COPIES = 5;

/** An element with its classes and its edges. */
interface Tree {
  readonly classes: readonly { readonly iri: Iri; readonly degree: Degree }[];
  readonly edges: readonly { readonly role: Role; readonly degree: Degree; readonly target: Target }[];
}

/** For each individual, the trees of which it is the root of at least one. */
interface Forest {
  readonly choices: readonly (readonly Tree[])[];
  readonly roleAxioms: readonly Axiom[];
}

export interface KnownModels {
  readonly ontology: FuzzyOntology;
  /** Each model of the ontology holds an image of one of these. An endless branch is cut where no query can tell. */
  readonly models: readonly Interpretation[];
}

/** `settings` are those of a chain. */
export const forests = (settings: Settings): fc.Arbitrary<KnownModels> =>
  rolled((dice) => rollForest(dice, settings), simplerForests).map((forest) => {
    const ontology = naming(ontologyOf(settings, axiomsOf(forest)));
    const picks = forest.choices.reduce<Tree[][]>(
      (all, trees) => all.flatMap((own) => trees.map((tree) => [...own, tree])),
      [[]],
    );
    const models = picks.map((roots) => closeRoles(algebraOf(settings), modelOf(roots), forest.roleAxioms));
    return { ontology, models, [fc.toStringMethod]: () => `\n${show(ontology)}\n` };
  });

function rollForest(dice: Dice, settings: Settings): Forest {
  const words = new Vocabulary(dice, settings, { without: ["arithmetic", "counting"] });
  const nominals = dice.pick([0, 0, 0.3]);
  let endless = dice.chance(0.5);
  const target = (depth: number): Target => {
    if (dice.chance(depth === 0 ? 0.5 : nominals)) return dice.between(0, INDIVIDUALS.length - 1);
    if (depth === 0 || !endless || dice.chance(0.3)) return tree(depth + 1);
    endless = false;
    return "again";
  };
  const tree = (depth: number): Tree => ({
    classes: dice.some(CLASSES, 0, 3).map((iri) => ({ iri, degree: words.positiveDegree() })),
    edges: dice.times(0, [3, 2, 1, 0][depth], () => ({
      role: words.role(),
      degree: words.positiveDegree(),
      target: target(depth),
    })),
  });
  const [r, , t] = ROLES.map((iri) => objectProperty(iri));
  const onlyRaises = (axiom: Axiom) =>
    axiom.kind === "trait"
      ? ["transitive", "symmetric", "reflexive"].includes(axiom.trait)
      : axiom.kind !== "disjointRoles";
  return {
    choices: INDIVIDUALS.map(() => dice.times(1, dice.pick([1, 2]), () => tree(0))),
    roleAxioms: dice
      .times(0, 4, () => rollRoleAxiom(words))
      .concat(dice.chance(0.4) ? [{ kind: "trait", role: t, trait: "transitive" }] : [])
      .concat(dice.chance(0.4) ? [{ kind: "roleInclusion", chain: [r], sup: t, degree: words.positiveDegree() }] : [])
      .filter(onlyRaises)
      .filter((axiom) => axiom.kind !== "roleInclusion" || !settings.inclusion)
      .map((axiom) =>
        axiom.kind === "roleInclusion" && settings.logic === "zadeh"
          ? { ...axiom, degree: words.algebra.scale.top }
          : axiom,
      ),
  };
}

function* simplerTrees(tree: Tree): Iterable<Tree> {
  const simplerTargets = (target: Target) => (typeof target === "object" ? simplerTrees(target) : []);
  yield* varying(tree, "edges", (edges) => simplerLists(edges, 0, (edge) => varying(edge, "target", simplerTargets)));
  yield* varying(tree, "classes", (classes) => simplerLists(classes, 0));
}

function* simplerForests(forest: Forest): Iterable<Forest> {
  yield* varying(forest, "roleAxioms", (axioms) => simplerLists(axioms, 0));
  yield* varying(forest, "choices", (all) =>
    simplerLists(all, all.length, (trees) => simplerLists(trees, 1, simplerTrees)),
  );
}

/** Each element of a tree gets a crisp class, which implies what is said of it. */
function axiomsOf({ choices, roleAxioms }: Forest): Axiom[] {
  const axioms = [...roleAxioms];
  let count = 0;
  const classOf = ({ classes, edges }: Tree, above: readonly Concept[] = []): Concept => {
    const iri = iriOfName(`N${count++}`);
    const sub = conceptName(iri);
    const implies = (sup: Concept, degree: Degree) =>
      axioms.push({ kind: "inclusion", implication: "goedel", sub, sup, degree });
    axioms.push({ kind: "crisp", entity: "Class", iri });
    for (const own of classes) implies(conceptName(own.iri), own.degree);
    const path = [...above, sub];
    for (const { role, degree, target } of edges) {
      const filler =
        target === "again"
          ? path[1]
          : typeof target === "number"
            ? nominal(INDIVIDUALS[target])
            : classOf(target, path);
      implies(concept({ kind: "some", role, filler }), degree);
    }
    return sub;
  };
  for (const [i, trees] of choices.entries()) {
    const individual = INDIVIDUALS[i];
    if (trees.length > 1) {
      axioms.push({
        kind: "instance",
        individual,
        concept: concept({ kind: "or", connective: "goedel", operands: trees.map((tree) => classOf(tree)) }),
        degree: "1",
      });
      continue;
    }
    // Plain assertions where they will do, since nominals weaken what query answering guarantees.
    const [{ classes, edges }] = trees;
    for (const { role, degree, target } of edges) {
      if (typeof target === "number")
        axioms.push({ kind: "related", subject: individual, role, object: INDIVIDUALS[target], degree });
    }
    const root = classOf({ classes, edges: edges.filter(({ target }) => typeof target !== "number") });
    axioms.push({ kind: "instance", individual, concept: root, degree: "1" });
  }
  return axioms;
}

function modelOf(roots: readonly Tree[]): Interpretation {
  const elements = roots.map((tree) => ({ tree, branch: tree, copies: 0 }));
  const roles = Object.fromEntries(ROLES.map((iri): [Iri, [number, number, Degree][]] => [iri, []]));
  for (const [x, { tree, branch, copies }] of elements.entries()) {
    for (const { role, degree, target } of tree.edges) {
      if (target === "again" && copies + 1 === COPIES) continue;
      if (target === "again") elements.push({ tree: branch, branch, copies: copies + 1 });
      if (typeof target === "object")
        elements.push({ tree: target, branch: x < roots.length ? target : branch, copies });
      const y = typeof target === "number" ? target : elements.length - 1;
      roles[role.iri].push(role.inverse ? [y, x, degree] : [x, y, degree]);
    }
  }
  const degreeIn = (iri: Iri, { classes }: Tree) => classes.find((own) => own.iri === iri)?.degree ?? "0";
  return {
    size: elements.length,
    individuals: Object.fromEntries(INDIVIDUALS.map((name, x) => [name, x])),
    classes: Object.fromEntries(CLASSES.map((iri) => [iri, elements.map(({ tree }) => degreeIn(iri, tree))])),
    roles,
  };
}
