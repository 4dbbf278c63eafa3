// What surrounds the logical axioms in a file: declarations, annotations and prefixes.
import type { Axiom as FuzzyAxiom } from "../fuzzy/axioms.js";
import type { FuzzyOntology } from "../fuzzy/ontology.js";
import type { Signature } from "../fuzzy/signature.js";
import type { Annotation, Axiom, EntityType, Ontology } from "../owl/axioms.js";
import { type Individual, type Iri, type Literal, literal } from "../owl/expressions.js";
import { isBuiltIn, signatureOf } from "../owl/signature.js";
import { XSD } from "../owl/vocabulary.js";
import type { Level, Truth } from "../truth/truth.js";
import type { Context } from "./context.js";
import { literalOf } from "./data/numbers.js";
import { AUXILIARY_NAMESPACE, cutIri, FORMAT_VERSION, VOCABULARY } from "./names.js";
import { logicName, type Semantics } from "./semantics.js";
import { type Entity, namesOf } from "./vocabulary.js";

export type Declared = Record<EntityType, Set<Iri>>;

export const nothingDeclared = (): Declared => signatureOf([]);

const isFuzzyLabel = (iri: Iri): boolean => /(^|[#/:])fuzzyLabel$/.test(iri);

function degreeLiteral(truth: Truth, level: Level): Literal {
  const value = truth.value(level);
  return value && typeof truth.label(level) === "number" ? literalOf(value) : literal(truth.text(level));
}

/** The user's declarations and annotations. A fuzzy name is declared by its cuts, and keeps its annotations. */
function* nonLogicalAxioms({ vocabulary }: Context, source: readonly FuzzyAxiom[]): Iterable<Axiom> {
  for (const entry of source) {
    if (entry.kind !== "nonLogical") continue;
    const { axiom } = entry;
    if (axiom.kind !== "Declaration") {
      if (!("property" in axiom && isFuzzyLabel(axiom.property))) yield axiom;
    } else if (axiom.entity === "Class" || axiom.entity === "ObjectProperty" || axiom.entity === "DataProperty") {
      yield { ...axiom, iri: vocabulary.irisOf(axiom.entity, axiom.iri)[0][0] };
    } else if (!(axiom.entity === "AnnotationProperty" && isFuzzyLabel(axiom.iri))) {
      yield axiom;
    }
  }
}

export interface Part {
  readonly source: readonly FuzzyAxiom[];
  readonly signature: Signature;
  readonly logical: readonly Axiom[];
  readonly annotations?: readonly Annotation[];
}

/** The logical axioms, after the annotations and whatever declarations are not among those `declared` so far. */
export function complete(
  context: Context,
  { source, signature, logical, annotations }: Part,
  declared: Declared,
): Axiom[] {
  const { truth, vocabulary } = context;
  const declarations: Axiom[] = [];
  const notes: Axiom[] = [];
  const declare = (entity: EntityType, iri: Iri, given?: Axiom): void => {
    if (declared[entity].has(iri) ? !given?.annotations?.length : isBuiltIn(iri) && !given) return;
    declared[entity].add(iri);
    declarations.push(given ?? { kind: "Declaration", entity, iri });
  };
  const degrees = truth.levels.map((level) => degreeLiteral(truth, level));
  const [sourceProperty, degreeProperty] = [`${VOCABULARY}source`, `${VOCABULARY}degree`];
  const undescribed = namesOf(signature).map(([entity, iris]): [Entity, Iri[]] => [
    entity,
    [...iris].filter((iri) => !declared[entity].has(vocabulary.irisOf(entity, iri)[0][0])),
  ]);
  for (const axiom of nonLogicalAxioms(context, source)) {
    if (axiom.kind === "Declaration") declare(axiom.entity, axiom.iri, axiom);
    else notes.push(axiom);
  }
  const used = [signatureOf(notes, annotations), signatureOf(logical)];
  for (const [entity, iris] of undescribed) {
    for (const iri of iris) {
      for (const [subject, level] of vocabulary.irisOf(entity, iri)) {
        declare(entity, subject);
        if (level === undefined) continue;
        declare("AnnotationProperty", sourceProperty);
        declare("AnnotationProperty", degreeProperty);
        notes.push(
          { kind: "AnnotationAssertion", subject, property: sourceProperty, value: iri },
          { kind: "AnnotationAssertion", subject, property: degreeProperty, value: degrees[level] },
        );
      }
    }
  }
  const onDeclarations = declarations.flatMap((declaration) => declaration.annotations ?? []);
  for (const entities of [...used, signatureOf([], onDeclarations)]) {
    for (const [entity, iris] of Object.entries(entities)) for (const iri of iris) declare(entity as EntityType, iri);
  }
  for (const individual of signature.individuals) declare("NamedIndividual", individual);
  return declarations.concat(notes, logical);
}

/** A classical ontology compiles to itself, so it gets no record. */
function record({ logic, truth, negation, inclusion, real }: Semantics): Annotation[] {
  if (logic === "classical") return [];
  const entry = (name: string, value: Literal): Annotation => ({ property: VOCABULARY + name, value });
  const covers = truth.levels.flatMap((x) => {
    const above = new Set(truth.beyond(x).map((j) => truth.join(x, j)));
    return [...above].map((y) => `(${truth.text(x)} ${truth.text(y)})`);
  });
  return [
    entry("formatVersion", literal(String(FORMAT_VERSION), `${XSD}integer`)),
    entry("logic", literal(logicName(logic))),
    entry("negation", literal(negation)),
    entry("inclusion", literal(inclusion === "logic" ? "residuum" : inclusion)),
    truth.isChain
      ? entry(real ? "midpointChain" : "chain", literal(truth.levels.map(truth.text).join(" ")))
      : entry("lattice", literal(covers.join(" "))),
  ];
}

/** The user's prefixes, and one for each degree and each of their namespaces that holds fuzzy names: `ex-ge0.5:`. */
function prefixesOf({ truth, vocabulary }: Context, { prefixes }: FuzzyOntology, signature: Signature) {
  const fuzzyNames = vocabulary.fuzzyNames(signature);
  const added: Record<string, Iri> = { crispify: VOCABULARY, aux: AUXILIARY_NAMESPACE };
  for (const [prefix, namespace] of Object.entries(prefixes)) {
    if (!fuzzyNames.some((iri) => iri.startsWith(namespace))) continue;
    for (const degree of truth.irreducibles.map(truth.text)) {
      const name = `${prefix}${prefix && "-"}ge${degree.replace("/", "_")}`;
      if (/^[\w.-]*\w$/.test(name)) added[name] = cutIri(namespace, degree);
    }
  }
  return { ...prefixes, ...Object.fromEntries(Object.entries(added).filter(([name]) => !(name in prefixes))) };
}

export function ontologyOf(
  context: Context,
  source: FuzzyOntology,
  signature: Signature,
  logical: readonly Axiom[],
): Ontology {
  const recorded = record(context.semantics);
  const isStale = (property: Iri) => isFuzzyLabel(property) || (recorded.length > 0 && property.startsWith(VOCABULARY));
  const annotations = [...source.annotations.filter(({ property }) => !isStale(property)), ...recorded];
  return {
    iri: source.iri,
    versionIri: source.versionIri,
    imports: [],
    prefixes: recorded.length > 0 ? prefixesOf(context, source, signature) : source.prefixes,
    annotations,
    axioms: complete(context, { source: source.axioms, signature, logical, annotations }, nothingDeclared()),
  };
}

/**
 * Unique names in a form that can be split, as DifferentIndividuals cannot: each individual has its own IRI as the
 * value of one functional property.
 */
export function* nameTags(individuals: Iterable<Individual>): Iterable<Axiom> {
  const property = `${VOCABULARY}uniqueName`;
  yield { kind: "FunctionalDataProperty", property };
  for (const subject of individuals)
    yield { kind: "DataPropertyAssertion", subject, property, value: literal(subject) };
}
