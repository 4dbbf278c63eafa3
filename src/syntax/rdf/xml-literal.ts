import { escapeAttribute, escapeText } from "../owl/xml.js";

interface XmlName {
  readonly name: string;
  readonly prefix: string;
  readonly local: string;
  readonly uri: string;
}

export interface Tag extends XmlName {
  readonly attributes: Record<string, XmlName & { readonly value: string }>;
}

export const isNamespaceDeclaration = ({ name, prefix }: XmlName): boolean => name === "xmlns" || prefix === "xmlns";

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Writes the content of a `parseType="Literal"` element as Exclusive Canonical XML, so that equal content is equal text. */
export class XmlLiteral {
  text = "";
  readonly #open: { readonly name: string; readonly namespaces: ReadonlyMap<string, string> }[] = [];

  get depth(): number {
    return this.#open.length;
  }

  open(tag: Tag): void {
    const attributes = Object.values(tag.attributes).filter((attribute) => !isNamespaceDeclaration(attribute));
    const namespaces = new Map(this.#open.at(-1)?.namespaces);
    const users = [tag, ...attributes.filter(({ prefix }) => prefix !== "")];
    this.text += `<${tag.name}`;
    for (const { prefix, uri } of users.sort((a, b) => compare(a.prefix, b.prefix))) {
      if (prefix === "xml" || (namespaces.get(prefix) ?? "") === uri) continue;
      namespaces.set(prefix, uri);
      this.text += ` xmlns${prefix && `:${prefix}`}="${escapeAttribute(uri)}"`;
    }
    for (const { name, value } of attributes.sort((a, b) => compare(a.uri, b.uri) || compare(a.local, b.local))) {
      this.text += ` ${name}="${escapeAttribute(value)}"`;
    }
    this.text += ">";
    this.#open.push({ name: tag.name, namespaces });
  }

  addText(text: string): void {
    this.text += escapeText(text);
  }

  close(): void {
    this.text += `</${this.#open.pop()?.name}>`;
  }
}
