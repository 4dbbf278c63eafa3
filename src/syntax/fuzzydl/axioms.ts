import type { Axiom, AxiomOf, Comparison, Quantity, RoleTrait } from "../../fuzzy/axioms.js";
import { BOTTOM, type Concept, type Implication, TOP } from "../../fuzzy/concepts.js";
import type { EntityType } from "../../owl/axioms.js";
import { type Iri, inverseOf } from "../../owl/expressions.js";
import { LIMITS } from "../../support/limits.js";
import { LimitError } from "../../support/problems.js";
import { ONE, parseNumber } from "../common/numbers.js";
import { choiceOf } from "../common/settings.js";
import { namedConcept, readConcept, readConcepts } from "./concepts.js";
import { readModifier } from "./definitions.js";
import { numeralAt, readExpression } from "./expressions.js";
import { type FormReader, forms, readForm } from "./forms.js";
import { ANNOTATIONS } from "./owl-header.js";
import { isValue, readCrispRange, readFeatureType, readRange, readTypeName, readValue } from "./ranges.js";
import { readRule } from "./rules.js";
import type { Scope } from "./scope.js";
import { isAtom, keywordOf, type List, type Node } from "./tree.js";

type Reader = FormReader<Axiom[]>;
type Asserted = AxiomOf<"variableBound">["quantity"];

const graded = (scope: Scope, degree: Node | undefined) =>
  degree ? { degree: scope.degree(degree), degreeOrigin: scope.origin(degree) } : { degree: "1" };

const declaration = (entity: EntityType, iri: Iri): Axiom => ({
  kind: "nonLogical",
  axiom: { kind: "Declaration", entity, iri },
});

const roles = (scope: Scope, nodes: readonly Node[]) => nodes.map((node) => scope.role(node));
const dataProperties = (scope: Scope, nodes: readonly Node[]) => nodes.map((node) => scope.dataProperty(node));
const individuals = (scope: Scope, nodes: readonly Node[]) => nodes.map((node) => scope.individual(node));

/** An assertion whose degree may be an expression. */
function assertion(degreeAt: number, readQuantity: FormReader<Asserted>, read: Reader): Reader {
  const readPlain = withAnyDegree(degreeAt, read);
  return (scope, args, list) => {
    const degree = args[degreeAt];
    if (!degree || scope.isDegree(degree)) return readPlain(scope, args, list);
    const bound = readExpression(scope, degree);
    if (bound.variables.length === 0) return readPlain(scope, args.with(degreeAt, numeralAt(degree, bound)), list);
    return [{ kind: "variableBound", quantity: readQuantity(scope, args, list), bound }];
  };
}

/** In fuzzyDL an assertion with a degree above 1 is not malformed but false. */
const withAnyDegree =
  (degreeAt: number, read: Reader): Reader =>
  (scope, args, list) => {
    const degree = args[degreeAt];
    if (degree?.kind !== "word" || /^(0|1$|1\.0$)/.test(degree.text) || scope.symbols.degreeNames.has(degree.text))
      return read(scope, args, list);
    const written = scope.symbols.truthConstants.get(degree.text) ?? degree.text;
    if (!parseNumber(written)?.gt(ONE)) return read(scope, args, list);
    scope.warnAt(degree)({ message: `the degree ${degree.text} is above 1, which makes the ontology inconsistent` });
    const impossible: Axiom = { kind: "instance", individual: scope.individual(args[0]), concept: BOTTOM, degree: "1" };
    return [...read(scope, args.slice(0, degreeAt), list), impossible];
  };

const instance: Reader = (scope, [subject, expression, degree], list) => {
  if (
    expression.kind === "(" &&
    expression.keyword === "=" &&
    expression.items.length === 3 &&
    isValue(scope, expression.items[2], scope.dataProperty(expression.items[1]))
  ) {
    return value("value")(scope, [subject, expression.items[1], expression.items[2], degree], list);
  }
  return [
    {
      kind: "instance",
      individual: scope.individual(subject),
      concept: readConcept(scope, expression),
      ...graded(scope, degree),
    },
  ];
};

const related =
  (kind: "related" | "notRelated"): Reader =>
  (scope, [subject, object, role, degree]) => [
    {
      kind,
      subject: scope.individual(subject),
      role: scope.role(role),
      object: scope.individual(object),
      ...graded(scope, degree),
    },
  ];

const value =
  (kind: "value" | "notValue"): Reader =>
  (scope, [subject, feature, operand, degree]) => {
    const property = scope.dataProperty(feature);
    return [
      {
        kind,
        subject: scope.individual(subject),
        property,
        value: readValue(scope, operand, property),
        ...graded(scope, degree),
      },
    ];
  };

const inclusion =
  (implication: Implication): Reader =>
  (scope, [sub, sup, degree]) => [
    {
      kind: "inclusion",
      implication,
      sub: readConcept(scope, sub),
      sup: readConcept(scope, sup),
      ...graded(scope, degree),
    },
  ];

