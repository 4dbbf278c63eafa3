// The options that say how an ordinary table is read.
import { type Command, Option } from "commander";
import type { TableOptions } from "../src/index.js";

export type TableFlags = TableOptions;

export function addTableOptions(command: Command): void {
  command
    .optionsGroup("Tables with one row for each thing:")
    .option("--id-column <heading>", "the column that names the thing (default: the first)")
    .option("--row-class <name>", "the class of every row")
    .option("--sheet <name>", "the sheet of an .xlsx workbook, by name or number (default: the first table)")
    .addOption(
      new Option("--decimal-mark <mark>", "how to read 1,234 if no other cell of its column tells").choices([
        "point",
        "comma",
      ]),
    );
}

export const tableOptionsOf = ({ idColumn, rowClass, sheet, decimalMark }: TableFlags): TableOptions => ({
  idColumn,
  rowClass,
  sheet,
  decimalMark,
});
