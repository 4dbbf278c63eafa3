// (mapping ASSERTION "SQL"), in which a word that starts with ? is a column.
import type { Mapped, MappedAssertion } from "../../fuzzy/sql-mappings.js";
import { didYouMean } from "../common/spelling.js";
import { readConcept } from "./concepts.js";
import { type FormReader, forms, readForm } from "./forms.js";
import { readValue } from "./ranges.js";
import { isVariable } from "./rule-forms.js";
import type { Scope } from "./scope.js";
import { isAtom, keywordOf, type Node } from "./tree.js";

function mapped<Constant>(scope: Scope, node: Node, read: () => Constant): Mapped<Constant> {
  if (!(isAtom(node) && isVariable(node))) return { constant: read() };
  if (node.text === "?") throw scope.expected(node, "the name of a column after ?");
  return { column: node.text.slice(1) };
}

const individual = (scope: Scope, node: Node) => mapped(scope, node, () => scope.individual(node));

const degree = (scope: Scope, node: Node | undefined) =>
  node ? mapped(scope, node, () => scope.degree(node)) : { constant: "1" };

/** Inside a concept or a role, a column would pass for a name. */
function withoutColumns(scope: Scope, node: Node): Node {
  if (isVariable(node)) {
    const hint = "write a mapping for each concept or role, and choose its rows with where";
    throw scope.error(node, "a column can stand only for an individual, a value or the degree", hint);
  }
  if (!isAtom(node)) for (const item of node.items) withoutColumns(scope, item);
  return node;
}

const value: FormReader<MappedAssertion> = (scope, [subject, feature, operand, bound]) => {
  const property = scope.dataProperty(withoutColumns(scope, feature));
  return {
    kind: "value",
    subject: individual(scope, subject),
    property,
    value: mapped(scope, operand, () => readValue(scope, operand, property)),
    degree: degree(scope, bound),
  };
};

const ASSERTIONS = forms<MappedAssertion>({
  "instance a C d?": (scope, [subject, concept, bound], list) =>
    concept.kind === "(" && concept.keyword === "=" && concept.items.length === 3 && isVariable(concept.items[2])
      ? value(scope, [subject, concept.items[1], concept.items[2], bound], list)
      : {
          kind: "instance",
          individual: individual(scope, subject),
          concept: readConcept(scope, withoutColumns(scope, concept)),
          degree: degree(scope, bound),
        },
  "related a b R d?": (scope, [subject, object, role, bound]) => ({
    kind: "related",
    subject: individual(scope, subject),
    role: scope.role(withoutColumns(scope, role)),
    object: individual(scope, object),
    degree: degree(scope, bound),
  }),
  "value a F v d?": value,
});

export const MAPPINGS = forms<void>({
  'mapping ASSERTION "SQL"': (scope, [pattern, query], list) => {
    if (scope.reading.context) throw scope.error(list, "a conclusion cannot hold a mapping");
    const form = ASSERTIONS.get(keywordOf(pattern));
    if (!form || isAtom(pattern)) {
      const hint = didYouMean(keywordOf(pattern), ASSERTIONS.keys());
      throw scope.expected(pattern, "(instance a C d?), (related a b R d?) or (value a F v d?)", hint);
    }
    const assertion = readForm(scope, form, pattern);
    if (query.kind !== "string" || query.text.trim() === "")
      throw scope.expected(query, "an SQL query in double quotes");
    scope.reading.mappings.push({ assertion, sql: query.text, origin: scope.origin(list) });
  },
});
