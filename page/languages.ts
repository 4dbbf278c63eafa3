// Colours for the editor. They only help the eye: the library does the reading.
import { StreamLanguage } from "@codemirror/language";
import type { Extension } from "@codemirror/state";

/** The first pattern that matches at the cursor gives the token. */
type Rules = readonly (readonly [pattern: RegExp, token: string | null])[];

const LONG_QUOTE = '"""';

const language = (rules: Rules): Extension =>
  StreamLanguage.define({
    startState: () => ({ isInLongString: false }),
    token(stream, state) {
      if (state.isInLongString || stream.match(LONG_QUOTE)) {
        state.isInLongString = !stream.match(/^.*?"""/);
        if (state.isInLongString) stream.skipToEnd();
        return "string";
      }
      const rule = rules.find(([pattern]) => stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[1] ?? null;
    },
    languageData: { commentTokens: { line: "#" } },
  });

const STRING = [/^"(?:[^"\\]|\\.)*"/, "string"] as const;
const IRI = [/^<[a-z][a-z\d+.-]*:[^\s<>"]*>/i, "string"] as const;
const NUMBER = [/^[+-]?\d*\.?\d+(?:e[+-]?\d+)?(?![\w-])/i, "number"] as const;

const FUZZY_DL = language([
  [/^[#%].*/, "comment"],
  STRING,
  IRI,
  NUMBER,
  [/^(?:define-[\w-]+|(?:[glz]-|kd-)?implies|instance|related|mapping|range|compare|[\w-]+\?)(?=[\s)])/, "keyword"],
  [/^(?:(?:[gl]-)?(?:and|or)|not|some|all|w-[a-z-]+|(?:q-)?(?:owa|sugeno)|choquet|\*\w+\*)(?![\w-])/, "typeName"],
  [/^[a-z-]+(?=\()/, "typeName"],
  [/^[()[\]{},]/, "punctuation"],
  [/^[^\s,()[\]{}"%]+/, null],
]);

const OWL = language([
  [/^#.*/, "comment"],
  STRING,
  IRI,
  NUMBER,
  [/^(?:@\w+|a(?=\s)|[A-Z]\w+(?=\(|:\s))/, "keyword"],
  [/^(?:owl|rdfs?|xsd):\w+/, "typeName"],
  [/^[()[\],;.]/, "punctuation"],
  [/^[^\s,;()[\]"<]+/, null],
]);

export const QUERY_LANGUAGE = language([
  [/^#.*/, "comment"],
  STRING,
  IRI,
  NUMBER,
  [/^[?$][\p{L}\d_]+/u, "typeName"],
  [/^(?:<-|(?:select|ask|where|union|limit|prefix|base|filter|optional|order|by|as|score)(?![\w:(-]))/i, "keyword"],
  [/^[\p{L}\d_:-]+/u, null],
]);

export const isTable = (name: string): boolean => /\.(csv|tsv|xlsx)(\.gz)?$/i.test(name);

export function languageOf(name: string, text: string): Extension {
  if (isTable(name)) return [];
  return /\.(fdl|fuzzydl)$/i.test(name) || /^\((define-|instance |implies )/m.test(text) ? FUZZY_DL : OWL;
}
