// What a selective filter saves. A warm reasoner lives in this process, so these are processor times of the library.
import { ratio, startTable } from "./measure.mjs";

const HOTELS = 100_000;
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
  return [
    { name: "hotels.fdl", text: TERMINOLOGY },
    { name: "hotels.csv", text: `hotel,label,price,distance\n${rows.join("\n")}\n` },
  ];
}

async function timed(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6 };
}

const ranking = (filter) => `q(?h, ?p) <- Good(?h), price(?h, ?p)${filter}`;
const SELECTIVE = {
  "a range of prices": (at) => ranking(`, ${at % 40} <= ?p < ${at % 40}.2`),
  "a shape, and parts": (at) =>
    `q(?h, c, g) <- price(?h, ?p), ${at % 40} <= ?p < ${at % 40}.2, cheap(?p) as c, Good(?h) as g score c + g`,
  "a label": (at) => `q(?h) <- Good(?h), label(?h, "Hotel ${at}")`,
  "VALUES and OPTIONAL": (at, count) =>
    `SELECT * { VALUES ?h { :h${at % count} :h${(at + 1) % count} } ?h a :Good OPTIONAL { ?h :price ?p ; rdfs:label ?n } } ORDER BY ?p`,
};

const timeOf = ({ seconds }, runs = 1) => `${((1000 * seconds) / runs).toFixed(runs > 1 ? 2 : 0)} ms`;

export async function filters({ workloadShare }) {
  const { Reasoner, read } = await import("../../dist/index.js");
  const counts = [HOTELS / 10, HOTELS].map((count) => Math.ceil(count * workloadShare));
  const [small, large] = [await read(hotels(counts[0])), await read(hotels(counts[1]))];
  const [few, many] = counts.map((count) => `${count.toLocaleString("en")} hotels`);

  const coldRow = startTable(`A filter on a new reasoner, ${many}`, ["Work", "With it", "Without", "Time ratio"]);
  const cold = (query) => timed(() => new Reasoner(large).query(query, { top: 10 }));
  await cold(ranking(", ?p < 1"));
  const [filtered, whole] = [await cold(ranking(", ?p < 1")), await cold(ranking(""))];
  coldRow("the best ten", timeOf(filtered), timeOf(whole), ratio(filtered, whole));

  const warmRow = startTable("A selective query on a warm reasoner", ["Query", few, many, "Time ratio"]);
  const reasoners = [small, large].map((ontology) => new Reasoner(ontology));
  for (const [name, queryAt] of Object.entries(SELECTIVE)) {
    const runs = [];
    for (const reasoner of reasoners) {
      const ask = async (from) => {
        for (let at = from; at < from + WARM_RUNS; at++) await reasoner.query(queryAt(at, counts[0]));
      };
      await ask(0);
      runs.push(await timed(() => ask(WARM_RUNS)));
    }
    warmRow(name, ...runs.map((run) => timeOf(run, WARM_RUNS)), ratio(runs[1], runs[0]));
  }
}
