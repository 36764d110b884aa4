/** An IFC file → elements → joined pieces → systems → layouts. */
import { countOf, InputError } from '#input';
import { resolveDraftSpec } from '#sweep';
import { ifcTextOf, NO_DUCTS } from './file.js';
import { connect } from './joints/connect.js';
import { ductworkOf } from './joints/ductwork.js';
import { originalsOf } from './joints/duplicates.js';
import { type Piece, pieceOf } from './joints/piece.js';
import { type Element, type Inventory, inventoryOf } from './model/elements.js';
import { IfcModel } from './model/ifc-model.js';
import { roomFinder } from './model/rooms.js';
import { lengthUnitOf, METRE } from './model/units.js';
import { distinct, grilleNamesOf, systemNameOf, TRANSMITTER_NAME } from './network/names.js';
import { ductLengthM, type Node, nodesOf } from './network/nodes.js';
import { type System, systemsOf } from './network/systems.js';
import { transmitterNodes } from './network/transmitter.js';
import { clipped, Notices } from './notices.js';
import { bodyReader } from './shape/body.js';
import { Measures } from './steps/measures.js';
import { layoutOf } from './steps/walk.js';
import type { DuctSummary, IfcImport, ImportedSpec, ImportOptions, ImportProgress } from './types.js';

const STAGES: Record<ImportProgress['stage'], [from: number, to: number]> = {
  reading: [0, 0.35],
  measuring: [0.35, 0.8],
  connecting: [0.8, 1],
};

/** Of the reading, the share that is web-ifc's parsing. The rest goes on listing the elements. */
const PARSING_SHARE = 0.6;

type Report = (stage: ImportProgress['stage'], share: number) => void;

/** Tells of each whole per cent once, and never goes back. */
function reporter({ onProgress }: ImportOptions): Report {
  let told = -1;
  return (stage, share) => {
    const [from, to] = STAGES[stage];
    const percent = Math.floor(100 * (from + share * (to - from)));
    if (percent <= told) return;
    told = percent;
    onProgress?.({ stage, share: percent / 100 });
  };
}

const elementsOf = (nodes: Node[]): Set<Element> => new Set(nodes.map(({ piece }) => piece.element));

function summaryOf(nodes: Node[]): DuctSummary {
  const roles = [...elementsOf(nodes)].map(({ kind }) => kind.role);
  const count = (role: string): number => roles.filter((other) => other === role).length;
  return {
    ducts: count('duct'),
    duct_length_m: Number(nodes.reduce((sum, node) => sum + ductLengthM(node), 0).toFixed(3)),
    fittings: count('fitting'),
    terminals: count('terminal'),
  };
}

function leftOut(
  { pipework, missing }: Inventory,
  originals: Map<Element, Piece>,
  kept: Set<Element>,
): string[] {
  const notices = new Notices();
  for (const [element, original] of originals) {
    const { air, role } = element.kind;
    if (kept.has(element)) continue;
    if (kept.has(original.element)) notices.add('duplicate', element);
    else if (air !== 'unknown') notices.add('stray', element);
    else if (role !== 'equipment') notices.add('unknown', element);
  }
  for (const element of missing) notices.add('missing', element);
  for (const pipe of pipework) notices.add('pipework', pipe);
  return notices.sentences();
}

/** A real system can be past a layout's limits. It is given all the same, to be cut down. */
function refusalsOf(spec: ImportedSpec): string[] {
  try {
    resolveDraftSpec(spec);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [`It cannot be run as it is. ${error.message.split('\n')[0]}`];
  }
}

function noDuctsError({ elements, pipework }: Inventory): InputError {
  const ducts = elements.filter(({ kind }) => kind.role === 'duct' && kind.air === 'certain');
  if (ducts.length > 0)
    return new InputError(
      `The model has ${countOf(ducts.length, 'duct')}, but none has a shape that could be measured. The first is ${ducts[0].globalId}. Export it again, with its geometry.`,
    );
  return new InputError(pipework.length > 0 ? NO_DUCTS.replace('no ducts', 'pipes, but no ducts') : NO_DUCTS);
}

function importModel(model: IfcModel, options: ImportOptions, report: Report): IfcImport {
  const statedUnit = lengthUnitOf(model);
  const unit = statedUnit ?? METRE;
  const inventory = inventoryOf(model, unit.metres, (share) =>
    report('reading', PARSING_SHARE + share * (1 - PARSING_SHARE)),
  );
  const bodyOf = bodyReader(model, unit.meshScale);
  const pieces = inventory.elements.map((element, index, all) => {
    report('measuring', index / all.length);
    return pieceOf(element, bodyOf(element.id));
  });

  report('connecting', 0);
  const found = new Notices();
  const originals = originalsOf(pieces);
  connect(originals, inventory.connections, found);
  report('connecting', 0.4);
  const systems = systemsOf(nodesOf(ductworkOf([...new Set(originals.values())], found), found))
    .map((system): System & { summary: DuctSummary } => ({ ...system, summary: summaryOf(system.nodes) }))
    .filter(({ summary }) => summary.ducts > 0)
    .sort((a, b) => b.summary.duct_length_m - a.summary.duct_length_m);
  if (systems.length === 0) throw noDuctsError(inventory);

  const names = distinct(systems.map(({ nodes }) => systemNameOf(nodes)));
  const transmitters = transmitterNodes(systems, options.transmitter);
  const [measures, roomOf] = [new Measures(unit.units), roomFinder(model, bodyOf)];
  const source = options.filename ? clipped(options.filename.replace(/[\s\p{Cc}]+/gu, ' ')) : 'an IFC model';
  const imported = systems.map((system, index) => {
    report('connecting', 0.7 + (0.3 * index) / systems.length);
    const [name, node, notices] = [names[index], transmitters.at(index), new Notices()];
    notices.adopt(found, elementsOf(system.nodes));
    const transmitter = node ? { name: TRANSMITTER_NAME, node } : null;
    const layout = layoutOf(system, {
      measures,
      notices,
      grilleNames: grilleNamesOf(system.nodes, roomOf),
      transmitter,
    });
    const spec = { name, description: `Imported from ${source}.`, layout };
    return {
      spec,
      system: { name, ...system.summary, notices: [...refusalsOf(spec), ...notices.sentences()] },
    };
  });

  const nodes = systems.flatMap((system) => system.nodes);
  return {
    layouts: imported.map(({ spec }) => spec),
    systems: imported.map(({ system }) => system),
    notices: [
      ...(statedUnit ? [] : ['The file names no unit of length, so it is read in metres.']),
      ...imported.flatMap(({ system }) => system.notices.map((notice) => `${system.name}: ${notice}`)),
      ...leftOut(inventory, originals, elementsOf(nodes)),
    ],
    summary: summaryOf(nodes),
  };
}

/** Takes an .ifc or .ifczip file. It keeps its thread busy until it is done. */
export async function importIfc(file: Uint8Array, options: ImportOptions = {}): Promise<IfcImport> {
  const text = ifcTextOf(file);
  const report = reporter(options);
  report('reading', 0);
  const model = await IfcModel.open(text, (share) => report('reading', share * PARSING_SHARE));
  try {
    return importModel(model, options, report);
  } finally {
    model.close();
  }
}
