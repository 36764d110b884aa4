/** Draws the steps that are not duct or fitting. They keep their size on the page, but for an obstacle's length. */
import { dot, moved, type Point, scaled, towards } from '#geometry';
import type { ObstacleStep, ProbeWall, Step, Turn } from '#network';
import type { Camera } from './camera.js';
import { advanced, type PlacedStep, type Station } from './placement.js';
import { type Attributes, element, lineThrough, outlineOf, shifted } from './svg.js';
import type { Theme } from './theme.js';
import { hullAround, shading } from './walls.js';

export interface Pen {
  camera: Camera;
  theme: Theme;
  /** Below 1 where symbols are crowded. */
  symbolSize: number;
}

export interface StepSymbol {
  /** Its name in the key. */
  name: string;
  markup: string;
  centre: Point;
  radius: number;
  /** Whether it is drawn over all ducts, rather than among them. */
  isOnTop: boolean;
}

const SIDE_OF_WALL: Record<ProbeWall, Turn> = { top: 'up', bottom: 'down', left: 'left', right: 'right' };
/** From this |Γ| an end is drawn as closed. */
const CLOSED_FROM = 0.8;

function badge(
  name: string,
  centre: Point,
  radius: number,
  { symbolSize }: Pen,
  ...parts: string[]
): StepSymbol {
  const markup = shifted(centre, element('g', { transform: `scale(${symbolSize})` }, ...parts));
  return { name, markup, centre, radius: radius * symbolSize, isOnTop: true };
}

/** A band round the duct, from one distance along it to another, standing out from the wall. All in pixels. */
function collar(
  name: string,
  station: Station,
  rims: [along: number, outside: number][],
  paint: Attributes,
  { camera, symbolSize }: Pen,
): StepSymbol {
  const corners = rims.flatMap(([along, outside]) =>
    camera.rim(advanced(station, (along * symbolSize) / camera.pxPerMetre), outside * symbolSize),
  );
  return {
    name,
    markup: element('path', { d: outlineOf([hullAround(camera, corners)]), 'stroke-width': 0.9, ...paint }),
    centre: camera.project(station.centre),
    radius: Math.max(...camera.halfSizesPx(station)) + 3 * symbolSize,
    isOnTop: false,
  };
}

function probe(kind: 'transmitter' | 'receiver', wall: ProbeWall, station: Station, pen: Pen): StepSymbol {
  const { camera, theme, symbolSize } = pen;
  const side = SIDE_OF_WALL[wall];
  const toWallPx = camera.halfSizesPx(station)[side === 'left' || side === 'right' ? 0 : 1];
  const [foot, head] = [toWallPx * 0.6, toWallPx + 11 * symbolSize].map((px) =>
    camera.project(moved(station.centre, towards(station, side), px / camera.pxPerMetre)),
  );
  const symbol =
    kind === 'transmitter'
      ? badge(
          'Transmitter',
          head,
          8,
          pen,
          element('circle', { r: 8, fill: theme.transmitter, stroke: theme.paper }),
          element('circle', { r: 1.5, fill: '#fff' }),
          element('path', {
            d: 'M-3.2 -3.4A4.7 4.7 0 0 0 -3.2 3.4M3.2 -3.4A4.7 4.7 0 0 1 3.2 3.4',
            fill: 'none',
            stroke: '#fff',
            'stroke-width': 1.4,
            'stroke-linecap': 'round',
          }),
        )
      : badge(
          'Probe',
          head,
          6,
          pen,
          element('circle', { r: 5, fill: theme.paper, stroke: theme.ink, 'stroke-width': 1.4 }),
          element('circle', { r: 2 }),
        );
  const stem = element('path', { d: lineThrough([foot, head]), stroke: theme.ink, 'stroke-width': 1.4 });
  return { ...symbol, markup: stem + symbol.markup };
}

function end(gamma: number, outwards: Station, pen: Pen): StepSymbol {
  const { ink, paper, noSignal } = pen.theme;
  if (gamma === 0)
    return collar(
      'Open end',
      outwards,
      [
        [0, 0],
        [5, 3],
      ],
      { fill: paper, stroke: ink },
      pen,
    );
  const [name, fill] = Math.abs(gamma) >= CLOSED_FROM ? ['Closed end', ink] : ['Partly closed end', noSignal];
  return collar(
    name,
    outwards,
    [
      [0, 1.5],
      [2.5, 1.5],
    ],
    { fill, stroke: ink },
    pen,
  );
}

