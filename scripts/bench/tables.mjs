// One set of facts, as a table with a row for each thing and as triples.
import { fileURLToPath } from "node:url";
import { memoryOf, ratio, startTable, timeOf } from "./measure.mjs";

const ROWS = 100_000;
const ONTOLOGY = fileURLToPath(new URL("../../ontologies/laptops.fdl", import.meta.url));
const RANKING = ["-q", "q(?laptop) <- GoodBuy(?laptop)", "--top", 10, "--json"];

/** Steps that share no factor with their ranges visit every value. */
const laptop = (number) => ({
  name: `Laptop ${number}`,
  values: {
    price: 450 + ((number * 7919) % 2551),
    weight: ((90 + ((number * 101) % 211)) / 100).toFixed(2),
    battery: 3 + ((number * 7) % 17),
  },
});

export async function tables({ file, crispify, lastOutput, workloadShare }) {
  const laptops = Array.from({ length: Math.ceil(ROWS * workloadShare) }, (_, number) => laptop(number));
  const wideRows = laptops.map(({ name, values }) => `${name},${Object.values(values)}\n`);
  const tripleRows = laptops.flatMap(({ name, values }) => Object.entries(values).map((fact) => `${name},${fact}\n`));
  const wide = file("wide.csv", `Model,Price (EUR),Weight (kg),Battery (h)\n${wideRows.join("")}`);
  const triples = file("triples.csv", `subject,predicate,object\n${tripleRows.join("")}`);

  const title = `${laptops.length.toLocaleString("en")} laptops with three values each`;
  const row = startTable(title, ["Work", "A row for each thing", "Memory", "Triples", "Memory", "Time ratio"]);
  const fromTriples = await crispify("query", ONTOLOGY, triples, ...RANKING);
  const expected = lastOutput();
  let ours = await crispify("query", ONTOLOGY, wide, ...RANKING);
  if (!ours.failure && !fromTriples.failure && lastOutput() !== expected) {
    process.exitCode = 1;
    ours = { ...ours, failure: "failed: the answers differ" };
  }
  row(
    "the best ten",
    timeOf(ours),
    memoryOf(ours),
    timeOf(fromTriples),
    memoryOf(fromTriples),
    ratio(ours, fromTriples),
  );

  const explained = startTable(`Explanations among ${title}`, [
    "Work",
    "`explain`",
    "Memory",
    "`query`",
    "Memory",
    "Time ratio",
  ]);
  const trees = await crispify("explain", ONTOLOGY, wide, ...RANKING);
  explained("the best ten", timeOf(trees), memoryOf(trees), timeOf(ours), memoryOf(ours), ratio(trees, ours));
}
