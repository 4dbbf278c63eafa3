import { SaxesParser } from "saxes";
import type { Source } from "../source.js";
import { localName, xmlError } from "./xml.js";

/** The `uri` entries of an XML catalog, as Protégé writes it. */
export function catalogEntries({ name: file, text }: Source): { name: string; location: string }[] {
  const entries: { name: string; location: string }[] = [];
  const bases = [""];
  const parser = new SaxesParser();
  const within = (reference: string): string =>
    /^(?:\/|[a-z][a-z\d+.-]*:)/i.test(reference) ? reference : (bases.at(-1) ?? "").replace(/[^/]*$/, "") + reference;
  parser.on("error", (error) => {
    throw xmlError(error, { file, line: parser.line });
  });
  parser.on("opentag", ({ name, attributes }) => {
    bases.push(within(attributes["xml:base"] ?? ""));
    if (localName(name) !== "uri" || !attributes.name || !attributes.uri) return;
    entries.push({ name: attributes.name.replace(/^duplicate:/, ""), location: within(attributes.uri) });
  });
  parser.on("closetag", () => bases.pop());
  parser.write(text).close();
  return entries;
}
