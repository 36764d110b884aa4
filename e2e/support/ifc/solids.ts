import { type Mesh, SHEET_M } from './meshes.js';
import { FACETS, outline, rectangular, type Section } from './sections.js';
import { advanced, type Frame, rightOf, scaled, shifted } from './space.js';
import { list, type StepFile } from './step-file.js';

export type MeshFormat = 'brep' | 'triangles' | 'polygons';

export interface Solid {
  /** As a shape representation names it. */
  kind: string;
  item: string;
}

function profile(file: StepFile, section: Section, isHollow: boolean): string {
  const { shape, widthM, heightM } = section;
  if (shape === 'flat-oval') {
    const points = outline(section, FACETS).map((point) => file.point(point));
    return file.add(
      'ARBITRARYCLOSEDPROFILEDEF',
      '.AREA.,$',
      file.add('POLYLINE', list([...points, points[0]])),
    );
  }
  const [name, sizesM, cornerRadii] =
    shape === 'round' ? ['CIRCLE', [widthM / 2], []] : ['RECTANGLE', [widthM, heightM], ['$', '$']];
  return file.add(
    `${name}${isHollow ? 'HOLLOW' : ''}PROFILEDEF`,
    '.AREA.,$',
    file.add('AXIS2PLACEMENT2D', file.point([0, 0]), '$'),
    ...sizesM.map((sizeM) => file.length(sizeM)),
    ...(isHollow ? [file.length(SHEET_M), ...cornerRadii] : []),
  );
}

/** The profile lies in the frame's level plane, with its width ahead. */
export function extrudedUp(
  file: StepFile,
  base: Frame,
  section: Section,
  byM: number,
  isHollow = false,
): Solid {
  const attributes = [profile(file, section, isHollow), file.axes(base), file.direction([0, 0, 1])];
  return { kind: 'SweptSolid', item: file.add('EXTRUDEDAREASOLID', ...attributes, file.length(byM)) };
}

export function extrudedAhead(
  file: StepFile,
  start: Frame,
  section: Section,
  byM: number,
  isHollow: boolean,
): Solid {
  const base = { at: start.at, ahead: scaled(rightOf(start), -1), up: start.ahead };
  return extrudedUp(file, base, section, byM, isHollow);
}

/** Revit's way with a rectangular duct: the profile is its length by its width. */
export function extrudedAcross(
  file: StepFile,
  start: Frame,
  { widthM, heightM }: Section,
  lengthM: number,
): Solid {
  const base = shifted(advanced(start, lengthM / 2), 0, -heightM / 2);
  return extrudedUp(file, base, rectangular(lengthM, widthM), heightM);
}

export function faceted(
  file: StepFile,
  { points, faces }: Mesh,
  format: MeshFormat,
  isClosed: boolean,
): Solid {
  if (format === 'brep') {
    const corners = points.map((point) => file.point(point));
    const written = faces.map((face) => {
      const loop = file.add('POLYLOOP', list(face.map((corner) => corners[corner])));
      return file.add('FACE', list([file.add('FACEOUTERBOUND', loop, '.T.')]));
    });
    const shell = file.add(isClosed ? 'CLOSEDSHELL' : 'OPENSHELL', list(written));
    return isClosed
      ? { kind: 'Brep', item: file.add('FACETEDBREP', shell) }
      : { kind: 'SurfaceModel', item: file.add('SHELLBASEDSURFACEMODEL', list([shell])) };
  }
  const corners = file.add('CARTESIANPOINTLIST3D', list(points.map((point) => file.coordinates(point))));
  const closed = isClosed ? '.T.' : '.F.';
  const fromOne = (face: number[]): string => list(face.map((corner) => corner + 1));
  if (format === 'polygons') {
    const written = faces.map((face) => file.add('INDEXEDPOLYGONALFACE', fromOne(face)));
    return { kind: 'Tessellation', item: file.add('POLYGONALFACESET', corners, closed, list(written), '$') };
  }
  const triangles = faces.flatMap((face) =>
    face.slice(2).map((last, index) => [face[0], face[index + 1], last]),
  );
  return {
    kind: 'Tessellation',
    item: file.add('TRIANGULATEDFACESET', corners, '$', closed, list(triangles.map(fromOne)), '$'),
  };
}
