// Times `check` on Gödel ontologies over all of [0,1] that need order concepts, and sizes their reduction.
// Needs a build and GNU time.
// Usage: node scripts/bench-order.mjs [--seconds 10] [--seeds 5] [--sizes 15x10,30x10] [--keep DIR]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const { values: options } = parseArgs({
  options: {
    seconds: { type: "string", default: "10" },
    seeds: { type: "string", default: "3" },
    sizes: { type: "string", default: "15x10,30x10,60x10,15x100" },
    keep: { type: "string" },
  },
});
const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const DEGREES = ["0.2", "0.4", "0.6", "0.8"];

function dice(seed) {
  let state = seed * 7919;
  return (sides) => {
    state = (state * 48271) % 2147483647;
    return state % sides;
  };
}

/** Inclusions with a value restriction on each side, over individuals that lie on a cycle and have two edges each. */
function randomPart(inclusions, individuals, roll) {
  const name = () => `A${roll(Math.ceil(inclusions / 2))}`;
  const role = () => ["r", "s"][roll(2)];
  const degree = () => DEGREES[roll(DEGREES.length)];
  const side = () => {
    const restriction = `(all ${role()} ${name()})`;
    return roll(3) === 0 ? `(and ${name()} ${restriction})` : restriction;
  };
  const lines = Array.from({ length: inclusions }, () => `(implies ${side()} ${side()} ${roll(2) ? 1 : degree()})`);
  for (let i = 0; i < individuals; i++) {
    lines.push(
      `(related i${i} i${(i + 1) % individuals} r ${degree()})`,
      `(related i${i} i${roll(individuals)} s ${degree()})`,
      `(instance i${i} ${name()} 0.2)`,
      `(compare <= (instance i${i} ${name()}) ${DEGREES[1 + roll(3)]})`,
    );
  }
  return lines;
}

const FAMILIES = {
  random: randomPart,
  // D and the edges of d fall for ever, so no finite chain has a model.
  descent: (inclusions, individuals, roll) => [
    ...randomPart(inclusions, individuals, roll),
    "(implies (all d D) D) (implies (some d *top*) D) (implies D A0) (compare = (instance i0 D) 0.2)",
  ],
  // Every degree of an individual lies in one gap, where only order concepts can tell them apart.
  crowded: (inclusions, individuals, roll) => {
    const names = Array.from({ length: Math.ceil(inclusions / 2) }, (_, i) => `A${i}`);
    const inGap = (assertion) => `(compare > ${assertion} 0.2) (compare < ${assertion} 0.4)`;
    return [
      ...randomPart(inclusions, 0, roll),
      ...Array.from({ length: individuals }, (_, i) => [
        inGap(`(related i${i} i${(i + 1) % individuals} r)`),
        inGap(`(related i${i} i${roll(individuals)} s)`),
        ...names.map((name) => inGap(`(instance i${i} ${name})`)),
        `(compare < (instance i${i} ${names[roll(names.length)]}) (related i${i} i${(i + 1) % individuals} r))`,
      ]).flat(),
    ];
  },
  // The inclusions lead from one value restriction to another, and a fact contradicts them by order alone.
  refuted: (inclusions, individuals, roll) => [
    ...randomPart(Math.ceil(inclusions / 2), individuals, roll),
    ...Array.from({ length: inclusions >> 1 }, (_, i) => `(implies (all r B${i}) (all r B${i + 1}))`),
    `(compare > (instance i0 (all s (all r B0))) (instance i0 (all s (all r B${inclusions >> 1}))))`,
  ],
};

function crispify(...words) {
  const usage = join(folder, "usage.txt");
  const command = [process.execPath, MAIN, ...words, "--json", "--quiet"];
  const start = performance.now();
  const done = spawnSync("time", ["-q", "-f", "%U %S", "-o", usage, ...command], { encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (![0, 1, 3].includes(done.status)) throw done.error ?? new Error(done.stderr);
  const [user, system] = readFileSync(usage, "utf8").split(" ").map(Number);
  // `compile` keeps standard output for the ontology.
  const json = words[0] === "compile" ? done.stderr : done.stdout;
  return { seconds, processor: user + system, result: done.status === 3 ? undefined : JSON.parse(json) };
}

const folder = options.keep ?? mkdtempSync(join(tmpdir(), "crispify-bench-"));
mkdirSync(folder, { recursive: true });
console.log(
  "| Family | Inclusions | Individuals | Consistent | Inconsistent | Undecided | Worst s | Worst CPU s | Axioms | Published |",
);
console.log(`|---|${"--:|".repeat(9)}`);
try {
  for (const [inclusions, individuals] of options.sizes.split(",").map((size) => size.split("x").map(Number))) {
    for (const [family, generate] of Object.entries(FAMILIES)) {
      const files = Array.from({ length: Number(options.seeds) }, (_, seed) => {
        const file = join(folder, `${family}-${inclusions}x${individuals}-${seed + 1}.fdl`);
        const lines = generate(inclusions, individuals, dice(seed + 1));
        writeFileSync(file, `(define-fuzzy-logic goedel) (define-degrees real)\n${lines.join("\n")}\n`);
        return file;
      });
      const runs = files.map((file) => crispify("check", file, "--timeout", options.seconds));
      const verdicts = [true, false, undefined].map(
        (verdict) => runs.filter(({ result }) => result?.consistent === verdict).length,
      );

      const stats = crispify(
        "compile",
        files[0],
        "--stats",
        "--timeout",
        "60",
        "-o",
        join(folder, "compiled.ofn"),
      ).result;
      const sizes = [stats?.after.axioms.toLocaleString("en"), stats?.order.publishedAxioms.toExponential(1)];
      const times = ["seconds", "processor"].map((time) => Math.max(...runs.map((run) => run[time])).toFixed(1));
      console.log(
        `| ${[family, inclusions, individuals, ...verdicts, ...times, ...sizes].map((cell) => cell ?? "-").join(" | ")} |`,
      );
    }
  }
} finally {
  if (!options.keep) rmSync(folder, { recursive: true });
}
