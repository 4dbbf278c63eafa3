import { type Query, type QueryResult, readQuery, vocabularyOf } from "../../src/index.js";
import { EXIT, type ExitStatus, type TaskOf } from "../job.js";
import { printable } from "../printable.js";
import { styled } from "../table.js";
import { answersAsJson, answersAsRows, answersAsSparqlJson, answersAsTable } from "./answers.js";
import { csvLines } from "./csv.js";
import type { Work } from "./invocation.js";
import { oneLine } from "./spelling.js";

export async function query({ invocation, reasoner, spell }: Work, task: TaskOf<"query">): Promise<ExitStatus> {
  const { output, job } = invocation;
  const isSeveral = task.queries.length > 1;
  // A slip in the last query should not have to wait for the answers to the first.
  const queries: { title: string; parsed: Query }[] = [];
  for (const [index, input] of task.queries.entries()) {
    const source = await invocation.query(input, isSeveral ? `<query ${index + 1}>` : undefined);
    queries.push({
      title: "file" in input ? input.file : input.text,
      parsed: await readQuery(source, reasoner.ontology),
    });
  }
  const results: { title: string; result: QueryResult }[] = [];
  for (const { title, parsed } of queries) {
    const result = await reasoner.query(parsed, { top: task.top, minDegree: task.minDegree });
    invocation.warnIfOpen(result, isSeveral ? `the answer to ${oneLine(title)}` : undefined);
    results.push({ title, result });
  }

  const { ontology } = reasoner;
  const isEmpty = results.every(({ result }) => result.variables.length > 0 && result.answers.length === 0);
  if (isEmpty && !ontology.mappings?.length && vocabularyOf(ontology).individuals.size === 0)
    invocation.note("crispify: the input names no individuals; add the table or the file that has the facts\n");

  // One query may have needed a chain where real degrees served the others. The whole then claims no more than it.
  const { scope } = (results.find(({ result }) => result.scope.rounded) ?? results[0]).result;
  const ownScope = ({ scope: own }: QueryResult) => own.rounded !== scope.rounded && { ...own, ignored: undefined };
  await invocation.announce(scope);
  if (job.format === "json") {
    const each = () =>
      results.map(({ title, result }) => ({ query: title, ...answersAsJson(result), ...ownScope(result) }));
    output.printAll(invocation.json(isSeveral ? { queries: each() } : answersAsJson(results[0].result), scope));
    return EXIT.done;
  }
  for (const [index, { title, result }] of results.entries()) {
    if (job.format === "sparql-json") {
      output.printAll(
        invocation.json(
          answersAsSparqlJson(result, result.variables.length === 0 && !queries[index].parsed.isSelect),
          result.scope,
        ),
      );
      continue;
    }
    if (index > 0) output.print("\n");
    if (job.format === "csv" || job.format === "tsv") {
      output.printAll(csvLines(answersAsRows(result), job.format));
      continue;
    }
    if (isSeveral) output.print(`${styled(printable(oneLine(title)), "bold", job.colour.results)}\n`);
    output.printAll(await answersAsTable(result, spell, job.colour.results));
  }
  return EXIT.done;
}
