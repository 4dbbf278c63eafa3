// The options that every command has, and the readers of option values.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { ReasonerOptions, Settings } from "../src/index.js";
import { isServer } from "./database/passwords.js";
import type { Format } from "./formats.js";
import { addTableOptions, type TableFlags } from "./table-options.js";

export interface CommonFlags
  extends TableFlags,
    Pick<Settings, "logic" | "degrees" | "negation" | "inclusion" | "round"> {
  readonly uniqueNames?: boolean;
  readonly encoding?: string;
  readonly ignoreImports?: boolean;
  readonly normalise: boolean;
  readonly method?: ReasonerOptions["method"];
  readonly unravel?: number;
  readonly database?: string;
  readonly format?: Format;
  readonly labels?: boolean;
  readonly output?: string;
  readonly json?: boolean;
  readonly timeout?: number;
  readonly memory?: number;
  readonly quiet?: boolean;
}

export const wholeNumber =
  (least: number) =>
  (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) < least) {
      throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
    }
    return Number(text);
  };

function seconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("It must be a number of seconds above 0.");
  return Number(text);
}

const LOGICS = ["classical", "zadeh", "goedel", "lukasiewicz", "product"];

function logic(name: string): string {
  if (LOGICS.includes(name)) return name;
  throw new InvalidArgumentError(`Use one of ${LOGICS.join(", ")}.`);
}

function degrees(text: string): number | "real" {
  if (text === "real") return text;
  if (/^\d+$/.test(text) && Number(text) >= 2) return Number(text);
  throw new InvalidArgumentError('It must be "real" or a number of degrees, 2 or more: 11 is 0, 0.1, ..., 1.');
}

function encoding(label: string): string {
  try {
    new TextDecoder(label);
  } catch {
    throw new InvalidArgumentError("It must name an encoding, such as windows-1252, shift_jis or utf-16le.");
  }
  return label;
}

function database(name: string): string {
  if (isServer(name) || (name !== "" && name !== "-" && !/^[a-z][\w+.:-]+:\/\//i.test(name))) return name;
  throw new InvalidArgumentError("It must be an SQLite file, or a URL that starts with postgresql://.");
}

export const choice = (flags: string, description: string, values: readonly string[]): Option =>
  new Option(flags, description).choices(values);

export function addCommonOptions(command: Command, hasResult: boolean): void {
  command
    .optionsGroup("Logic and degrees (these override what a file declares):")
    .addOption(choice("--logic <name>", "the fuzzy logic; product implies real degrees", LOGICS).argParser(logic))
    .option("--degrees <n|real>", "a chain of n evenly spaced degrees, or all of [0,1] with nothing rounded", degrees)
    .addOption(choice("--negation <kind>", "what `not` and `at-most` use", ["residual", "involutive"]))
    .addOption(
      choice("--inclusion <name>", "how a graded inclusion is read", [
        "zadeh",
        "goedel",
        "kleene-dienes",
        "lukasiewicz",
      ]),
    )
    .option("--unique-names", "different names are different individuals")
    .option("--no-unique-names", "different names may be the same individual")
    .addOption(choice("--round <way>", "move degrees that are off the chain onto it", ["down", "up", "nearest"]))
    .option("--no-normalise", "reduce the axioms as they are written (the output can grow exponentially)")
    .addOption(
      choice(
        "--method <name>",
        "cuts takes no shortcut: the tableau answers alone, or over real degrees the constraints without propagation; " +
          "sql and load insist on one way to answer from mappings",
        ["auto", "cuts", "sql", "load"],
      ),
    )
    .option(
      "--unravel <n>",
      "over real degrees, how deep to follow unnamed elements that never end (default: 8)",
      wholeNumber(0),
    );
  addTableOptions(command);
  command
    .optionsGroup("Input and output:")
    .option("--database <file|url>", "where mappings run: an SQLite file, or postgresql://user@host/name", database)
    .option("--encoding <name>", "the encoding of files that are not UTF-8 and do not say", encoding)
    .option("--ignore-imports", "go on without imported ontologies");
  if (hasResult) {
    command
      .option("-o, --output <file>", "write the result to this file")
      .option("--json", "give the result as JSON")
      .option("--labels", "show labels in place of names in tables for people");
  }
  command
    .option("--quiet", "print no warnings, progress or logic line")
    .optionsGroup("Limits (exit status 3):")
    .option("--timeout <seconds>", "stop after this time", seconds)
    .option("--memory <megabytes>", "stop at this much memory (default: 80% of the machine's)", wholeNumber(128));
}

/** Only those that were given, so that the others do not hide a file's own. */
export function settingsOf({ logic, degrees, negation, inclusion, uniqueNames, round }: CommonFlags): Settings {
  const settings = { logic, degrees, negation, inclusion, uniqueNames, round };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
