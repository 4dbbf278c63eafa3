// What a selective filter saves, in processor time. Usage: node scripts/bench-filters.mjs [hotels]
import { Reasoner, read } from "../dist/index.js";

const SIZE = Number(process.argv[2] ?? 100_000);
const WARM_RUNS = 200;

const TERMINOLOGY = `(range price *real* 0 1000) (range distance *real* 0 50)
(define-fuzzy-concept cheap left-shoulder(0, 1000, 50, 1000))
(define-fuzzy-concept close left-shoulder(0, 50, 1, 50))
(define-concept Good (w-sum (0.6 (some price cheap)) (0.4 (some distance close))))`;

function hotels(count) {
  const rows = Array.from({ length: count }, (_, at) => {
    // Each hotel has a price of its own, so that a filter keeps equally many at any size.
    const price = (((at * 7919) % count) / 100).toFixed(2);
    return `h${at},Hotel ${at},${price},${((at * 31) % 500) / 10}`;
  });
  return read([
    { name: "hotels.fdl", text: TERMINOLOGY },
    { name: "hotels.csv", text: `hotel,label,price,distance\n${rows.join("\n")}\n` },
  ]);
}

async function milliseconds(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const ranking = (filter) => `q(?h, ?p) <- Good(?h), price(?h, ?p)${filter}`;
const SELECTIVE = {
  "a range of prices": (at) => ranking(`, ${at % 40} <= ?p < ${at % 40}.2`),
  "a shape, and parts": (at) =>
    `q(?h, c, g) <- price(?h, ?p), ${at % 40} <= ?p < ${at % 40}.2, cheap(?p) as c, Good(?h) as g score c + g`,
  "a label": (at) => `q(?h) <- Good(?h), label(?h, "Hotel ${at}")`,
  "VALUES and OPTIONAL": (at) =>
    `SELECT * { VALUES ?h { :h${at} :h${at + 1} } ?h a :Good OPTIONAL { ?h :price ?p ; rdfs:label ?n } } ORDER BY ?p`,
};

const [small, large] = [await hotels(SIZE / 10), await hotels(SIZE)];
const cold = (ontology, query) => milliseconds(() => new Reasoner(ontology).query(query, { top: 10 }));
await cold(large, ranking(", ?p < 1"));
const [filtered, whole] = [await cold(large, ranking(", ?p < 1")), await cold(large, ranking(""))];
console.log(`The best ten of ${SIZE} hotels, on a new reasoner`);
console.log(
  `  with a filter ${filtered.toFixed(0)} ms, without ${whole.toFixed(0)} ms: ${(filtered / whole).toFixed(2)}×`,
);

console.log(`A selective query on a warm reasoner, with ${SIZE / 10} and with ${SIZE} hotels`);
const reasoners = [small, large].map((ontology) => new Reasoner(ontology));
for (const [name, queryAt] of Object.entries(SELECTIVE)) {
  const times = [];
  for (const reasoner of reasoners) {
    const ask = async (from) => {
      for (let at = from; at < from + WARM_RUNS; at++) await reasoner.query(queryAt(at));
    };
    await ask(0);
    times.push((await milliseconds(() => ask(WARM_RUNS))) / WARM_RUNS);
  }
  console.log(
    `  ${name}: ${times.map((time) => `${time.toFixed(2)} ms`).join(", ")}: ${(times[1] / times[0]).toFixed(2)}×`,
  );
}
