import { type Element, ElementWriter } from './elements.js';
import { type Model, type Part, type Port, roomAt } from './model.js';
import { type ExportOptions, LIKE_REVIT } from './options.js';
import { Project } from './project.js';
import { rectangular } from './sections.js';
import { extrudedUp } from './solids.js';
import { frameIn, levelAt, rightOf, scaled } from './space.js';
import { list, text } from './step-file.js';

/** More than one wall and the file's last lines take. */
const WALL_BYTES = 2000;

/** The elements that each relation gathers, by what they are related to. */
class Groups extends Map<string, string[]> {
  add(key: string, ...members: string[]): void {
    if (!this.has(key)) this.set(key, []);
    this.get(key)?.push(...members);
  }
}

/** A port's z axis is the way of the flow: into its element at an inlet, and out of it at an outlet. */
function writePorts(project: Project, part: Part, element: Element, written: Map<Port, string>): string[] {
  const { file, options } = project;
  if (options.ports === 'none') return [];
  const ports = part.ports.filter(({ mate }) => mate || options.ports !== 'attached');
  const references = ports.map((port) => {
    const { frame, isInlet, mate } = port;
    const axes = { at: frame.at, ahead: rightOf(frame), up: scaled(frame.ahead, isInlet ? -1 : 1) };
    const reference = project.add(
      'DISTRIBUTIONPORT',
      text(`${isInlet ? 'In' : 'Out'}Port_${part.tag}`),
      "'Flow',$",
      file.placement(element.placement, frameIn(element.frame, axes)),
      '$',
      isInlet ? '.SINK.' : '.SOURCE.',
      ...(options.schema === 'IFC4' ? ['$', '$'] : []),
    );
    written.set(port, reference);
    if (options.ports !== 'nested')
      project.add('RELCONNECTSPORTTOELEMENT', '$,$', reference, element.reference);
    const other = mate && written.get(mate);
    if (other && options.ports !== 'unconnected')
      project.add('RELCONNECTSPORTS', '$,$', reference, other, '$');
    return reference;
  });
  if (options.ports === 'nested') project.add('RELNESTS', '$,$', element.reference, list(references));
  return references;
}

function padWithWalls(project: Project): void {
  const {
    file,
    options,
    storeys: [storey],
  } = project;
  for (let index = 0; file.byteCount + WALL_BYTES < options.padToBytes; index++) {
    const base = levelAt([-10 - 4.1 * (index % 500), 3.3 * Math.floor(index / 500), 0]);
    const shape = project.shape([extrudedUp(file, levelAt([0, 0, 0]), rectangular(4, 0.2), 2.7)]);
    const placement = file.placement(storey.placement, base);
    const rest = options.schema === 'IFC4' ? '$,$' : '$';
    const wall = project.add('WALL', text(`Basic Wall:${index}`), '$,$', placement, shape, rest);
    project.property(wall, 'Pset_WallCommon', 'IsExternal', 'IFCBOOLEAN(.F.)');
    project.add('RELCONTAINEDINSPATIALSTRUCTURE', '$,$', list([wall]), storey.reference);
  }
}

export function writeIfc(model: Model, choices: Partial<ExportOptions> = {}): Buffer<ArrayBuffer> {
  const options = { ...LIKE_REVIT, ...choices };
  if (options.schema === 'IFC2X3' && options.meshes !== 'brep') throw new Error('Face sets need IFC4');
  const project = new Project(model, options);
  const elements = new ElementWriter(project);
  const [contents, types, systems] = [new Groups(), new Groups(), new Groups()];
  const writtenPorts = new Map<Port, string>();

  for (const part of model.parts) {
    const { at } = part.ports[0].frame;
    const room = part.family === 'terminal' && options.terminalsIn === 'room' && roomAt(model.rooms, at);
    const container = (room && project.rooms.get(room)) || project.storeyAt(at[2]);
    const element = elements.write(part, container);
    const ports = writePorts(project, part, element, writtenPorts);
    contents.add(container.reference, element.reference);
    types.add(element.type, element.reference);
    if (part.system !== undefined) systems.add(part.system, element.reference, ...ports);
  }

  for (const [container, members] of contents)
    project.add('RELCONTAINEDINSPATIALSTRUCTURE', '$,$', list(members), container);
  for (const [type, members] of types) project.add('RELDEFINESBYTYPE', '$,$', list(members), type);
  for (const [name, members] of systems) {
    project.add('RELASSIGNSTOGROUP', '$,$', list(members), '$', project.add('SYSTEM', text(name), '$,$'));
  }
  padWithWalls(project);
  return project.finish();
}
