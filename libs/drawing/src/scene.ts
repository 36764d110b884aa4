/** The ducts themselves, with their symbols and labels: the drawing without its heading and legends. */
import type { LinkDetail, Step } from '#network';
import { type Camera, fitCamera, halfSizes, LEAST_DUCT_PX, stationsOf, type View } from './camera.js';
import { type Caption, captionOf } from './captions.js';
import type { Colouring } from './colouring.js';
import { FIGURE } from './figure.js';
import { drawFloor, floorUnder } from './floor.js';
import { LabelPlacer } from './labels.js';
import type { PlacedStep } from './placement.js';
import { clamp, type Point } from './plane.js';
import { distanceBetween, dot, moved, scaled, type Vector } from './space.js';
import { type Attributes, type Block, element, lineThrough, outlineOf, shifted, tooltip } from './svg.js';
import {
  isSeenEndOn,
  outwardsOf,
  type Pen,
  problemRing,
  riser,
  type StepSymbol,
  symbolOf,
} from './symbols.js';
import type { Theme } from './theme.js';
import { drawWalls, silhouetteOf } from './walls.js';
import { describeStep, formatLength, WARNING_TEXTS } from './wording.js';

export interface SceneRequest {
  steps: PlacedStep[];
  view: View;
  width: number;
  theme: Theme;
  colouring: Colouring;
  /** By receiver, from the transmitter that is shown. */
  links: Map<string, LinkDetail>;
  /** Messages, by place. */
  problems: Map<string, string>;
  selected: string | undefined;
}

export interface Scene extends Block {
  pxPerMetre: number;
  /** A step for each kind of symbol in it, by the symbol's name. */
  symbols: Map<string, Step>;
  labelsLeftOut: number;
  hasWidenedDucts: boolean;
}

/** A step on the page. */
interface Item {
  placed: PlacedStep;
  middle: Vector;
  silhouette: Point[][];
  symbol: StepSymbol | null;
  link: LinkDetail | undefined;
}

/** How far above and below the ducts a label may go. */
const LABEL_ROOM_PX = 170;
/** Joins that are closer than this are in one spot. */
const CLOSED_RING_M = 0.01;

const isReceiver = (step: Step): step is Step & { name: string } =>
  step.kind === 'receiver' || step.kind === 'grille';

function identityOf(step: Step): Attributes {
  return {
    'data-place': step.place,
    'data-receiver': isReceiver(step) ? step.name : undefined,
    'data-transmitter': step.kind === 'transmitter' ? step.name : undefined,
  };
}

function itemOf(placed: PlacedStep, pen: Pen, { colouring, links }: SceneRequest): Item {
  const { step, inlet, outlet, tubes } = placed;
  const outwards = outwardsOf(placed);
  // An end lies just beyond its duct, and is in front of it or behind it accordingly.
  const middle = moved(
    scaled(moved(inlet.centre, outlet.centre, 1), 0.5),
    outwards.ahead,
    step.kind === 'end' ? 0.002 : 0,
  );
  return {
    placed,
    middle,
    silhouette: silhouetteOf(tubes, pen.camera),
    symbol: isSeenEndOn(placed, pen.camera)
      ? riser(inlet, colouring.coloursOf(placed)[0], pen)
      : symbolOf(step, outwards, pen),
    link: isReceiver(step) ? links.get(step.name) : undefined,
  };
}

/** Both views look down, so of two things in line the higher is the nearer. Probes and grilles are never hidden. */
function backToFront(items: Item[], { toEye }: Camera): Item[] {
  const layer = ({ symbol, placed }: Item): number => (!symbol?.isOnTop ? 0 : 'name' in placed.step ? 2 : 1);
  const millimetresUp = ({ middle }: Item): number => Math.round(middle[2] * 1000);
  return items.toSorted(
    (a, b) =>
      layer(a) - layer(b) ||
      millimetresUp(a) - millimetresUp(b) ||
      dot(a.middle, toEye) - dot(b.middle, toEye),
  );
}

function drawItem({ placed, silhouette, symbol, link }: Item, camera: Camera, request: SceneRequest): string {
  const { step, inlet } = placed;
  const facts = [
    describeStep(step, inlet.section),
    link && FIGURE.ofReceiver(link),
    ...(link?.warnings.map((warning) => WARNING_TEXTS[warning]) ?? []),
    request.problems.get(step.place),
  ];
  return element(
    'g',
    { ...identityOf(step), 'data-selected': step.place === request.selected ? '' : undefined },
    tooltip(facts.filter(Boolean).join(' · ')),
    symbol?.markup ??
      drawWalls(placed, silhouette, request.colouring.coloursOf(placed), camera, request.theme),
  );
}

/** Round the selected step, and along the way to it if it is a receiver. */
function drawHalo(items: Item[], { selected, theme }: SceneRequest): string {
  const chosen = items.find(({ placed }) => placed.step.place === selected);
  if (!chosen) return '';
  const places = new Set([selected, ...(chosen.link?.route.map(({ place }) => place) ?? [])]);
  const lit = items.filter(({ placed }) => places.has(placed.step.place));
  const { symbol } = chosen;
  return element(
    'g',
    { 'data-halo': '', fill: theme.selection, stroke: theme.selection, 'stroke-width': 9, opacity: 0.6 },
    element('path', { d: outlineOf(lit.flatMap(({ silhouette }) => silhouette)) }),
    symbol ? shifted(symbol.centre, element('circle', { r: symbol.radius + 1 })) : '',
  );
}

