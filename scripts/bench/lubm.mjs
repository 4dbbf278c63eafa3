// LUBM with a degree on every class and object-property assertion. A degree is a checksum of its assertion, so every
// run makes the same file. Further universities are renamed copies of the first.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, gunzipSync } from "node:zlib";

const HEADER = "subject,predicate,object,degree\n";

function rowOf(triple, degrees) {
  const top = degrees - 1;
  const terms = triple.match(/^(\S+) (\S+) (.*) \.$/).slice(1);
  const level = terms[2].startsWith('"') ? top : 1 + (crc32(triple) % top);
  const fields = terms.map((term) => term.slice(1, -1));
  const quoted = fields.map((field) => (/[",]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field));
  return [...quoted, Number((level / top).toPrecision(6))].join();
}

export class Lubm {
  #folder;
  #scratch;
  #triples;

  constructor(data, scratch) {
    this.#folder = join(data, "lubm");
    this.#scratch = scratch;
    this.terminology = join(this.#folder, "univ-bench.ttl");
    this.queries = Array.from({ length: 14 }, (_, index) =>
      join(this.#folder, "queries", `q${String(index + 1).padStart(2, "0")}.rq`),
    );
  }

  /** The path of the classical facts, as N-Triples. */
  triples(universities = 1) {
    return this.#file(`lubm-${universities}.nt`, "", universities, (triple) => triple);
  }

  /** The path of the graded facts, as CSV. */
  facts(degrees, universities = 1) {
    return this.#file(`lubm-${universities}-${degrees}.csv`, HEADER, universities, (triple) => rowOf(triple, degrees));
  }

  /** The arguments that give crispify the whole graded ontology. */
  graded(logic, degrees, universities = 1) {
    return [this.terminology, this.facts(degrees, universities), "--logic", logic, "--degrees", degrees];
  }

  /** As `graded`, less the facts with literals. Those make everyone a Person to degree 1, which spares many choices. */
  gradedWithoutLiterals(logic, degrees) {
    const path = this.#file(`lubm-objects-${degrees}.csv`, HEADER, 1, (triple) =>
      triple.endsWith('" .') ? [] : rowOf(triple, degrees),
    );
    return this.graded(logic, degrees).with(1, path);
  }

  #file(name, header, universities, lineOf) {
    const path = join(this.#scratch, name);
    if (existsSync(path)) return path;
    writeFileSync(path, header);
    for (let number = 0; number < universities; number++) {
      appendFileSync(path, `${this.#university(number).flatMap(lineOf).join("\n")}\n`);
    }
    return path;
  }

  #university(number) {
    this.#triples ??= gunzipSync(readFileSync(join(this.#folder, "university0.nt.gz")))
      .toString()
      .trimEnd()
      .split("\n");
    if (number === 0) return this.#triples;
    return this.#triples
      .map((triple) => triple.replaceAll("University0.edu", `University0-${number}.edu`))
      .filter((triple) => triple.slice(0, triple.indexOf(" ")).includes("University0-"));
  }
}
