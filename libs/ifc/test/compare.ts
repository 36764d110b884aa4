/** Writes a building of known ducts as IFC, imports it, and measures the layouts against the truth. */
import { expect } from 'vitest';
import { placeLayout } from '#drawing';
import { between, distanceBetween, meanOf, type Vector } from '#geometry';
import { type IfcImport, type ImportedSpec, importIfc } from '#ifc';
import { layoutCaseAt, type LayoutSpec, resolveDraftSpec } from '#sweep';
import { Building, type ExportOptions, type Run, writeIfc } from '../../../e2e/support/ifc/index.js';

export const imported = (building: Building, options: Partial<ExportOptions> = {}) =>
  importIfc(writeIfc(building, options));

export const layoutOf = (spec: ImportedSpec) => layoutCaseAt(resolveDraftSpec(spec) as LayoutSpec, 0).layout;

/** How far the worst point is out, once the first set is moved and turned about the vertical onto the second. */
function worstMisfitM(points: Vector[], truths: Vector[]): number {
  const [ours, theirs] = [points, truths].map((set) => set.map((point) => between(meanOf(set), point)));
  const sum = (term: (a: Vector, b: Vector) => number) =>
    ours.reduce((total, point, index) => total + term(point, theirs[index]), 0);
  const angle = Math.atan2(
    sum((a, b) => a[0] * b[1] - a[1] * b[0]),
    sum((a, b) => a[0] * b[0] + a[1] * b[1]),
  );
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return Math.max(
    0,
    ...ours.map(([x, y, z], index) =>
      distanceBetween([x * cos - y * sin, x * sin + y * cos, z], theirs[index]),
    ),
  );
}

/** Imports the building without its rooms, so that each grille is named by its tag and can be matched. */
export async function compared(building: Building, options: Partial<ExportOptions> = {}) {
  const { storeys, parts, truth } = building;
  const result = await importIfc(writeIfc({ storeys, parts, rooms: [] }, options));
  const positions = new Map(truth.terminals.map(({ tag, position }) => [`terminal ${tag}`, position]));
  const misfitsM = result.layouts.map((spec) => {
    const grilles = placeLayout(layoutOf(spec)).flatMap(({ step, inlet }) =>
      step.kind === 'grille' ? [{ at: inlet.centre, truth: positions.get(step.name) as Vector }] : [],
    );
    return worstMisfitM(
      grilles.map(({ at }) => at),
      grilles.map(({ truth }) => truth),
    );
  });
  return {
    ...result,
    truth: { ...truth.summary, duct_length_m: expect.closeTo(truth.summary.duct_length_m, 2) },
    worstGrilleM: Math.max(...misfitsM),
  };
}

/** A building of whatever the function lays. */
export function built(lay: (building: Building) => unknown): Building {
  const building = new Building();
  lay(building);
  return building;
}

export const toGrille = (run: Run): Run => run.duct(1).terminal();

/** A layout on one line: without labels, quotes, the unit of ducts' lengths, or the front of generated tags. */
export const outline = ({ layout }: ImportedSpec): string =>
  JSON.stringify(layout, (key, value) => (key === 'label' ? undefined : value))
    .replace(/"|terminal 7000/g, '')
    .replace(/\{duct:([\d.]+) m\}/g, '$1')
    .replace(/[:,]/g, '$& ');

/** The tags of the elements that the notice with these words lists. */
export function tagsUnder({ notices }: IfcImport, words: string): string[] {
  const lists = notices.filter((notice) => notice.includes(words));
  return lists.flatMap((notice) => [...notice.matchAll(/\((\d{6})\)/g)].map(([, tag]) => tag));
}

export const tagsOf = ({ parts }: Building, ...families: string[]): string[] =>
  parts.filter(({ family }) => families.includes(family)).map(({ tag }) => tag);
