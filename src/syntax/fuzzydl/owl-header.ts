// What an OWL file has beside its logic: IRIs, prefixes and annotations. They let it pass through fuzzyDL and back.
import type { Axiom } from "../../fuzzy/axioms.js";
import { type Iri, isAnonymous, type Literal } from "../../owl/expressions.js";
import { forms } from "./forms.js";
import { isValue, readTypeName, readValue } from "./ranges.js";
import type { Scope } from "./scope.js";
import type { Node } from "./tree.js";

function readIri(scope: Scope, node: Node): Iri {
  if (node.kind !== "word" || !/^<.+:.*>$/.test(node.text))
    throw scope.expected(node, "an IRI such as <http://example.org/shop#>");
  return node.text.slice(1, -1);
}

/** As among OWL files, the first to declare a prefix has its way outside the files that declare their own. */
function offerPrefix({ reading }: Scope, prefix: string, namespace: Iri): void {
  const { prefixes } = reading.header;
  reading.header = { ...reading.header, prefixes: { ...prefixes, [prefix]: namespace, ...prefixes } };
}

export const HEADER = forms<void>({
  "define-ontology IRI version?": (scope, [name, version]) => {
    const { reading } = scope;
    const [iri, versionIri] = [readIri(scope, name), version && readIri(scope, version)];
    if (reading.header.iri === undefined) reading.header = { ...reading.header, iri, versionIri };
  },
  "define-namespace IRI": (scope, [node]) => {
    const namespace = readIri(scope, node);
    if ((scope.ownNamespace ?? namespace) !== namespace) throw scope.error(node, "a file has only one namespace");
    scope.ownNamespace = namespace;
    scope.symbols.namespace ??= namespace;
    scope.symbols.declaresIris = true;
    // Results are shortened by prefixes.
    if (!Object.values(scope.reading.header.prefixes).includes(namespace)) offerPrefix(scope, "", namespace);
  },
  "define-prefix name: IRI": (scope, [name, node]) => {
    if (name.kind !== "word" || !/^[^:]*:$/.test(name.text)) throw scope.expected(name, "a prefix such as ex:");
    const [prefix, namespace] = [name.text.slice(0, -1), readIri(scope, node)];
    if ((scope.ownPrefixes.get(prefix) ?? namespace) !== namespace)
      throw scope.error(name, `the prefix ${name.text} is defined twice`);
    scope.ownPrefixes.set(prefix, namespace);
    offerPrefix(scope, prefix, namespace);
    scope.symbols.declaresIris = true;
  },
});

/** Anything can be annotated, whatever its kind. */
function readAnnotated(scope: Scope, node: Node): string {
  const name = scope.name(node);
  if (node.kind === "word" && scope.usesIris && isAnonymous(name)) return name;
  const kinds = ["class", "property", "individual"] as const;
  const known = kinds.find((kind) => scope.at(node, () => scope.symbols.lexicon.find(kind, name)) !== undefined);
  return known ? scope.iri(known, node) : readTypeName(scope, node);
}

export const ANNOTATIONS = forms<Axiom[]>({
  "annotate name property value": (scope, [subject, name, operand]) => {
    const property = readTypeName(scope, name);
    const value: Literal | string = isValue(scope, operand) ? readValue(scope, operand) : readAnnotated(scope, operand);
    if (subject.kind === "word" && subject.text.toLowerCase() === "*ontology*") {
      scope.reading.annotations.push({ property, value });
      return [];
    }
    const axiom = { kind: "AnnotationAssertion", subject: readAnnotated(scope, subject), property, value } as const;
    return [{ kind: "nonLogical", axiom }];
  },
});
