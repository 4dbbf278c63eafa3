import type { Mapped, Mapping } from "../../fuzzy/sql-mappings.js";
import { list, quoted, type TermWriter, word } from "./write-terms.js";

const mapped = <Constant>(part: Mapped<Constant>, text: (constant: Constant) => string): string =>
  "column" in part ? `?${part.column}` : text(part.constant);

export function mappingText({ assertion, sql }: Mapping, write: TermWriter): string {
  const individual = (part: Mapped<string>): string => mapped(part, (iri) => write.name(iri));
  const parts =
    assertion.kind === "instance"
      ? [individual(assertion.individual), write.concept(assertion.concept)]
      : assertion.kind === "related"
        ? [individual(assertion.subject), individual(assertion.object), write.role(assertion.role)]
        : [
            individual(assertion.subject),
            write.name(assertion.property),
            mapped(assertion.value, (value) => write.value(value)),
          ];
  const degree = mapped(assertion.degree, word);
  return list("mapping", list(assertion.kind, parts, degree === "1" ? undefined : degree), quoted(sql));
}
