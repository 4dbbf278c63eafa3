// The size of the compiled LUBM terminology, by chain length, normalisation and the share of crisp names.
import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { compile, LimitError, read } from "crispify";
import { startTable } from "./measure.mjs";

const CHAINS = [3, 7, 11, 21, 101];
const CRISP_PERCENTAGES = [0, 20, 80, 100];

/** Declares that share of the names of each kind crisp. A checksum of the name picks them. */
function withCrispNames(ontology, percentage) {
  const crisp = ["Class", "ObjectProperty", "DataProperty"].flatMap((entity) => {
    const names = ontology.axioms
      .flatMap(({ axiom }) => (axiom?.kind === "Declaration" && axiom.entity === entity ? [axiom.iri] : []))
      .sort((a, b) => crc32(a) - crc32(b));
    return names.slice(0, Math.round((names.length * percentage) / 100)).map((iri) => ({ kind: "crisp", entity, iri }));
  });
  return { ...ontology, axioms: [...ontology.axioms, ...crisp] };
}

async function sizeOf(ontology, normalise) {
  try {
    const { axioms, terms } = (await compile(ontology, { normalise })).stats().after;
    return [axioms, terms];
  } catch (error) {
    if (error instanceof LimitError) return ["over the limit", ""];
    throw error;
  }
}

export async function outputSize({ lubm }) {
  const text = readFileSync(lubm.terminology, "utf8");
  const { before } = (await compile(await read(text))).stats();
  const row = startTable(
    `Output size: the LUBM terminology (${before.axioms} axioms, ${before.terms} terms) under Łukasiewicz`,
    ["Degrees", "Crisp names", "Axioms", "Terms", "Axioms, not normalised", "Terms, not normalised"],
  );
  for (const degrees of CHAINS) {
    const fuzzy = await read(text, { settings: { logic: "lukasiewicz", degrees } });
    for (const percentage of CRISP_PERCENTAGES) {
      const ontology = withCrispNames(fuzzy, percentage);
      row(degrees, `${percentage}%`, ...(await sizeOf(ontology, true)), ...(await sizeOf(ontology, false)));
    }
  }
}
