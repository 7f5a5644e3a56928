// Where conductors meet a lumped port, and the direction that this gives it. This file runs in the browser too.
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { minus, norm, plus, times, vectorAt, type Vector } from '../../math/vector.ts';

/** The edges along which one conductor meets the port. */
export type Contact = [Vector, Vector][];

/** Contacts whose middles are closer than this share of the port's size are concentric. */
const CONCENTRIC = 0.05;

export function middleOf([a, b]: [Vector, Vector]): Vector {
  return times(plus(a, b), 0.5);
}

/** Joins the edges, each a pair of nodes, that share a node. */
export function joinContacts(coordinates: ArrayLike<number>, edges: ArrayLike<number>[]): Contact[] {
  const places = new Map(edges.flatMap((edge, i) => [[edge[0], 2 * i] as const, [edge[1], 2 * i + 1] as const]));
  const ends = new DisjointSets(2 * edges.length);
  const setOf = (node: number): number => ends.find(places.get(node) as number);
  for (const edge of edges) ends.merge(setOf(edge[0]), setOf(edge[1]));
  const contacts = new Map<number, Contact>();
  for (const edge of edges) {
    const contact = contacts.get(setOf(edge[0])) ?? [];
    contact.push([vectorAt(coordinates, edge[0]), vectorAt(coordinates, edge[1])]);
    contacts.set(setOf(edge[0]), contact);
  }
  return [...contacts.values()];
}

/** Between the middles of the first and the last contact, towards the positive end of the nearest axis. */
export function directionBetween(contacts: Contact[], size: number): Vector | 'radial' {
  const [first, last] = [contacts[0], contacts[contacts.length - 1]].map((edges) => {
    const lengths = edges.map((edge) => norm(minus(...edge)));
    const moment = edges.map((edge, i) => times(middleOf(edge), lengths[i])).reduce(plus);
    return times(moment, 1 / lengths.reduce((a, b) => a + b));
  });
  const step = minus(last, first);
  if (norm(step) < CONCENTRIC * size) return 'radial';
  return times(step, Math.sign(step.reduce((a, b) => (Math.abs(b) > 1.001 * Math.abs(a) ? b : a))));
}
