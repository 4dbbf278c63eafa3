import { compile, convert, type Database, loadMappings, type Stats } from "../../src/index.js";
import { openDatabase } from "../database/open.js";
import { Failure } from "../failure.js";
import { EXIT, type ExitStatus, type TaskOf } from "../job.js";
import { table } from "../table.js";
import type { Invocation } from "./invocation.js";

const MEASURES = {
  axioms: "axioms",
  terms: "terms",
  classes: "classes",
  roles: "roles",
  dataProperties: "data properties",
  individuals: "individuals",
} as const;

async function statsAsTable({ before, after, method, order }: Stats, colour: boolean): Promise<string> {
  const keys = Object.keys(MEASURES) as (keyof typeof MEASURES)[];
  const rows = keys.map((key) => [MEASURES[key], String(before[key]), String(after[key])]);
  const details = order
    ? `: ${order.terms} terms, ${order.comparisons} comparisons, ${order.triangles} triangles` +
      ` (all triples of terms would take ${order.publishedAxioms} axioms)`
    : "";
  return `${(await table(["", "fuzzy", "classical"], rows, colour)).join("")}reduced by ${method}${details}\n`;
}

export async function compileFiles(invocation: Invocation, task: TaskOf<"compile">): Promise<ExitStatus> {
  if (invocation.job.method === "sql") throw new Failure("--method sql serves only query, check and (sat?)");
  const database = openDatabase(invocation.job.database);
  return compileWith(database, invocation, task).finally(database.close);
}

async function compileWith(database: Database, invocation: Invocation, task: TaskOf<"compile">): Promise<ExitStatus> {
  const { job, control, files, output } = invocation;
  const { format, materialize, only } = task;
  let chunks: AsyncIterable<string>;
  if (task.stats || materialize) {
    const compiled = await compile(await loadMappings(await invocation.read(), database, control), {
      ...control,
      normalise: job.normalise,
      method: job.method === "cuts" ? "cuts" : "auto",
      materialize,
    });
    await invocation.announce(compiled.scope);
    // Standard output may be taken by the ontology.
    if (task.stats && job.format === "json")
      invocation.say([...invocation.json(compiled.stats(), compiled.scope)].join(""));
    else if (task.stats) invocation.say(await statsAsTable(compiled.stats(), job.colour.messages));
    await invocation.said();
    chunks = compiled.chunks(format, control);
  } else {
    const options = {
      ...invocation.readOptions(),
      encoding: job.encoding,
      normalise: job.normalise,
      format,
      only,
      database,
    };
    const conversion = await convert(
      job.files.map((path) => files.stream(path)),
      options,
    );
    await invocation.announce(conversion.scope);
    chunks = conversion.chunks;
  }
  for await (const chunk of chunks) output.print(chunk);
  return EXIT.done;
}
