/** The elements' ports, and which of them are connected. */
import { distanceBetween, scaled, type Vector } from '#geometry';
import type { Element } from './elements.js';
import type { IfcModel } from './ifc-model.js';

export interface IfcPort {
  position: Vector;
  /** Along the duct, though exporters differ on whether it points in or out. */
  axis: Vector;
}

/** Two elements whose ports are connected, or lie in one place. */
export interface Connection {
  elements: [Element, Element];
  port: IfcPort | null;
  /** The file does not say that they are connected. */
  isGuessed: boolean;
}

interface OwnedPort {
  owner: Element;
  port: IfcPort | null;
}

/** More than this in one place were never given their places. */
const MOST_PORTS_IN_A_PLACE = 6;

function portsOf(
  model: IfcModel,
  elements: Map<number, Element>,
  metresPerUnit: number,
): Map<number, OwnedPort> {
  const ownerIds = new Map([
    ...model.related('IfcRelNests', 'RelatedObjects', 'RelatingObject'),
    ...model.related('IfcRelConnectsPortToElement', 'RelatingPort', 'RelatedElement'),
  ]);
  const ports = new Map<number, OwnedPort>();
  for (const id of model.idsOf('IfcDistributionPort')) {
    const owner = elements.get(ownerIds.get(id) ?? NaN);
    if (!owner) continue;
    const entity = model.entity(id);
    if (['PIPE', 'CABLE', 'CABLECARRIER'].includes(entity.text('PredefinedType'))) continue;
    const placement = model.placementOf(entity);
    const port = placement && { position: scaled(placement.origin, metresPerUnit), axis: placement.axes[2] };
    ports.set(id, { owner, port });
  }
  return ports;
}

/** To the centimetre. The odd offset keeps round coordinates away from a cell's edge. */
function byPlace(ports: Iterable<OwnedPort>): OwnedPort[][] {
  const places = new Map<string, OwnedPort[]>();
  for (const owned of ports) {
    const key = owned.port?.position.map((valueM) => Math.floor(100 * valueM + 0.4321)).join();
    if (key && !places.get(key)?.push(owned)) places.set(key, [owned]);
  }
  return [...places.values()];
}

export const liesAt = (port: IfcPort | null, point: Vector): boolean =>
  port !== null && distanceBetween(port.position, point) < 0.01;

/** Also gives each element its ports. */
export function connectionsOf(
  model: IfcModel,
  elements: Map<number, Element>,
  metresPerUnit: number,
): Connection[] {
  const ports = portsOf(model, elements, metresPerUnit);
  const places = byPlace(ports.values());
  for (const place of places)
    for (const owned of place)
      if (place.length > MOST_PORTS_IN_A_PLACE) owned.port = null;
      else owned.owner.ports.push(owned.port as IfcPort);

  const stated = model
    .entitiesOf('IfcRelConnectsPorts')
    .map((relation) =>
      ['RelatingPort', 'RelatedPort'].flatMap((side) => ports.get(relation.ids(side)[0]) ?? []),
    );
  const connected = new Set(stated.flat());
  const guessed = places.filter((place) => !place.some((owned) => connected.has(owned)));
  return [...stated, ...guessed].flatMap((pair, index): Connection | [] => {
    if (pair.length !== 2) return [];
    const [a, b] = pair;
    return { elements: [a.owner, b.owner], port: a.port ?? b.port, isGuessed: index >= stated.length };
  });
}
