// What stands in the editor's place for the server's ontology, whose files the page cannot read.
import type { Results } from "../cli/service/protocol.js";
import { type Child, counted, html, note } from "./dom.js";

const MOST_NAMES = 100;

function nameList(heading: string, names: readonly string[]): Child[] {
  if (names.length === 0) return [];
  const listed = names.toSorted().slice(0, MOST_NAMES);
  const items = listed.map((name) => html("li", {}, html("code", {}, name)));
  const rest = names.length - listed.length;
  return [
    html("h3", {}, heading),
    html("ul", { class: "names" }, items, rest > 0 && html("li", {}, `and ${rest} more`)),
  ];
}

export const summaryView = ({
  axioms,
  individuals,
  mappings,
  classes,
  roles,
  dataProperties,
}: Results["ontology"]): Child[] => [
  html("h2", {}, "The server's ontology"),
  html("p", {}, `Its files have ${counted(axioms, "axiom")} and ${counted(individuals, "individual")}.`),
  mappings > 0 && html("p", {}, `More come from a database, by ${counted(mappings, "mapping")}.`),
  ...nameList("Classes", classes),
  ...nameList("Roles", roles),
  ...nameList("Data properties", dataProperties),
  note("The server answers these queries. To edit its files here, drop them below."),
];
