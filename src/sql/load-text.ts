// A mapping's SQL goes into larger statements, so it must be one query that ends all it begins.
import { InputError } from "../support/problems.js";
import type { Dialect } from "./database.js";

const COMMON = String.raw`\s+|--[^\n]*|'[^']*'|"[^"]*"`;
const WORD = String.raw`[\w\u0080-\uffff][\w$\u0080-\uffff]*`;

/** A quote or a comment that is never closed comes out as its first characters. */
const TOKENS: Readonly<Record<Dialect, string>> = {
  sqlite: String.raw`${COMMON}|::|\x60[^\x60]*\x60|\[[^\]]*\]|/\*(?:[^]*?\*/)?|${WORD}|[^]`,
  postgresql: String.raw`--[^\n\r]*|[eE]'(?:[^'\\]|\\[^]|'')*'|${COMMON}|(\$(?!\d)[\w\u0080-\uffff]*\$)(?:[^]*?\1)?|/\*|${WORD}|[^]`,
};

const UNCLOSED: Readonly<Record<Dialect, RegExp>> = {
  sqlite: /^(['"`[]|\/\*)$/,
  postgresql: /^(['"]|\$[^$]*\$)$/,
};

const PARAMETER: Readonly<Record<Dialect, RegExp>> = { sqlite: /^[?:@$]$/, postgresql: /^\$$/ };

const refusal = (message: string, hint?: string): InputError => new InputError({ message, hint });

/** Comments nest in PostgreSQL. */
function endOfComment(sql: string, start: number): number {
  let depth = 0;
  for (const { 0: mark, index } of sql.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += mark === "/*" ? 1 : -1;
    if (depth === 0) return start + index + 2;
  }
  throw refusal("the SQL never closes a /*");
}

/** Without blanks and comments. */
function* tokensOf(sql: string, dialect: Dialect): Generator<{ token: string; start: number }> {
  const pattern = new RegExp(TOKENS[dialect], "y");
  for (let match = pattern.exec(sql); match; match = pattern.exec(sql)) {
    const [token] = match;
    if (UNCLOSED[dialect].test(token)) throw refusal(`the SQL never closes a ${token}`);
    if (token === "/*") pattern.lastIndex = endOfComment(sql, match.index);
    else if (!/^(\s|--|\/\*)/.test(token)) yield { token, start: match.index };
  }
}

/** The query without its last semicolon. This is for clear errors: it is the database that keeps access read-only. */
export function singleQuery(sql: string, dialect: Dialect): string {
  if (sql.includes("\0")) throw refusal("the SQL holds a null character");
  let depth = 0;
  let end: number | undefined;
  let isFirst = true;
  for (const { token, start } of tokensOf(sql, dialect)) {
    if (isFirst && !/^(select|values|with|table|\()$/i.test(token)) break;
    isFirst = false;
    if (token === ";") end ??= start;
    else if (end !== undefined) throw refusal("a mapping has one SQL statement, and this has more");
    if (token === "(") depth++;
    if (token === ")" && --depth < 0) throw refusal("the SQL has a ) that closes nothing");
    if (PARAMETER[dialect].test(token)) {
      throw refusal(`the SQL has a parameter (${token}), which nothing fills`, "in SQL a column has no ? before it");
    }
    if (/^"?set_config"?$/i.test(token)) throw refusal("a mapping cannot change settings");
  }
  if (isFirst) throw refusal("a mapping can only read", "start its SQL with select, values or with");
  if (depth > 0) throw refusal("the SQL never closes a (");
  return sql.slice(0, end).trim();
}
