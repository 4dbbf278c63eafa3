import jsonld from "jsonld";
import { InputError } from "../../support/problems.js";
import { excerpt } from "../common/problem-list.js";
import type { Base } from "../owl/base.js";
import type { Reading } from "../owl/document.js";
import { Graph } from "../rdf/graph.js";
import type { Source } from "../source.js";
import { Contexts, type Surroundings } from "./contexts.js";
import { Json } from "./json.js";
import { addTriples, type Expanded } from "./triples.js";

/** What the standard has a processor drop in silence, with the detail that names it. */
const DROPPED: Readonly<Record<string, string>> = {
  "invalid property": "property",
  "reserved @id value": "id",
};

/** Reads JSON-LD 1.1. Named graphs are merged. */
export async function parseJsonLd(source: Source, base: Base, reading: Reading, around: Surroundings): Promise<Graph> {
  const json = new Json(source);
  const contexts = new Contexts(around);
  const document = await contexts.prepare(json, contexts.place(source, base));
  const start = { file: source.name, line: 1 };
  const dropped = new Set<string>();
  const expanded = (await jsonld
    .expand(document, {
      base: base.resolve(""),
      documentLoader: async (url) => ({ document: await contexts.load(url), documentUrl: url }),
      eventHandler({ event: { code, details } }) {
        if (code in DROPPED) dropped.add(String(details[DROPPED[code]]));
      },
    })
    .catch((error: Error) => {
      const cause = error.message.replace(/^Invalid JSON-LD syntax; |\.$/g, "");
      throw contexts.failure ?? new InputError({ message: `not JSON-LD: ${excerpt(cause)}`, origin: start });
    })) as Expanded[];

  if (expanded.length === 0 && dropped.size > 0 && !json.find("@context")) {
    throw new InputError({ message: 'this is JSON, but no JSON-LD: it has no "@context"', origin: start });
  }
  for (const name of dropped) {
    const origin = json.originOf(json.find(name) ?? json.root);
    const hint = 'define it in the "@context", or give that a "@vocab"';
    reading.leaveOut(`${JSON.stringify(excerpt(name))}, which stands for no IRI`, { origin, hint });
  }

  const graph = new Graph(source.name);
  for (const [name, namespace] of contexts.prefixes) graph.prefixes.set(name, namespace);
  // A document that names its graph is one node, with the others inside.
  const [{ "@graph": inner, ...outer } = {}] = expanded;
  const nodes = inner && expanded.length === 1 ? inner : expanded;
  // Expansion keeps the order of the outermost nodes, but drops those that say nothing.
  const list = json.member("@graph") ?? json.root;
  const written = list.type === "array" && list.children?.length === nodes.length ? list.children : [];
  const lineOf = (index: number): number => json.originOf(written[index] ?? json.root).line;
  if (nodes === inner) addTriples(graph, base, outer, lineOf(-1));
  for (const [index, node] of nodes.entries()) {
    addTriples(graph, base, node, lineOf(index));
    if (reading.monitor.step()) await reading.monitor.pause();
  }
  return graph;
}
