/** The model's elements that may belong to a system of ducts, and what its relations say of them. */
import { scaled, type Vector } from '#geometry';
import { DUCT, type Kind, kindOf } from './classes.js';
import type { IfcModel } from './ifc-model.js';
import { type Connection, connectionsOf, type IfcPort } from './ports.js';

export interface Identity {
  /** The entity's number in the file. */
  id: number;
  globalId: string;
  /** In Revit, the element's id. */
  tag: string;
  name: string;
}

export interface Element extends Identity {
  kind: Kind;
  isFlexible: boolean;
  systemName: string | null;
  /** The room or storey that the model puts it in. */
  containerId: number | null;
  /** Where it is placed, for one that has no shape. */
  origin: Vector | null;
  ports: IfcPort[];
}

export interface Inventory {
  elements: Element[];
  connections: Connection[];
  pipework: Identity[];
  /** Elements that the file refers to, but does not hold. */
  missing: Identity[];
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

export function inventoryOf(
  model: IfcModel,
  metresPerUnit: number,
  onShare: (share: number) => void,
): Inventory {
  const typeIds = model.related('IfcRelDefinesByType', 'RelatedObjects', 'RelatingType');
  const containerIds = model.related(
    'IfcRelContainedInSpatialStructure',
    'RelatedElements',
    'RelatingStructure',
  );
  const systems = systemNames(model);
  const elements = new Map<number, Element>();
  const pipework: Identity[] = [];
  const ids = [...model.idsOf('IfcDistributionElement'), ...model.idsOf('IfcBuildingElementProxy')];
  for (const [index, id] of ids.entries()) {
    onShare(index / ids.length);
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
    const placement = model.placementOf(entity);
    elements.set(id, {
      ...identity,
      // Revit's names start with its category, even where it writes no type.
      kind: /(?<!(cable|bus) )\bduct\b/i.test(words) ? DUCT : kind,
      isFlexible: /flex/i.test(words),
      systemName: systems.get(id) ?? null,
      containerId: containerIds.get(id) ?? null,
      origin: placement && scaled(placement.origin, metresPerUnit),
      ports: [],
    });
  }
  return {
    elements: [...elements.values()],
    connections: connectionsOf(model, elements, metresPerUnit),
    pipework,
    missing: [...new Set([...containerIds.keys(), ...typeIds.keys()])]
      .filter((id) => !model.has(id))
      .map((id) => ({ id, globalId: `#${id}`, tag: '', name: '' })),
  };
}
