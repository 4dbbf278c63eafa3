// Recognises `select columns from table [where ...]`, so that mappings over one table can share a scan of it.
// Whatever is in doubt is not recognised, and then runs as a subquery of its own.
import type { Dialect } from "../database.js";
import { quotedName } from "./text.js";

export interface PlainSelect {
  /** The table as written, with its schema but not its alias. */
  readonly table: string;
  /** The same with its alias, and with every name quoted as the engine reads it. */
  readonly from: string;
  readonly condition?: string;
  /** The expression behind a column of the result. */
  expressionOf(column: string): string | undefined;
}

const TOKEN =
  /[ \t\r\n]+|--[^\n\r]*(?=\r?\n|$)|[A-Za-z_][A-Za-z0-9_]*(?!['&])\b|"(?:[^"]|"")+"|'(?:[^'\\]|'')*'(?!\s*')|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?![\w.])|(?:<=|>=|<>|!=|\|\||::|-(?!-)|[+/%<>=*])(?![+/%<>=*|])|[(),.]/iy;

/** Each takes one row to one value, and always to the same. */
const FUNCTIONS = new Set("abs cast coalesce greatest least length lower nullif round substr trim upper".split(" "));
const OPERATORS = new Set("and between case else end escape glob ilike in is like not or then when".split(" "));
const VALUE = /^(null|true|false|user|(current|session|system)_\w+|localtime(stamp)?)$/;
const CLAUSES = new Set(
  `all any collate cross distinct except fetch filter for from full group having indexed inner intersect isnull join
  lateral left limit natural notnull offset on only order outer over right select table tablesample union using values
  where window with`.split(/\s+/),
);

function tokensOf(sql: string): string[] | undefined {
  const tokens: string[] = [];
  for (let at = 0; at < sql.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const [token] = TOKEN.exec(sql) ?? [];
    if (token === undefined) return undefined;
    if (!/^(\s|--)/.test(token)) tokens.push(/^\w/.test(token) ? token.toLowerCase() : token);
  }
  return tokens;
}

const isName = (token = ""): boolean =>
  /^["a-z_]/.test(token) && token !== "as" && !OPERATORS.has(token) && !VALUE.test(token) && !CLAUSES.has(token);

const isRowWise = (tokens: readonly string[]): boolean =>
  tokens.length > 0 &&
  tokens.every(
    (token, at) =>
      !CLAUSES.has(token) &&
      (tokens[at + 1] !== "(" || !isName(token) || (FUNCTIONS.has(token) && tokens[at - 1] !== ".")),
  );

/** SQLite reads "d" as a column, or else as an alias in the statement around it, or else as a text. */
const mayMeetAlias = (tokens: readonly string[]): boolean =>
  tokens.some((token, at) => /^"\w+"$/.test(token) && tokens[at - 1] !== "." && tokens[at + 1] !== ".");

function splitAtCommas(tokens: readonly string[]): string[][] {
  const items: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token === "(") - Number(token === ")");
    if (token === "," && depth === 0) items.push([]);
    else items[items.length - 1].push(token);
  }
  return items;
}

/** `name` or `name.name`. */
const isPath = (tokens: readonly string[]): boolean =>
  isName(tokens[0]) && (tokens.length === 1 || (tokens.length === 3 && tokens[1] === "." && isName(tokens[2])));

export function plainSelectOf(sql: string, dialect: Dialect): PlainSelect | undefined {
  const tokens = tokensOf(sql);
  if (tokens?.[0] !== "select" || !tokens.includes("from")) return undefined;
  const folded = (name: string) => (dialect === "sqlite" ? name.replace(/[A-Z]/g, (c) => c.toLowerCase()) : name);
  const nameIn = (token: string) => folded(token.startsWith('"') ? token.slice(1, -1).replaceAll('""', '"') : token);
  const [fromAt, whereAt] = [
    tokens.indexOf("from"),
    tokens.includes("where") ? tokens.indexOf("where") : tokens.length,
  ];

  const source = tokens.slice(fromAt + 1, whereAt);
  const path = source.slice(0, source[1] === "." ? 3 : 1);
  const alias = source.slice(path.length + Number(source[path.length] === "as"));
  if (!isPath(path) || alias.length > 1 || !alias.every(isName)) return undefined;
  const table = path.map((token) => (token === "." ? token : quotedName(nameIn(token)))).join("");

  // An alias of the table is dropped where only plain columns use it, so that such mappings meet all the same.
  const owner = nameIn(alias[0] ?? path[path.length - 1]);
  const unqualified = (item: string[]) =>
    item.length === 3 && item[1] === "." && nameIn(item[0]) === owner ? item.slice(2) : item;
  const items = splitAtCommas(tokens.slice(1, fromAt));
  const hasAll = items.length === 1 && unqualified(items[0]).join("") === "*";
  const expressions = new Map<string, string[]>();
  for (const item of hasAll ? [] : items) {
    const aliasLength = item.at(-2) === "as" ? 2 : isPath(item.slice(0, -1)) ? 1 : 0;
    const expression = unqualified(item.slice(0, item.length - aliasLength));
    const name = item[item.length - 1];
    if (!isRowWise(expression) || !isName(name) || !(aliasLength > 0 || isPath(item))) return undefined;
    if (expressions.has(nameIn(name))) return undefined;
    if (dialect === "sqlite" && aliasLength > 0 && mayMeetAlias(item.slice(0, -aliasLength))) return undefined;
    expressions.set(nameIn(name), expression);
  }

  const condition = whereAt < tokens.length ? tokens.slice(whereAt + 1) : undefined;
  // SQLite lets a condition use a column of the result.
  const isRenamed = (token: string) =>
    isName(token) && (expressions.get(nameIn(token)) ?? [token]).map(nameIn).join(" ") !== nameIn(token);
  if (condition && !isRowWise(condition)) return undefined;
  if (condition && dialect === "sqlite" && (condition.some(isRenamed) || mayMeetAlias(condition))) return undefined;
  const needsAlias = alias.length > 0 && [...expressions.values(), condition ?? []].flat().map(nameIn).includes(owner);
  const written = ([first, ...rest]: readonly string[]) =>
    rest.length > 0 || !isName(first)
      ? `(${[first, ...rest].join(" ")})`
      : first[0] === '"'
        ? first
        : quotedName(first);
  return {
    table,
    from: needsAlias ? `${table} AS ${quotedName(owner)}` : table,
    condition: condition && `(${condition.join(" ")})`,
    expressionOf: (column) => {
      const expression = hasAll ? [quotedName(folded(column))] : expressions.get(folded(column));
      return expression && written(expression);
    },
  };
}
