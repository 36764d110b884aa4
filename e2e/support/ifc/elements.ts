import { FAMILIES } from './families.js';
import { boxOf, jointTubes, type Mesh, meshOf } from './meshes.js';
import type { Part } from './model.js';
import type { Container, Project } from './project.js';
import { extrudedAcross, extrudedAhead, faceted, type Solid } from './solids.js';
import { type Frame, frameIn, levelAt, pointIn } from './space.js';
import { globalIdOf, list, text } from './step-file.js';

const TOKEN_M = 0.05;

export interface Element {
  reference: string;
  placement: string;
  /** Of the placement, in the building's axes. */
  frame: Frame;
  type: string;
}

/** Writes parts as elements. Those of one shape share a type, and map its geometry. */
export class ElementWriter {
  private readonly types = new Map<string, { type: string; map?: string }>();

  constructor(private readonly project: Project) {}

  write(part: Part, container: Container): Element {
    const { project } = this;
    const { file, options } = project;
    const family = FAMILIES[part.family];
    const isSegment = part.lengthM !== undefined;
    // Revit places a duct at its storey's origin, and a fitting where it stands.
    const frame = isSegment ? container.frame : part.tubes[0][0].frame;
    const { type, map } = this.typeOf(part, isSegment ? [] : this.drawnMeshesOf(part, frame));
    const solids = isSegment ? this.segmentSolids(part, frame) : map ? [this.mapped(map)] : [];
    const shape = solids.length > 0 ? project.shape(solids) : '$';
    const placement = file.placement(container.placement, frameIn(container.frame, frame));
    const typeName = `${family.names[options.language]}:Standard`;
    const reference = file.add(
      options.schema === 'IFC4' ? family.ifc4 : family.ifc2x3,
      text(globalIdOf(part.tag)),
      project.owner,
      text(part.name ?? `${typeName}:${part.tag}`),
      '$',
      text(typeName),
      placement,
      shape,
      text(part.tag),
      ...(options.schema === 'IFC4' || part.family === 'proxy' ? ['$'] : []),
    );
    return { reference, placement, frame, type };
  }

  private drawnMeshesOf(part: Part, frame: Frame): Mesh[] {
    const { fittings } = this.project.options;
    const meshes = this.meshesOf(part, frame);
    if (fittings === 'modelled' || FAMILIES[part.family].role !== 'fitting') return meshes;
    const points = meshes.flatMap((mesh) => mesh.points);
    return fittings === 'none' ? [] : [boxOf(points, fittings === 'token' ? TOKEN_M : undefined)];
  }

  private meshesOf(part: Part, frame: Frame): Mesh[] {
    const { joints, walls } = this.project.options;
    const tubes = [
      ...part.tubes,
      ...(FAMILIES[part.family].role === 'fitting' ? jointTubes(part, joints) : []),
    ];
    return tubes.map((tube) => {
      const { points, faces } = meshOf(tube, part.family === 'cap' ? 'solid' : walls);
      return { points: points.map((point) => pointIn(frame, point)), faces };
    });
  }

  private solidsOf(meshes: Mesh[]): Solid[] {
    const { file, options } = this.project;
    return meshes.map((mesh) => faceted(file, mesh, options.meshes, options.walls !== 'surface'));
  }

  private segmentSolids(part: Part, frame: Frame): Solid[] {
    const {
      file,
      options: { ducts, walls },
    } = this.project;
    if (part.family === 'flexible' || ducts === 'mesh' || walls === 'surface') {
      return this.solidsOf(this.meshesOf(part, frame));
    }
    const {
      tubes: [[{ frame: inBuilding, section }]],
      lengthM = 0,
    } = part;
    const start = frameIn(frame, inBuilding);
    return ducts === 'revit' && walls === 'solid' && section.shape === 'rectangular'
      ? [extrudedAcross(file, start, section, lengthM)]
      : [extrudedAhead(file, start, section, lengthM, walls === 'sheet')];
  }

  private typeOf({ family }: Part, meshes: Mesh[]): { type: string; map?: string } {
    const micrometres = meshes.flatMap(({ points }) =>
      points.flat().map((metres) => Math.round(metres * 1e6)),
    );
    const key = `${family} ${micrometres.join()}`;
    const known = this.types.get(key);
    if (known) return known;

    const { project } = this;
    const { file } = project;
    const map =
      meshes.length > 0
        ? file.add(
            'REPRESENTATIONMAP',
            file.axes(levelAt([0, 0, 0])),
            project.representation(this.solidsOf(meshes)),
          )
        : undefined;
    const { ifc4, names } = FAMILIES[family];
    const name = text(`${names[project.options.language]}:Standard`);
    const type = project.add(`${ifc4}TYPE`, name, '$,$,$', map ? list([map]) : '$', '$,$,.NOTDEFINED.');
    this.types.set(key, { type, map });
    return { type, map };
  }

  private mapped(map: string): Solid {
    const { file } = this.project;
    const unmoved = file.add('CARTESIANTRANSFORMATIONOPERATOR3D', '$,$', file.point([0, 0, 0]), '1.,$');
    return { kind: 'MappedRepresentation', item: file.add('MAPPEDITEM', map, unmoved) };
  }
}
