// A password in the arguments is set aside before they are parsed, so that no message can quote it.

/** A connection string of any kind, alone or joined to an option. An IRI on the web is none. */
const CONNECTION =
  /^(--[\w-]+=|-\w(?=postgres))?\s*((?!https?:)[a-z][\w+.:-]+:\/|(host|hostaddr|port|dbname|user|password|sslmode|server)\s*=)/i;

export const isServer = (database: string): boolean => /^postgres(ql)?:\/\//i.test(database);

/** It hides too much rather than too little, since a password may hold any character. */
export function withoutPassword(word: string): string {
  if (!CONNECTION.test(word)) return word;
  const [, start, rest] = /^(.*?:\/+[^:/]*:)(.*)@/s.exec(word) ?? [];
  if (rest !== undefined && /password\s*=/i.test(start + rest)) return `${start.replace(/\?.*/s, "")}***`;
  const shown = rest === undefined ? word : `${start}***${word.slice(start.length + rest.length)}`;
  return shown.replace(/(password\s*=).*/is, "$1***");
}

/** The server's URL as it was given, for one that `withoutPassword` has made. */
export const withPassword = (shown: string, words: readonly string[]): string =>
  words
    .map((word) => word.replace(/^--database=/, ""))
    .findLast((word) => isServer(word) && withoutPassword(word) === shown) ?? shown;