/** Between two joins of one name that the lengths and turns do not bring together. */
function drawTies(steps: PlacedStep[], camera: Camera, theme: Theme): string {
  const firsts = new Map<string, Vector>();
  return steps
    .map(({ step, inlet: { centre } }) => {
      if (step.kind !== 'join') return '';
      const first = firsts.get(step.name) ?? centre;
      firsts.set(step.name, first);
      const gap_m = distanceBetween(first, centre);
      if (gap_m < CLOSED_RING_M) return '';
      const d = lineThrough([camera.project(first), camera.project(centre)]);
      return element(
        'path',
        { 'data-tie': step.name, d, stroke: theme.faint, 'stroke-width': 1.3, 'stroke-dasharray': '5 4' },
        tooltip(
          `The two sides of ${step.name} are ${formatLength(gap_m)} apart, and are solved as if they met`,
        ),
      );
    })
    .join('');
}

function drawProblems(items: Item[], camera: Camera, { problems, theme }: SceneRequest): string {
  return items
    .filter(({ placed }) => problems.has(placed.step.place))
    .map(({ placed, symbol, middle }) => {
      const radius = (symbol?.radius ?? Math.max(...camera.halfSizesPx(placed.inlet))) + 7;
      const ring = shifted(symbol?.centre ?? camera.project(middle), problemRing(theme, radius));
      return element('g', { 'data-problem': placed.step.place, 'pointer-events': 'none' }, ring);
    })
    .join('');
}

function drawLabels(
  items: Item[],
  captions: Map<PlacedStep, Caption | null>,
  camera: Camera,
  height: number,
  { width, selected }: SceneRequest,
): { markup: string; top: number; bottom: number; leftOut: number } {
  const placer = new LabelPlacer({
    left: -8,
    top: -LABEL_ROOM_PX,
    right: width + 8,
    bottom: height + LABEL_ROOM_PX,
  });
  const labels = { markup: '', top: -4, bottom: height + 4, leftOut: 0 };
  const cover = (top: number, bottom: number): void => {
    [labels.top, labels.bottom] = [Math.min(labels.top, top), Math.max(labels.bottom, bottom)];
  };
  for (const { silhouette, symbol } of items) {
    for (const polygon of silhouette) placer.avoidDuct(polygon);
    if (!symbol) continue;
    placer.avoidSymbol(symbol.centre, symbol.radius * 0.7);
    cover(symbol.centre[1] - symbol.radius, symbol.centre[1] + symbol.radius);
  }
  const rank = ({ placed: { step } }: Item): number =>
    step.place === selected ? 0 : step.kind === 'transmitter' ? 1 : isReceiver(step) ? 2 : 3;
  const namedJoins = new Set<string>();
  for (const { placed, symbol } of items.toSorted((a, b) => rank(a) - rank(b))) {
    const [caption, { step }] = [captions.get(placed), placed];
    if (!caption || !symbol || (step.kind === 'join' && namedJoins.has(step.name))) continue;
    if (step.kind === 'join') namedJoins.add(step.name);
    const outwards = camera.direction(outwardsOf(placed).ahead);
    const spot = placer.place({ ...caption, anchor: symbol.centre, radius: symbol.radius, outwards });
    if (!spot) {
      if (!caption.isOptional) labels.leftOut++;
      continue;
    }
    labels.markup += element('g', { 'data-label': '', ...identityOf(step) }, caption.draw(spot));
    cover(spot.box.top, spot.box.bottom);
  }
  return labels;
}

export function drawScene(request: SceneRequest): Scene {
  const { steps, view, width, theme, links } = request;
  const receivers = steps.filter(({ step }) => isReceiver(step)).length;
  const pxPerReceiver = width / Math.max(1, receivers);
  const fontSize = pxPerReceiver >= 60 ? 12 : pxPerReceiver >= 30 ? 10.5 : 9;
  const symbolSize = pxPerReceiver >= 30 ? 1 : pxPerReceiver >= 8 ? 0.75 : 0.5;

  const stations = stationsOf(steps);
  const floor = view === 'isometric' ? floorUnder(stations) : [];
  const margin = view === 'isometric' ? 24 : clamp(0.075 * width, 28, 72);
  // Many labels need more room, and so does a narrow page.
  const room = {
    width: width - 2 * margin,
    height: Math.max(320, width * (pxPerReceiver >= 30 ? 0.62 : 1.1)),
  };
  const { camera, height } = fitCamera(view, [...stations, ...floor], room, width);
  const items = steps.map((placed) => itemOf(placed, { camera, theme, symbolSize }, request));

  const lettering = { theme, fontSize, mostWidth: clamp(width / 4, 80, 150) };
  const captions = new Map(
    steps.map((placed) => {
      const link = isReceiver(placed.step) ? links.get(placed.step.name) : undefined;
      return [placed, captionOf(placed, link, isSeenEndOn(placed, camera), lettering)];
    }),
  );
  const labels = drawLabels(items, captions, camera, height, request);
  return {
    markup: shifted(
      [0, -labels.top],
      floor.length > 0
        ? drawFloor(
            floor,
            steps.flatMap(({ tubes }) => tubes),
            camera,
            theme,
          )
        : '',
      drawHalo(items, request),
      drawTies(steps, camera, theme),
      backToFront(items, camera)
        .map((item) => drawItem(item, camera, request))
        .join(''),
      drawProblems(items, camera, request),
      labels.markup,
    ),
    height: labels.bottom - labels.top,
    pxPerMetre: camera.pxPerMetre,
    symbols: new Map(items.flatMap(({ symbol, placed }) => (symbol ? [[symbol.name, placed.step]] : []))),
    labelsLeftOut: labels.leftOut,
    hasWidenedDucts: stations.some(
      (station) => 2 * Math.max(...halfSizes(station)) * camera.pxPerMetre < LEAST_DUCT_PX,
    ),
  };
}
