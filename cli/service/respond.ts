// Answers a request with JSON. It runs in the server's thread and in the page's worker, so it uses nothing of Node.
import {
  type Control,
  CrispifyError,
  compile,
  exportOntology,
  type Hierarchy,
  InconsistentOntology,
  InputError,
  LimitError,
  nameOf,
  type Ontology,
  type Problem,
  type QueryAnswer,
  type Reasoner,
  readQuery,
  type Scope,
  type Subject,
  vocabularyOf,
} from "../../src/index.js";
import { Unreachable } from "../database/driver.js";
import { cellOf } from "../work/answers.js";
import { abbreviator, scopeLine, type Value } from "../work/spelling.js";
import type {
  AnswerJson,
  LocatedProblem,
  Operation,
  Refusal,
  Reply,
  Requests,
  Results,
  ScopeJson,
} from "./protocol.js";
import { checked } from "./requests.js";

export const locatedProblem = ({ message, hint, origin }: Problem): LocatedProblem => ({ message, hint, ...origin });

function kindOf(error: CrispifyError): Refusal["error"] {
  if (error instanceof InconsistentOntology) return "inconsistent";
  return error instanceof LimitError ? "limit" : error instanceof Unreachable ? "unavailable" : "input";
}

export function refusalOf(error: unknown): Refusal {
  if (!(error instanceof CrispifyError)) {
    const message = `internal error: ${error instanceof Error ? error.message : String(error)}`;
    return { error: "fault", problems: [{ message }] };
  }
  return { error: kindOf(error), problems: error.problems.map(locatedProblem) };
}

const scopeAsJson = (scope: Scope): ScopeJson => ({
  ...scope,
  ignored: (scope.ignored ?? []).map(locatedProblem),
  scopeText: scopeLine(scope).trimEnd(),
});

const spellers = new WeakMap<Ontology, (value: Value) => string>();

function spellerOf(ontology: Ontology): (value: Value) => string {
  const spell = spellers.get(ontology) ?? abbreviator(ontology, true);
  spellers.set(ontology, spell);
  return spell;
}

const answerAsJson = ({ values, degree, fraction }: QueryAnswer, ontology: Ontology): AnswerJson => ({
  values: values.map(cellOf),
  shown: values.map(spellerOf(ontology)),
  degree,
  fraction,
});

function subjectOf(
  { query, answer, class: unsatisfiable }: Requests["explain"],
  ontology: Ontology,
): Subject | undefined {
  if (query !== undefined && unsatisfiable !== undefined) {
    throw new InputError({ message: "explain takes one query or one class" });
  }
  if (query !== undefined)
    return {
      query,
      values: answer?.map((value) => (value === null ? null : String(value))),
      spell: spellerOf(ontology),
    };
  if (answer !== undefined) throw new InputError({ message: "an answer goes with a query" });
  return unsatisfiable === undefined ? undefined : { unsatisfiable };
}

const inclusionsAsJson = (list: Hierarchy["subsumptions"]) =>
  list.map((inclusion) => ({ ...inclusion, sub: nameOf(inclusion.sub), super: nameOf(inclusion.super) }));

const inNumbers = ([first, second]: readonly [unknown, unknown]) => [Number(first), Number(second)] as const;

type Handlers = {
  readonly [Name in Operation]: (
    reasoner: Reasoner,
    request: Requests[Name],
    control: Control,
  ) => Promise<Results[Name]>;
};

const HANDLERS: Handlers = {
  async ontology({ ontology }) {
    const { classes, roles, dataProperties, individuals } = vocabularyOf(ontology);
    const abbreviated = abbreviator(ontology);
    const spell = (iri: string): string => {
      const [name, short] = [nameOf(iri), abbreviated(iri)];
      // For people a local name is shown without its escapes, and may hold any character.
      return /^[\p{L}_:][\p{L}\p{N}_:-]*$/u.test(short) && short !== iri && !name.includes("%") ? short : `<${iri}>`;
    };
    const shapes = [...(ontology.definitions?.shapes ?? [])].flatMap(([iri, range]) =>
      range.kind === "shape"
        ? [
            {
              name: spell(iri),
              points: range.line.points.map(inNumbers),
              domain: range.domain && inNumbers(range.domain),
            },
          ]
        : [],
    );
    return {
      classes: [...classes].map(spell),
      roles: [...roles].map(spell),
      dataProperties: [...dataProperties].map(spell),
      shapes,
      individuals: individuals.size,
      axioms: ontology.axioms.length,
      mappings: ontology.mappings?.length ?? 0,
    };
  },

  async query(reasoner, { query, top, minDegree }, control) {
    const parsed = await readQuery(query, reasoner.ontology);
    const result = await reasoner.query(parsed, { ...control, top, minDegree });
    const asJson = (answer: QueryAnswer) => answerAsJson(answer, reasoner.ontology);
    return {
      variables: result.variables,
      parts: result.parts,
      answers: result.answers.map(asJson),
      complete: result.complete,
      possible: result.complete ? undefined : result.possible.map(asJson),
      ...scopeAsJson(result.scope),
    };
  },

  async explain(reasoner, request, control) {
    const { holds, answer, axioms, derivation, possible, scope } = await reasoner.explain(
      subjectOf(request, reasoner.ontology),
      control,
    );
    return {
      holds,
      answer: answer && answerAsJson(answer, reasoner.ontology),
      axioms: axioms.map(({ axiom, text }) => ({ ...axiom.origin, text })),
      derivation,
      possible: possible?.map((open) => answerAsJson(open, reasoner.ontology)),
      ...scopeAsJson(scope),
    };
  },

  async classify(reasoner, _request, control) {
    const { subsumptions, unsatisfiable, complete, possible, scope } = await reasoner.classify(control);
    const spell = spellerOf(reasoner.ontology);
    const classes = new Set(subsumptions.concat(possible ?? []).flatMap((pair) => [pair.sub, pair.super]));
    return {
      subsumptions: inclusionsAsJson(subsumptions),
      unsatisfiable: unsatisfiable.map(nameOf),
      complete,
      possible: possible && inclusionsAsJson(possible),
      shown: Object.fromEntries([...classes, ...unsatisfiable].map((iri) => [nameOf(iri), spell(iri)])),
      ...scopeAsJson(scope),
    };
  },

  async compile(reasoner, { format = "turtle" }, control) {
    const compiled = await compile(await reasoner.loaded(control), control);
    return { format, text: await compiled.text(format, control), ...scopeAsJson(compiled.scope) };
  },

  async export(reasoner, { format = "turtle" }, control) {
    return { format, text: await exportOntology(await reasoner.loaded(control), { ...control, format }) };
  },
};

/** It rejects only if the control's signal stops it: any other failure is a `Refusal`. */
export async function respond<Name extends Operation>(
  reasoner: Reasoner,
  operation: Name,
  request: unknown,
  control: Omit<Control, "onWarning"> = {},
): Promise<Reply<Name>> {
  const warnings: LocatedProblem[] = [];
  const onWarning = (warning: Problem): void => void warnings.push(locatedProblem(warning));
  try {
    const result = await HANDLERS[operation](reasoner, checked(operation, request), { ...control, onWarning });
    return { ...result, warnings };
  } catch (error) {
    if (control.signal?.aborted && error === control.signal.reason) throw error;
    return refusalOf(error);
  }
}
