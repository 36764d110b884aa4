/** What the import guessed, approximated or left out, and of which elements. */
import { formatCount } from '#input';
import type { Identity } from './model/elements.js';

const TOPICS = {
  obstacle:
    'The radio loss of this equipment is yours to give. Each is an obstacle with "loss_db: unknown", which counts as 0 dB',
  flexible: 'Flexible ducts are taken as smooth metal, with rounded bends. Give their "loss_db_per_m"',
  curved: 'Curved ducts are taken as straight lengths and elbows',
  untraced: 'The path of these ducts could not be followed, so each takes the shortest way between its ends',
  oval: 'Flat-oval and other odd sections are taken as rectangles of the same area and proportions',
  shapeless: 'These have no shape that shows their openings, so each is made to fit its neighbours',
  untyped: 'The file does not say whether these carry air or water. They are taken as ductwork',
  met: 'No connected ports join these to a neighbour, so they are joined where they meet',
  gap: 'These are connected by their ports, but do not meet in space. They are joined all the same',
  unjoined: 'These are connected by their ports, but no end or wall is left to join. They are left apart',
  endless:
    'No port or neighbour shows which sides of these ducts are their ends. Each is taken to be longer than wide',
  open: 'These have an end that meets nothing. It is taken as open',
  closed: 'These fittings meet one duct and show no other opening. They are taken as closed ends',
  step: 'The size changes here with no reducer, so an abrupt step is put in',
  kink: 'The direction changes here with no elbow, so a mitre is put in',
  offCentre: 'These reducers, branches or offsets are off the axis. They are taken as centred',
  odd: 'These fittings have no step of their own shape. Each is made up of the nearest elbows, tees and reducers',
  crowded: 'These branches are too close to the fitting before them, and are moved along the duct',
  rolled:
    'These turn between two of left, right, up and down. They are drawn as built, and computed as the nearest',
  onWall: 'These terminals sit on the wall of a duct. Each is a short branch of its own size',
  compartments:
    'The file does not show the inside of these units. Ducts that face each other are joined through them, and the others end there',
  manifold: 'The file does not show the inside of these boxes. All their ducts are joined by tees',
  ring: 'The ducts form a ring, which a "join" closes here',
  twistedRing: 'A ring closes here with its width and height exchanged, which is computed as a step in size',
  missing: 'The file is damaged: it refers to these elements, but does not hold them',
  duplicate: 'These lie exactly on another of their kind, and are left out',
  stray: 'These are joined to no duct, and are left out',
  unknown: 'The file does not say what these carry, and they are joined to no duct. They are left out',
  pipework: 'Pipes and their fittings are left out',
} as const;

export type Topic = keyof typeof TOPICS;

/** A building can have many thousands, and none is a duct. */
const MOST_PIPES_LISTED = 100;
const MOST_NAME_LENGTH = 120;

export const clipped = (name: string): string =>
  [...name].length > MOST_NAME_LENGTH ? `${[...name].slice(0, MOST_NAME_LENGTH - 1).join('')}…` : name;

/** Viewers find an element by its GlobalId, and Revit by its tag. */
const idOf = ({ globalId, tag }: Identity): string =>
  tag && tag !== globalId ? `${globalId} (${clipped(tag)})` : globalId;

export class Notices {
  private readonly elements = new Map<Topic, Set<Identity>>();

  add(topic: Topic, element: Identity): void {
    if (!this.elements.get(topic)?.add(element)) this.elements.set(topic, new Set([element]));
  }

  /** Takes over what others say of some elements. */
  adopt(others: Notices, concerned: ReadonlySet<Identity>): void {
    for (const [topic, elements] of others.elements)
      for (const element of concerned) if (elements.has(element)) this.add(topic, element);
  }

  /** One for each topic, the weightiest first. */
  sentences(): string[] {
    return (Object.keys(TOPICS) as Topic[]).flatMap((topic) => {
      const elements = [...(this.elements.get(topic) ?? [])].sort((a, b) => a.id - b.id);
      if (elements.length === 0) return [];
      const ids = elements.slice(0, topic === 'pipework' ? MOST_PIPES_LISTED : Infinity).map(idOf);
      const rest =
        elements.length > ids.length ? ` and ${formatCount(elements.length - ids.length)} more` : '';
      return `${TOPICS[topic]}: ${ids.join(', ')}${rest}.`;
    });
  }
}
