import { readOwl } from "../../src/syntax/owl.js";

export const EX = "http://example.org/#";

/** Axioms in functional syntax, with `:` for the example namespace. */
export async function axiomsOf(text: string) {
  const [ontology] = await readOwl([{ name: "test.ofn", text: `Prefix(:=<${EX}>) Ontology(${text})` }]);
  return ontology.axioms;
}
