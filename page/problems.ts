// Errors and warnings, and what a result says of its own limits.
import type { LocatedProblem, Place, Refusal, ScopeJson } from "../cli/service/protocol.js";
import { button, type Child, counted, html, note } from "./dom.js";
import type { Finding } from "./editor.js";

/** What the library calls the text of a query. */
export const QUERY_FILE = "<query>";
const MOST_LISTED = 50;

/** The way to a place, if its text is in an editor. */
export type WayTo = (place: Place) => (() => void) | undefined;

export const findingsOf = (reply: Refusal | { readonly warnings: readonly LocatedProblem[] }): Finding[] =>
  "error" in reply
    ? reply.problems.map((problem) => ({ ...problem, severity: "error" }))
    : reply.warnings.map((warning) => ({ ...warning, severity: "warning" }));

export function placeLink(place: Place | undefined, wayTo?: WayTo): Child {
  if (place?.file === undefined) return undefined;
  const { file, line, column } = place;
  const text = [file === QUERY_FILE ? "query" : file, line, column].filter(Boolean).join(":");
  const go = wayTo?.(place);
  return go ? button(text, go, { class: "place" }) : html("span", { class: "place" }, text);
}

export function findingList(findings: readonly Finding[], wayTo?: WayTo): Child {
  if (findings.length === 0) return undefined;
  const errorsFirst = findings.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const items = errorsFirst
    .slice(0, MOST_LISTED)
    .map((finding) =>
      html(
        "li",
        { class: finding.severity },
        [html("strong", {}, finding.severity), " ", placeLink(finding, wayTo), " ", finding.message],
        finding.hint && note(finding.hint),
      ),
    );
  const rest = findings.length - items.length;
  return html("ul", { class: "findings" }, items, rest > 0 && html("li", {}, `and ${rest} more`));
}

export const caution = (...children: readonly Child[]): HTMLElement => html("div", { class: "caution" }, children);

/** The logic and the degrees that a result is for, and the input that it does not rest on. */
export function scopeView({ scopeText, rounded, ignored }: ScopeJson, wayTo: WayTo): HTMLElement {
  return html(
    "div",
    { class: "scope" },
    rounded ? caution(scopeText) : note(scopeText),
    ignored.length > 0 &&
      caution(
        `Left out of the input, so that more may follow than is shown: ${counted(ignored.length, "part")}.`,
        findingList(findingsOf({ warnings: ignored }), wayTo),
      ),
  );
}
