// The ways in which the variables of a query can lie in the least model: on named individuals, or in the trees of
// elements without a name that hang from them.
import type { Role } from "../../fuzzy/concepts.js";
import { inverseOf } from "../../owl/expressions.js";
import { reachable } from "../../support/collections.js";
import type { Terminology } from "./terminology.js";

export interface Link {
  readonly role: Role;
  readonly subject: string;
  readonly object: string;
}

/** The individual that a term stands for, or an element without a name that hangs anywhere from a role, or from none. */
export type Root = { readonly term: string } | { readonly role?: Role };

/** The element that these roles lead to from the root. */
export interface Place {
  readonly root: Root;
  readonly path: readonly Role[];
}

export interface Placement {
  readonly places: ReadonlyMap<string, Place>;
  /** Terms that must stand for one individual, because their trees meet. */
  readonly equalities: readonly (readonly [string, string])[];
}

export const isNamedPlace = ({ root, path }: Place): boolean => "term" in root && path.length === 0;

const named = (term: string): Place => ({ root: { term }, path: [] });

const isChild = ({ path }: Place, parent: Place): boolean =>
  path.length === parent.path.length + 1 && parent.path.every((role, at) => role === path[at]);

/** `fixed` are the terms that stand for individuals in any case: the constants and the answer variables. */
export function* placementsOf(
  { generators, roles }: Terminology,
  terms: readonly string[],
  fixed: readonly string[],
  links: readonly Link[],
): Generator<Placement> {
  const arcs = links.flatMap((link) => [
    link,
    { role: inverseOf(link.role), subject: link.object, object: link.subject },
  ]);
  const leadsDown = (role: Role, to: Place) => roles.below(role).has(to.path[to.path.length - 1]);

  function put({ places, equalities }: Placement, term: string, place: Place): Placement | undefined {
    const next = { places: new Map(places).set(term, place), equalities: [...equalities] };
    for (const { role, subject, object } of arcs) {
      const other = subject === term ? next.places.get(object) : undefined;
      if (!other || (isNamedPlace(place) && isNamedPlace(other))) continue;
      const isAdjacent = isChild(other, place)
        ? leadsDown(role, other)
        : isChild(place, other) && leadsDown(inverseOf(role), place);
      if (!isAdjacent) return undefined;
      if ("term" in place.root && "term" in other.root) next.equalities.push([place.root.term, other.root.term]);
    }
    return next;
  }

  /** Each way for a part of the query that nothing placed is linked to, with the terms that then have no name. */
  function* startsOf(part: readonly string[]): Generator<[string, Place, string[]]> {
    for (const [at, term] of part.entries()) {
      yield [term, named(term), part.slice(0, at)];
      for (const role of generators.keys()) yield [term, { root: { role }, path: [] }, []];
    }
    if (part.length === 1) yield [part[0], { root: {}, path: [] }, []];
  }

  function* nextTo(from: Place, { role, object }: Link): Generator<[string, Place, string[]]> {
    if (isNamedPlace(from)) yield [object, named(object), []];
    if (from.path.length > 0) yield [object, { root: from.root, path: from.path.slice(0, -1) }, []];
    for (const sub of roles.below(role).keys())
      if (generators.has(sub)) yield [object, { root: from.root, path: [...from.path, sub] }, []];
  }

  function* complete(placement: Placement, nameless: readonly string[]): Generator<Placement> {
    const { places } = placement;
    const open = terms.find((term) => !places.has(term));
    if (open === undefined) return yield placement;
    const arc = arcs.find(({ subject, object }) => places.has(subject) && !places.has(object));
    const neighbours = (term: string) => arcs.flatMap(({ subject, object }) => (subject === term ? [object] : []));
    const choices = arc ? nextTo(places.get(arc.subject) as Place, arc) : startsOf([...reachable([open], neighbours)]);
    for (const [term, place, more] of choices) {
      const next = nameless.includes(term) && isNamedPlace(place) ? undefined : put(placement, term, place);
      if (next) yield* complete(next, [...nameless, ...more]);
    }
  }

  yield* complete({ places: new Map(fixed.map((term) => [term, named(term)])), equalities: [] }, []);
}