const declarationsOf = (concept: Concept): Axiom[] =>
  concept.kind === "name" ? [declaration("Class", concept.iri)] : [];

const primitiveConcept: Reader = (scope, [name, bound]) => {
  const [sub, sup] = [namedConcept(scope, name), readConcept(scope, bound)];
  return sup === TOP ? declarationsOf(sub) : [{ kind: "inclusion", implication: "zadeh", sub, sup, degree: "1" }];
};

const disjoint: Reader = (scope, nodes) => {
  const concepts = [...new Set(readConcepts(scope, nodes))];
  return concepts.length > 1 ? [{ kind: "disjoint", concepts }] : declarationsOf(concepts[0]);
};

const roleInclusion: Reader = (scope, [sub, sup, degree]) => {
  if (scope.isData(sub))
    return [
      { kind: "dataInclusion", sub: scope.dataProperty(sub), sup: scope.dataProperty(sup), ...graded(scope, degree) },
    ];
  const chain = sub.kind === "(" && sub.keyword === "chain" ? sub.items.slice(1) : [sub];
  if (chain.length === 0) throw scope.error(sub, "too few arguments for (chain R ...)");
  if (chain.length > LIMITS.roleChain) {
    throw new LimitError({ message: `a chain may have at most ${LIMITS.roleChain} roles`, origin: scope.origin(sub) });
  }
  return [{ kind: "roleInclusion", chain: roles(scope, chain), sup: scope.role(sup), ...graded(scope, degree) }];
};

const range: Reader = (scope, [role, ...rest], list) => {
  const [filler] = rest;
  const isType = filler.kind === "word" && filler.text.startsWith("*") && !/^\*(top|bottom)\*$/i.test(filler.text);
  if (isType) {
    const type = readFeatureType(scope, rest, list);
    return [{ kind: "dataRange", property: scope.dataProperty(role), range: type }];
  }
  if (rest.length > 1) throw scope.error(rest[1], "too many arguments for (range R C)");
  if (!scope.isData(role)) return [{ kind: "range", role: scope.role(role), concept: readConcept(scope, filler) }];
  const property = scope.dataProperty(role);
  return [{ kind: "dataRange", property, range: readRange(scope, filler, property) }];
};

const traits =
  (...listed: readonly RoleTrait[]): Reader =>
  (scope, [role]) =>
    listed.map((trait) => ({ kind: "trait", role: scope.role(role), trait }));

const crispRole = (scope: Scope, node: Node): Axiom =>
  scope.isData(node)
    ? { kind: "crisp", entity: "DataProperty", iri: scope.dataProperty(node) }
    : { kind: "crisp", entity: "ObjectProperty", iri: scope.role(node).iri };

const modifiedRole: Reader = (scope, [role, name, base]) => {
  const modifier = readModifier(scope, name);
  return scope.isData(role)
    ? [{ kind: "modifiedData", property: scope.dataProperty(role), modifier, base: scope.dataProperty(base) }]
    : [{ kind: "modifiedRole", role: scope.role(role), modifier, base: scope.role(base) }];
};

const membership: FormReader<Asserted> = (scope, [individual, concept]) => ({
  kind: "instance",
  individual: scope.individual(individual),
  concept: readConcept(scope, concept),
});

const edge: FormReader<Asserted> = (scope, [subject, object, role]) => ({
  kind: "related",
  subject: scope.individual(subject),
  role: scope.role(role),
  object: scope.individual(object),
});

const QUANTITIES = forms<Quantity>({ "instance a C": membership, "related a b R": edge });

function readQuantity(scope: Scope, node: Node): Quantity {
  if (isAtom(node)) return { kind: "degree", degree: scope.degree(node) };
  const form = QUANTITIES.get(keywordOf(node));
  if (!form) throw scope.expected(node, "a degree, (instance a C) or (related a b R)");
  return readForm(scope, form, node);
}

const COMPARISONS: readonly Comparison[] = ["<", "<=", "=", ">=", ">"];

const compare: Reader = (scope, [operator, left, right]) => {
  const comparison = COMPARISONS.find((candidate) => operator.kind === "word" && operator.text === candidate);
  if (!comparison) throw scope.expected(operator, `one of ${COMPARISONS.join(" ")}`);
  return [{ kind: "compare", comparison, left: readQuantity(scope, left), right: readQuantity(scope, right) }];
};

const declare: Reader = (scope, [kindNode, ...names]) => {
  const kinds = ["concept", "role", "data-property", "individual"] as const;
  switch (scope.at(kindNode, () => choiceOf(scope.name(kindNode), kinds, "kind of name"))) {
    case "concept":
      return names.flatMap((name) => declarationsOf(namedConcept(scope, name)));
    case "role":
      return roles(scope, names).map(({ iri }) => declaration("ObjectProperty", iri));
    case "data-property":
      return dataProperties(scope, names).map((iri) => declaration("DataProperty", iri));
    case "individual":
      return individuals(scope, names).map((iri) => declaration("NamedIndividual", iri));
  }
};

