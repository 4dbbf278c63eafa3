import { type ConceptOf, concept, type Degree } from "../fuzzy/concepts.js";
import { propertiesFor, testsValues } from "../fuzzy/filters.js";
import { lowerBoundsOf } from "../fuzzy/goals.js";
import type { Query } from "../fuzzy/queries.js";
import { entry } from "../support/collections.js";
import type { QueryBounds, QueryOptions } from "./back-end.js";
import type { QueryResult } from "./results.js";
import { isScored } from "./rows.js";
import type { Scope } from "./scope.js";
import type { Evaluate } from "./select/solutions.js";
import type { Session, SessionOptions } from "./session.js";

/** Each holds all that is known of the ontology once more. */
const MOST_VARIANTS = 4;

/** For a shape whose value is a constant. */
const NO_PROPERTY = "urn:crispify:vocabulary#constant";

const variants = new WeakMap<Session, Map<string, Session>>();

/** A session with other options, kept for the next query that needs them. */
function variantOf(session: Session, key: string, options: SessionOptions): Session {
  const known = variants.get(session) ?? new Map<string, Session>();
  variants.set(session, known);
  const variant = entry(known, key, () => session.another(session.ontology, { ...session.options, ...options }));
  for (const [oldest] of known) if (known.size > MOST_VARIANTS) known.delete(oldest);
  return variant;
}

export function resultOf({ variables, parts }: Query, { answers, possible }: QueryBounds, scope: Scope): QueryResult {
  const complete = possible.length === 0 && !scope.ignored;
  return { variables, ...(parts ? { parts } : {}), answers, complete, possible, scope };
}

/** Each shape of the query, on each property that gives it a value. */
const shapeConceptsOf = ({ rules }: Query): ConceptOf<"dataSome">[] =>
  rules.flatMap(({ atoms, shapes = [] }) =>
    shapes.flatMap(({ range, subject }) => {
      const properties = propertiesFor(subject, atoms);
      return (properties.length > 0 ? properties : [NO_PROPERTY]).map(
        (property) => concept({ kind: "dataSome", property, range }) as ConceptOf<"dataSome">,
      );
    }),
  );

/** Whether the session would choose the same degrees, and read the same numbers, if the ontology had this concept. */
function isAllowedFor(session: Session, shape: ConceptOf<"dataSome">): boolean {
  const { survey, regime, options } = session;
  if (options.extra?.concepts?.includes(shape)) return true;
  const areDegreesFixed = regime !== "finite" || (session.semantics.declared && survey.needs.has("arithmetic"));
  return areDegreesFixed && (shape.property === NO_PROPERTY || survey.features.close().has(shape.property));
}

const askedBy = ({ rules }: Query) => ({
  goals: lowerBoundsOf(
    rules.flatMap(({ atoms }) => atoms.flatMap((atom) => (atom.kind === "concept" ? [atom.concept] : []))),
  ),
});

/** The session whose degrees suit the query. Its shapes have a say in them, as they would have in the ontology. */
export function sessionFor(given: Session, query: Query, minDegree?: Degree): Session {
  let session = given;
  const { extra, semantics } = given.options;
  const announced = extra?.concepts ?? [];
  const shapes = semantics ? [] : [...new Set(shapeConceptsOf(query))].filter((own) => !isAllowedFor(given, own));
  if (shapes.length > 0) {
    const key = shapes
      .map(({ id }) => id)
      .sort()
      .join();
    session = variantOf(given, key, { extra: { ...extra, concepts: [...announced, ...shapes] } });
  }
  if (session.reals || !session.semantics.real) return session;
  // A score is arithmetic, which neither cuts nor order concepts do over all of [0,1]. Nor do the latter keep values.
  const hasShapes = query.rules.some((rule) => rule.shapes?.length);
  const readsValues = query.rules.some(
    (rule) => testsValues(rule) || rule.optionals?.some(({ atoms }) => atoms.length > 0),
  );
  const needsConstraints =
    isScored(query) || hasShapes || (readsValues && session.methods.choose(askedBy(query)) !== "cuts");
  if (needsConstraints) return variantOf(session, "real", { semantics: undefined, regime: "real" });
  // On a finite chain a threshold moves up to the next degree. Over all of [0,1] it has to become a degree itself.
  const known = extra?.degrees ?? [];
  const thresholds = [minDegree, ...query.rules.flatMap(({ atoms }) => atoms.map(({ threshold }) => threshold))];
  const degrees = [...new Set(thresholds)].filter((own) => own !== undefined).filter((own) => !known.includes(own));
  if (semantics || degrees.length === 0) return session;
  return variantOf(session, `degrees ${degrees.sort()}`, { extra: { ...extra, degrees: [...known, ...degrees] } });
}

/** Whether a back end's answers are the rows as they stand. */
const isPlain = ({ rules, parts, order, offset, limit }: Query): boolean =>
  !(parts ?? order ?? offset) &&
  limit === undefined &&
  rules.length > 0 &&
  rules.every((rule) => [rule.filters, rule.annotations, rule.tables, rule.optionals].every((own) => !own?.length));

async function bestOf(evaluate: Evaluate, query: Query, { top, minDegree }: QueryOptions): Promise<QueryBounds> {
  const { answers, possible } = await evaluate(query, { top, minDegree });
  return { answers: answers.slice(0, top), possible };
}

export async function answerQuery(given: Session, query: Query, options: QueryOptions = {}): Promise<QueryResult> {
  const session = sessionFor(given, query, options.minDegree);
  const evaluate: Evaluate = (core, own) => session.backEnd(askedBy(core)).query(core, own);
  try {
    const semantics = session.reals ? undefined : session.semantics;
    const bounds = isPlain(query)
      ? await bestOf(evaluate, query, options)
      : await (await import("./select/select.js")).selectAnswers(evaluate, query, session.ontology, {
          ...options,
          semantics,
        });
    return resultOf(query, bounds, session.scope("refutation", isScored(query) ? undefined : []));
  } catch (error) {
    // Work that stopped halfway may have left a variant unsound.
    variants.delete(given);
    throw error;
  }
}
