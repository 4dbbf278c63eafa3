// The original reader of labels is no XML parser: it wants these attributes in this order, and an element to a line.
import type { Degree } from "../../../fuzzy/concepts.js";
import type { Settings } from "../../../fuzzy/ontology.js";
import { type Literal, literal } from "../../../owl/expressions.js";
import { escapeAttribute } from "../../../support/canonical-xml.js";
import type { Refusals } from "../../common/exporting.js";
import { degreeNamesOf } from "../../common/settings.js";

type Attributes = Readonly<Record<string, string | undefined>>;

/** The lines of an element. */
export type Element = readonly string[];

export function element(name: string, attributes: Attributes, children: readonly Element[] = []): Element {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [` ${key}="${escapeAttribute(value)}"`],
  );
  const start = `<${name}${written.join("")}`;
  return children.length === 0
    ? [`${start} />`]
    : [`${start}>`, ...children.flat().map((line) => `  ${line}`), `</${name}>`];
}

export const label = (fuzzyType: string, content?: Element, attributes: Attributes = {}): Literal =>
  literal(element("fuzzyOwl2", { fuzzyType, ...attributes }, content && [content]).join("\n"));

export const degreeElement = (value: Degree): Element => element("Degree", { value });

/** The attributes of `FuzzyLogic`: Fuzzy OWL 2's own, and crispify's. */
export function settingAttributes(settings: Settings, refusals: Refusals): { own: Attributes; added: Attributes } {
  const { logic = "lukasiewicz", degrees, negation, negationPairs, inclusion, uniqueNames, round } = settings;
  for (const name of degreeNamesOf(settings)) {
    if (!/^[^\s,;]+$/.test(name))
      refusals.add(`the name "${name}" of a degree`, "leave out spaces, commas and semicolons");
  }
  const groups = (lists: readonly (readonly string[])[]): string => lists.map((list) => list.join(" ")).join("; ");
  const isOwn = typeof logic === "string" && logic !== "classical";
  const added = {
    ...(logic === "classical" && { logic }),
    ...(typeof logic === "object" &&
      ("table" in logic ? { table: groups(logic.table) } : { ordinalSum: logic.ordinalSum.join(" ") })),
    ...(typeof degrees !== "object"
      ? { degrees: degrees?.toString() }
      : "names" in degrees
        ? { degrees: degrees.names.join(" ") }
        : { lattice: groups(degrees.lattice) }),
    negation,
    swaps: negationPairs && groups(negationPairs),
    inclusion,
    round,
    uniqueNames: uniqueNames ? "true" : undefined,
  };
  return {
    own: isOwn ? { logic } : {},
    added: Object.fromEntries(Object.entries(added).filter(([, value]) => value !== undefined)),
  };
}