const key: Reader = (scope, [concept, ...parts]) => [
  {
    kind: "key",
    concept: readConcept(scope, concept),
    roles: roles(
      scope,
      parts.filter((part) => !scope.isData(part)),
    ),
    properties: dataProperties(
      scope,
      parts.filter((part) => scope.isData(part)),
    ),
  },
];

const concreteFeature = (scope: Scope, [feature, ...type]: readonly Node[], list: List): Axiom[] => [
  { kind: "dataRange", property: scope.dataProperty(feature), range: readFeatureType(scope, type, list) },
];

const STATEMENTS = forms<Axiom[]>({
  "instance a C d?": assertion(2, membership, instance),
  "related a b R d?": assertion(3, edge, related("related")),
  "not-related a b R d?": related("notRelated"),
  "value a F v d?": value("value"),
  "not-value a F v d?": value("notValue"),
  "compare OP X Y": compare,
  "same a b ...": (scope, names) => [{ kind: "same", individuals: individuals(scope, names) }],
  "different a b ...": (scope, names) => [{ kind: "different", individuals: individuals(scope, names) }],

  "implies C D d?": inclusion("logic"),
  "g-implies C D d?": inclusion("goedel"),
  "l-implies C D d?": inclusion("lukasiewicz"),
  "kd-implies C D d?": inclusion("kleene-dienes"),
  "z-implies C D d?": inclusion("zadeh"),
  "define-primitive-concept A C": primitiveConcept,
  "define-concept A C": (scope, [name, body]) => [
    { kind: "equivalent", concepts: [namedConcept(scope, name), readConcept(scope, body)] },
  ],
  "equivalent-concepts C D ...": (scope, nodes) => [{ kind: "equivalent", concepts: readConcepts(scope, nodes) }],
  "disjoint C ...": disjoint,
  "disjoint-union A C ...": (scope, [union, ...parts]) => [
    { kind: "disjointUnion", union: readConcept(scope, union), concepts: [...new Set(readConcepts(scope, parts))] },
  ],
  "crisp-concept A ...": (scope, names) =>
    names.map((name) => ({ kind: "crisp", entity: "Class", iri: scope.iri("class", name) })),
  "has-key C R ...": key,
  "implies-rule BODY HEAD d?": (scope, args, list) => [
    { kind: "rule", ...readRule(scope, args, list), ...graded(scope, args[2]) },
  ],

  "implies-role R S d?": roleInclusion,
  "equivalent-roles R S ...": (scope, nodes) => [
    scope.isData(nodes[0])
      ? { kind: "equivalentData", properties: dataProperties(scope, nodes) }
      : { kind: "equivalentRoles", roles: roles(scope, nodes) },
  ],
  "disjoint-roles R S ...": (scope, nodes) => [
    scope.isData(nodes[0])
      ? { kind: "disjointData", properties: dataProperties(scope, nodes) }
      : { kind: "disjointRoles", roles: roles(scope, nodes) },
  ],
  "inverse R S": (scope, [first, second]) => [
    { kind: "equivalentRoles", roles: [scope.role(first), inverseOf(scope.role(second))] },
  ],
  "domain R C": (scope, [role, bound]) => [
    scope.isData(role)
      ? { kind: "dataDomain", property: scope.dataProperty(role), concept: readConcept(scope, bound) }
      : { kind: "domain", role: scope.role(role), concept: readConcept(scope, bound) },
  ],
  "range R C k1? k2?": range,
  "define-concrete-feature F type k1? k2?": concreteFeature,
  "functional R": (scope, args, list) =>
    scope.isData(args[0])
      ? [{ kind: "functionalData", property: scope.dataProperty(args[0]) }]
      : traits("functional")(scope, args, list),
  "inverse-functional R": traits("inverseFunctional"),
  "reflexive R": traits("reflexive"),
  "irreflexive R": traits("irreflexive"),
  "symmetric R": traits("symmetric"),
  "asymmetric R": traits("asymmetric"),
  "transitive R": traits("transitive"),
  "define-fuzzy-similarity S": traits("reflexive", "symmetric"),
  "define-fuzzy-equivalence S": traits("reflexive", "symmetric", "transitive"),
  "define-modified-role R modifier S": modifiedRole,
  "crisp-role R ...": (scope, nodes) => nodes.map((node) => crispRole(scope, node)),

  "define-datatype Name X": (scope, [name, body]) => [
    { kind: "datatypeDefinition", datatype: readTypeName(scope, name), range: readCrispRange(scope, body) },
  ],
  "declare kind name ...": declare,
});

export const AXIOMS = new Map([...STATEMENTS, ...ANNOTATIONS]);
