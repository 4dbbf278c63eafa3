import { readFileSync } from "node:fs";
import { nameOf, type QueryResult, type Source } from "../../src/index.js";

export const example = (name: string): Source => ({
  name,
  text: readFileSync(new URL(`../../ontologies/${name}`, import.meta.url), "utf8"),
});

/** Each answer as "a b 0.5", with local names. */
export const rows = ({ answers }: QueryResult): string[] =>
  answers.map(({ values, degree }) =>
    [
      ...values.map((value) => (typeof value === "string" ? nameOf(value).replace(/.*#/, "") : value.lexical)),
      degree,
    ].join(" "),
  );