function grille(outwards: Station, pen: Pen): StepSymbol {
  const { camera, theme, symbolSize } = pen;
  return badge(
    'Grille',
    camera.project(advanced(outwards, (6 * symbolSize) / camera.pxPerMetre).centre),
    8,
    pen,
    element('rect', {
      x: -6,
      y: -6,
      width: 12,
      height: 12,
      rx: 1.5,
      fill: theme.paper,
      stroke: theme.ink,
      'stroke-width': 1.3,
    }),
    element('path', { d: 'M-3.6 -2.8h7.2M-3.6 0h7.2M-3.6 2.8h7.2', stroke: theme.ink, 'stroke-width': 1.1 }),
  );
}

function obstacle({ length_m = 0, is_loss_unknown }: ObstacleStep, inlet: Station, pen: Pen): StepSymbol {
  const { camera, theme, symbolSize } = pen;
  const half = Math.max(2.5, (length_m * camera.pxPerMetre) / 2 / symbolSize);
  const box = collar(
    'Obstacle',
    advanced(inlet, length_m / 2),
    [
      [-half, 2.5],
      [half, 2.5],
    ],
    is_loss_unknown
      ? { fill: theme.paper, stroke: theme.warning }
      : { fill: theme.obstacle, stroke: theme.outline },
    pen,
  );
  const sides = length_m > 0 ? shading([[inlet, advanced(inlet, length_m)]], camera, 2.5 * symbolSize) : '';
  if (!is_loss_unknown) return { ...box, markup: box.markup + sides, isOnTop: true };
  const sign = badge('Obstacle of unknown loss', box.centre, 6, pen, unknownSign(theme));
  return { ...sign, markup: box.markup + sides + sign.markup, radius: Math.max(box.radius, sign.radius) };
}

/** A duct that is seen end on, crossed as on a builder's plan. */
export function riser(station: Station, fill: string, { camera, theme }: Pen): StepSymbol {
  const rim = camera.rim(station, 2).map((corner) => camera.project(corner));
  const first = Math.floor(rim.length / 8);
  const corner = (quarter: number): Point => rim[first + (quarter * rim.length) / 4];
  const d = outlineOf([rim]) + lineThrough([corner(0), corner(2)]) + lineThrough([corner(1), corner(3)]);
  return {
    name: 'Riser or drop',
    markup: element('path', { d, fill, stroke: theme.ink, 'stroke-width': 1 }),
    centre: camera.project(station.centre),
    radius: Math.max(...camera.halfSizesPx(station)) + 3,
    isOnTop: true,
  };
}

export function isSeenEndOn({ step, inlet }: PlacedStep, { view, toEye }: Camera): boolean {
  return (
    view === 'plan' && step.kind === 'duct' && step.length_m > 0 && Math.abs(dot(inlet.ahead, toEye)) > 0.9999
  );
}

/** The first step of all faces backwards. */
export const outwardsOf = ({ inlet, previous }: PlacedStep): Station =>
  previous ? inlet : { ...inlet, ahead: scaled(inlet.ahead, -1) };

export function symbolOf(step: Step, outwards: Station, pen: Pen): StepSymbol | null {
  const { camera, theme } = pen;
  switch (step.kind) {
    case 'transmitter':
      // It must be found among hundreds of grilles.
      return probe(step.kind, step.wall, outwards, { ...pen, symbolSize: Math.max(pen.symbolSize, 0.75) });
    case 'receiver':
      return probe(step.kind, step.wall, outwards, pen);
    case 'grille':
      return grille(outwards, pen);
    case 'end':
      return end(step.gamma, outwards, pen);
    case 'obstacle':
      return obstacle(step, outwards, pen);
    case 'join': {
      const paint = { fill: theme.paper, stroke: theme.ink, 'stroke-width': 1.3 };
      const diamond = element('path', { d: 'M0 -5.5L5.5 0L0 5.5L-5.5 0Z', ...paint });
      return badge('Join', camera.project(outwards.centre), 6, pen, diamond);
    }
    default:
      return null;
  }
}

/** This and the next two are drawn round the origin. */
export function unknownSign({ warning, paper }: Theme): string {
  const d = 'M-1.9 -1.6A1.9 1.9 0 1 1 0.9 0.1Q0 0.5 0 1.3M0 3.3v0.01';
  return (
    element('circle', { r: 5.5, fill: warning }) +
    element('path', { d, fill: 'none', stroke: paper, 'stroke-width': 1.3, 'stroke-linecap': 'round' })
  );
}

export function warningSign({ warning, paper }: Theme): string {
  return (
    element('path', { d: 'M0 -5L5.5 4.5H-5.5Z', fill: warning, stroke: warning }) +
    element('path', { d: 'M0 -2V1.4M0 2.4V3.8', stroke: paper, 'stroke-width': 1.3 })
  );
}

export function problemRing({ error }: Theme, radius: number): string {
  return element('circle', {
    r: radius,
    fill: error,
    'fill-opacity': 0.15,
    stroke: error,
    'stroke-width': 1.8,
  });
}
