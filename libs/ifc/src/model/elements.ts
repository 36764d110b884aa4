/** The model's elements that may belong to a system of ducts, and what its relations say of them. */
import { scaled, type Vector } from '#geometry';
import { DUCT, type Kind, kindOf } from './classes.js';
import type { IfcModel } from './ifc-model.js';

export interface Identity {
  /** The entity's number in the file. */
  id: number;
  globalId: string;
  /** In Revit, the element's id. */
  tag: string;
  name: string;
}

export interface IfcPort {
  position: Vector;
  /** Along the duct, though exporters differ on whether it points in or out. */
  axis: Vector;
}

export interface Element extends Identity {
  kind: Kind;
  isFlexible: boolean;
  systemName: string | null;
  /** The room or storey that the model puts it in. */
  containerId: number | null;
  ports: IfcPort[];
}

/** Two elements whose ports are connected. */
export interface Connection {
  elements: [Element, Element];
  port: IfcPort | null;
}

export interface Inventory {
  elements: Element[];
  connections: Connection[];
  pipework: Identity[];
}

/** What each entity on one side of a class of relations is related to. */
function related(model: IfcModel, relation: string, many: string, one: string): Map<number, number> {
  const partners = new Map<number, number>();
  for (const entity of model.entitiesOf(relation)) {
    const [partner] = entity.ids(one);
    if (partner !== undefined) for (const id of entity.ids(many)) partners.set(id, partner);
  }
  return partners;
}

function systemNames(model: IfcModel): Map<number, string> {
  const names = new Map<number, string>();
  for (const relation of model.entitiesOf('IfcRelAssignsToGroup')) {
    const [groupId] = relation.ids('RelatingGroup');
    if (groupId === undefined || !model.classOf(groupId).endsWith('System')) continue;
    const name = model.entity(groupId).text('Name');
    if (name) for (const id of relation.ids('RelatedObjects')) names.set(id, name);
  }
  return names;
}

function connectionsOf(model: IfcModel, elements: Map<number, Element>, metresPerUnit: number): Connection[] {
  const ownerIds = new Map([
    ...related(model, 'IfcRelNests', 'RelatedObjects', 'RelatingObject'),
    ...related(model, 'IfcRelConnectsPortToElement', 'RelatingPort', 'RelatedElement'),
  ]);
  const ports = new Map<number, { owner: Element; port: IfcPort | null }>();
  for (const id of model.idsOf('IfcDistributionPort')) {
    const owner = elements.get(ownerIds.get(id) ?? NaN);
    if (!owner) continue;
    const entity = model.entity(id);
    if (['PIPE', 'CABLE', 'CABLECARRIER'].includes(entity.text('PredefinedType'))) continue;
    const placement = entity.ids('ObjectPlacement').map((placementId) => model.placement(placementId))[0];
    const port = placement
      ? { position: scaled(placement.origin, metresPerUnit), axis: placement.axes[2] }
      : null;
    if (port) owner.ports.push(port);
    ports.set(id, { owner, port });
  }
  // Revit can write one connection twice, with a second pair of ports.
  const connections = new Map<string, Connection>();
  for (const relation of model.entitiesOf('IfcRelConnectsPorts')) {
    const [a, b] = ['RelatingPort', 'RelatedPort'].map((side) => ports.get(relation.ids(side)[0]));
    if (!a || !b || a.owner === b.owner) continue;
    const pair = [a.owner.id, b.owner.id].sort().join();
    if (!connections.has(pair))
      connections.set(pair, { elements: [a.owner, b.owner], port: a.port ?? b.port });
  }
  return [...connections.values()];
}

export function inventoryOf(model: IfcModel, metresPerUnit: number): Inventory {
  const typeIds = related(model, 'IfcRelDefinesByType', 'RelatedObjects', 'RelatingType');
  const containerIds = related(
    model,
    'IfcRelContainedInSpatialStructure',
    'RelatedElements',
    'RelatingStructure',
  );
  const systems = systemNames(model);
  const elements = new Map<number, Element>();
  const pipework: Identity[] = [];
  for (const id of [...model.idsOf('IfcDistributionElement'), ...model.idsOf('IfcBuildingElementProxy')]) {
    const typeId = typeIds.get(id);
    const kind = kindOf(model.classOf(id), typeId === undefined ? undefined : model.classOf(typeId));
    if (kind === 'other trade') continue;
    const entity = model.entity(id);
    const identity = {
      id,
      globalId: entity.text('GlobalId') || `#${id}`,
      tag: entity.text('Tag'),
      name: entity.text('Name'),
    };
    if (kind === 'pipework') {
      pipework.push(identity);
      continue;
    }
    const isDuct = kind.role === 'duct';
    const words = isDuct
      ? [entity, model.entity(typeId)]
          .flatMap((source) => ['Name', 'ObjectType', 'PredefinedType'].map((name) => source.text(name)))
          .join(' ')
      : '';
    elements.set(id, {
      ...identity,
      // Revit's names start with its category, even where it writes no type.
      kind: /\bduct\b/i.test(words) ? DUCT : kind,
      isFlexible: /flex/i.test(words),
      systemName: systems.get(id) ?? null,
      containerId: containerIds.get(id) ?? null,
      ports: [],
    });
  }
  return {
    elements: [...elements.values()],
    connections: connectionsOf(model, elements, metresPerUnit),
    pipework,
  };
}
