// The options that say how an ordinary table is read.
import type { Command } from "commander";
import type { TableOptions } from "../src/index.js";

export type TableFlags = TableOptions;

export function addTableOptions(command: Command): void {
  command
    .optionsGroup("Tables with one row for each thing:")
    .option("--id-column <heading>", "the column that names the thing (default: the first)")
    .option("--row-class <name>", "the class of every row");
}

export const tableOptionsOf = ({ idColumn, rowClass }: TableFlags): TableOptions => ({ idColumn, rowClass });
