import type { Axiom, Quantity } from "../../fuzzy/axioms.js";
import type { Degree } from "../../fuzzy/concepts.js";
import type { Degrees, FuzzyOntology, Logic, Settings } from "../../fuzzy/ontology.js";
import { signatureOf } from "../../fuzzy/signature.js";
import { variablesOf } from "../../fuzzy/variable-uses.js";
import type { NonLogicalAxiom } from "../../owl/axioms.js";
import { inverseOf } from "../../owl/expressions.js";
import { InputError } from "../../support/problems.js";
import { exactText } from "../../truth/numbers.js";
import { ZERO } from "../common/numbers.js";
import { mappingText } from "./write-mapping.js";
import { questionTexts } from "./write-questions.js";
import { ruleTexts } from "./write-rule.js";
import { IN_PLACE, KEYWORD_PREFIX, list, plainName, type TermWriter, word } from "./write-terms.js";

/** An ontology as fuzzyDL text with the same meaning. The syntax has no annotations: those stand as comments. */
export function writeFuzzyDl(ontology: FuzzyOntology): string {
  checkVariableNames(ontology, IN_PLACE);
  const declared = new Set<string>();
  const body = ontology.axioms.map(fuzzyDlText).concat(
    (ontology.mappings ?? []).map((mapping) => mappingText(mapping, IN_PLACE)),
    questionTexts(ontology, IN_PLACE),
  );
  for (const line of body) if (line.startsWith("(declare ")) declared.add(line);
  // Undeclared, a data property would be read as a feature, which is crisp and functional.
  const dataProperties = [...signatureOf(ontology).dataProperties]
    .map((iri) => list("declare data-property", IN_PLACE.name(iri)))
    .filter((line) => !declared.has(line));
  const spellsIris = body.some((line) => /[ ({](<[a-z]|_:|(owl|rdfs?):)/i.test(line));
  return `${settingsText(ontology.settings)
    .concat(spellsIris ? ["(use-iris)"] : [], dataProperties, body)
    .join("\n")}\n`;
}

/** A name in an expression is read as a feature if there is one. */
export function checkVariableNames(ontology: FuzzyOntology, write: TermWriter): void {
  const { axioms, questions, shows } = ontology;
  const features = new Set([...signatureOf(ontology).dataProperties].map(write.name, write));
  for (const name of variablesOf(axioms, questions, shows)) {
    if (!features.has(plainName(name))) continue;
    const origin = axioms.find((axiom) => variablesOf([axiom]).has(name))?.origin;
    throw new InputError({ message: `fuzzyDL cannot tell the variable ${name} from the feature of that name`, origin });
  }
}

export function settingsText({
  logic,
  degrees,
  negation,
  negationPairs,
  inclusion,
  uniqueNames,
  round,
}: Settings): string[] {
  return [
    list("define-fuzzy-logic", logicText(logic ?? "lukasiewicz")),
    degrees !== undefined && degreesText(degrees),
    (negation ?? negationPairs) &&
      list(
        "define-negation",
        negation ?? "involutive",
        negationPairs?.map((pair) => list(pair.map(word))),
      ),
    inclusion && list("define-inclusion", inclusion),
    round && list("define-rounding", round),
    !uniqueNames && "(define-unique-names false)",
  ].filter((line) => typeof line === "string");
}

function logicText(logic: Logic): string {
  if (typeof logic === "string") return logic;
  if ("ordinalSum" in logic) return list("ordinal-sum", logic.ordinalSum.map(word));
  return list(
    "table",
    logic.table.map((row) => list("row", row.map(word))),
  );
}

function degreesText(degrees: Degrees): string {
  if (typeof degrees !== "object") return list("define-degrees", String(degrees));
  if ("names" in degrees) return list("define-degrees", degrees.names.map(word));
  return list(
    "define-lattice",
    degrees.lattice.map((chain) => list(chain.map(word))),
  );
}

export const bound = ({ degree }: { degree: Degree }): string | undefined =>
  degree === "1" ? undefined : word(degree);

/** Statements about several things need two, and one thing is the same as itself. */
const atLeastTwo = (texts: readonly string[]): readonly string[] => (texts.length === 1 ? [texts[0], texts[0]] : texts);

/** One axiom as a statement on one line. */
export const fuzzyDlText = (axiom: Axiom): string => axiomText(axiom, IN_PLACE);

export function axiomText(axiom: Axiom, write: TermWriter): string {
  switch (axiom.kind) {
    case "instance":
      return list("instance", write.name(axiom.individual), write.concept(axiom.concept), bound(axiom));
    case "related":
    case "notRelated":
      return list(
        axiom.kind === "related" ? "related" : "not-related",
        write.name(axiom.subject),
        write.name(axiom.object),
        write.role(axiom.role),
        bound(axiom),
      );
    case "value":
    case "notValue":
      return list(
        axiom.kind === "value" ? "value" : "not-value",
        write.name(axiom.subject),
        write.name(axiom.property),
        write.value(axiom.value),
        bound(axiom),
      );
    case "compare":
      return list("compare", axiom.comparison, quantityText(axiom.left, write), quantityText(axiom.right, write));
    case "variableBound":
      return list(quantityParts(axiom.quantity, write), write.expression(axiom.bound));
    case "constraint": {
      const { expression, relation } = axiom;
      const terms = write.sum({ ...expression, constant: ZERO });
      return list("constraints", list(terms, relation, exactText(expression.constant.neg())));
    }
    case "variable":
      return list("constraints", list(axiom.domain, plainName(axiom.variable)));
    case "same":
      return list("same", atLeastTwo(axiom.individuals.map(write.name, write)));
    case "different":
      return list(
        axiom.individuals.length > 1 ? "different" : "declare individual",
        axiom.individuals.map(write.name, write),
      );
    case "inclusion":
      return list(
        `${KEYWORD_PREFIX[axiom.implication]}implies`,
        write.concept(axiom.sub),
        write.concept(axiom.sup),
        bound(axiom),
      );
    case "equivalent":
      return list("equivalent-concepts", atLeastTwo(axiom.concepts.map(write.concept, write)));
    case "disjoint":
      return list("disjoint", apart(axiom.concepts.map(write.concept, write)));
    case "disjointUnion":
      return list("disjoint-union", write.concept(axiom.union), apart(axiom.concepts.map(write.concept, write)));
    case "roleInclusion": {
      const chain = axiom.chain.map(write.role, write);
      return list(
        "implies-role",
        chain.length === 1 ? chain : list("chain", chain),
        write.role(axiom.sup),
        bound(axiom),
      );
    }
    case "equivalentRoles": {
      const { roles } = axiom;
      if (roles.length === 2 && roles[1].inverse)
        return list("inverse", write.role(roles[0]), write.role(inverseOf(roles[1])));
      return list("equivalent-roles", atLeastTwo(roles.map(write.role, write)));
    }
    case "disjointRoles":
      return list("disjoint-roles", axiom.roles.map(write.role, write));
    case "domain":
    case "range":
      return list(axiom.kind, write.role(axiom.role), write.concept(axiom.concept));
    case "trait":
      return list(axiom.trait === "inverseFunctional" ? "inverse-functional" : axiom.trait, write.role(axiom.role));
    case "modifiedRole":
      return list(
        "define-modified-role",
        write.role(axiom.role),
        write.modifier(axiom.modifier),
        write.role(axiom.base),
      );
    case "dataInclusion":
      return list("implies-role", write.name(axiom.sub), write.name(axiom.sup), bound(axiom));
    case "equivalentData":
      return list("equivalent-roles", atLeastTwo(axiom.properties.map(write.name, write)));
    case "disjointData":
      return list("disjoint-roles", axiom.properties.map(write.name, write));
    case "dataDomain":
      return list("domain", write.name(axiom.property), write.concept(axiom.concept));
    case "dataRange":
      return list("range", write.name(axiom.property), write.range(axiom.range));
    case "functionalData":
      return list("functional", write.name(axiom.property));
    case "modifiedData":
      return list(
        "define-modified-role",
        write.name(axiom.property),
        write.modifier(axiom.modifier),
        write.name(axiom.base),
      );
    case "datatypeDefinition":
      return list("define-datatype", write.name(axiom.datatype), write.dataRange(axiom.range));
    case "rule":
      return list("implies-rule", ruleTexts(axiom, write), bound(axiom));
    case "key":
      return list(
        "has-key",
        write.concept(axiom.concept),
        axiom.roles.map(write.role, write),
        axiom.properties.map(write.name, write),
      );
    case "crisp":
      return list(axiom.entity === "Class" ? "crisp-concept" : "crisp-role", write.name(axiom.iri));
    case "nonLogical":
      return nonLogicalText(axiom.axiom, write);
  }
}

/** fuzzyDL skips a concept that a disjointness repeats, so a repetition is disguised. */
function apart(texts: readonly string[]): string[] {
  const written = new Set<string>();
  for (let text of texts) {
    while (written.has(text)) text = list("g-and", text, "*top*");
    written.add(text);
  }
  return [...written];
}

function nonLogicalText(axiom: NonLogicalAxiom, write: TermWriter): string {
  switch (axiom.kind) {
    case "Declaration": {
      const { entity, iri } = axiom;
      if (entity === "Datatype" || entity === "AnnotationProperty") return comment(entity, write.name(iri));
      const kinds = {
        Class: "concept",
        ObjectProperty: "role",
        DataProperty: "data-property",
        NamedIndividual: "individual",
      };
      return list("declare", kinds[entity], write.name(iri));
    }
    case "AnnotationAssertion": {
      const { subject, property, value } = axiom;
      return comment(
        write.name(subject),
        write.name(property),
        typeof value === "string" ? write.name(value) : write.value(value),
      );
    }
    case "SubAnnotationPropertyOf":
      return comment(axiom.kind, write.name(axiom.sub), write.name(axiom.sup));
    case "AnnotationPropertyDomain":
    case "AnnotationPropertyRange":
      return comment(axiom.kind, write.name(axiom.property), write.name(axiom.iri));
  }
}

export const comment = (...parts: readonly string[]): string => `# ${parts.join(" ").replace(/\s+/g, " ")}`;

const quantityParts = (quantity: Exclude<Quantity, { kind: "degree" }>, write: TermWriter): string[] =>
  quantity.kind === "instance"
    ? ["instance", write.name(quantity.individual), write.concept(quantity.concept)]
    : ["related", write.name(quantity.subject), write.name(quantity.object), write.role(quantity.role)];

const quantityText = (quantity: Quantity, write: TermWriter): string =>
  quantity.kind === "degree" ? word(quantity.degree) : list(quantityParts(quantity, write));
