/** Labels a scene, in whichever style keeps the labels nearest to their steps. */
import type { Box, Point, Units } from '#geometry';
import { abridgerOf } from './abridging.js';
import type { Camera } from './camera.js';
import { type Caption, captionOf, figureOf, type Lettering, type Phrase, phrasesOf } from './captions.js';
import { identityOf, isReceiver, type Item } from './items.js';
import { drawLeader, LabelPlacer } from './labels.js';
import type { PlacedStep } from './placement.js';
import { element } from './svg.js';
import { outwardsOf, type StepSymbol } from './symbols.js';

export interface Labels {
  markup: string;
  /** How far the labels and symbols reach. */
  top: number;
  bottom: number;
  leftOut: number;
  /** False where the receivers have only their figures. */
  hasNames: boolean;
}

interface Attempt extends Labels {
  cost: number;
}

interface Blank extends Pick<Labels, 'top' | 'bottom'> {
  placer: LabelPlacer;
}

/** Of the receivers' labels. */
interface Style extends Pick<Lettering, 'setting'> {
  names: 'full' | 'short' | 'none';
  /** For each label, counted as pixels from its symbol. */
  cost: number;
}

interface Subject {
  placed: PlacedStep;
  symbol: StepSymbol;
  phrases: Phrase[];
  figure: Phrase[];
}

interface Sheet extends Omit<Lettering, 'setting'> {
  camera: Camera;
  units: Units;
  width: number;
  height: number;
  /** No label may leave it. */
  frame?: Box;
  /** The reader can then get at names that are left out. */
  canZoom: boolean;
}

/** How far above and below the ducts a label may go. */
const ROOM_PX = 170;
const STYLES: Style[] = [
  { names: 'full', setting: 'stacked', cost: 0 },
  { names: 'full', setting: 'inline', cost: 3 },
  { names: 'full', setting: 'upright', cost: 9 },
  { names: 'short', setting: 'stacked', cost: 20 },
  { names: 'none', setting: 'inline', cost: 50 },
];
const SHORT_NAME_EMS = 7.5;
const LEFT_OUT_COST = 300;
/** With fewer, one awkward label is no reason to turn them all. */
const FEW_LABELS = 20;
/** A page holds no more than one for so much of its width, and looking in vain for a spot is slow. */
const LEAST_PX_A_LABEL = 4;
const LEAST_PX_A_FIGURE = 1;
const MINOR_FONT_SIZE = 10;

const isVertical = ({ inlet }: PlacedStep): boolean => Math.abs(inlet.ahead[2]) > 0.9999;
const isMinor = ({ step }: PlacedStep): boolean => step.kind !== 'transmitter' && !isReceiver(step);

/** Away from the trunk: after a drop, the way that the run last went. */
function sideOf(placed: PlacedStep, camera: Camera): Point {
  if (isMinor(placed)) return [0, -1];
  while (placed.previous && isVertical(placed)) placed = placed.previous;
  return camera.direction(outwardsOf(placed).ahead);
}

/** The way that a probe sticks out; or, if it is seen end on, across its duct and clear of it. */
function besideProbe(
  { inlet }: PlacedStep,
  { centre, radius }: StepSymbol,
  camera: Camera,
): { outwards: Point; radius: number } {
  const [x, y] = camera.project(inlet.centre);
  if (Math.hypot(centre[0] - x, centre[1] - y) > 1)
    return { outwards: [centre[0] - x, centre[1] - y], radius };
  const [dx, dy] = camera.direction(inlet.ahead);
  return { outwards: dx < 0 ? [-dy, dx] : [dy, -dx], radius: Math.max(radius, ...camera.halfSizesPx(inlet)) };
}

/** A riser is several ducts between its tees, and a join has two sides. Each gets one label. */
function subjectsOf(items: Item[], { theme, units }: Sheet): Subject[] {
  const groups = new Map<string, { item: Item; symbol: StepSymbol; heights_m: number[] }>();
  const feet = new Map<PlacedStep | null, PlacedStep>();
  for (const item of items) {
    if (isVertical(item.placed)) feet.set(item.placed, feet.get(item.placed.previous) ?? item.placed);
    const {
      symbol,
      placed: { step, inlet, outlet },
    } = item;
    if (!symbol) continue;
    const spot = symbol.centre.map(Math.round).join();
    const key = `${step.kind} ${step.kind === 'duct' ? spot : step.kind === 'join' ? step.name : step.place}`;
    const group = groups.get(key) ?? { item, symbol, heights_m: [] };
    groups.set(key, group);
    // Drops on different storeys are in one spot too, but do not make a riser.
    if (feet.get(item.placed) === feet.get(group.item.placed))
      group.heights_m = [group.heights_m[0] ?? inlet.centre[2], outlet.centre[2]];
  }
  const abridge = abridgerOf(items.flatMap(({ placed: { step } }) => (isReceiver(step) ? step.name : [])));
  return [...groups.values()]
    .map(({ item, symbol, heights_m: [from, to] }) => ({
      placed: item.placed,
      symbol,
      phrases: phrasesOf(item, to - from, abridge, theme, units),
      figure: figureOf(item, theme),
    }))
    .filter(({ phrases }) => phrases.length > 0);
}

/** The page before any label is on it. */
function blankOf(items: Item[], { width, height, frame }: Sheet): Blank {
  const placer = new LabelPlacer(
    frame ?? { left: -8, top: -ROOM_PX, right: width + 8, bottom: height + ROOM_PX },
  );
  let [top, bottom] = [-4, height + 4];
  for (const { silhouette, symbol } of items) {
    for (const polygon of silhouette) placer.avoidDuct(polygon);
    if (!symbol) continue;
    placer.avoidSymbol(symbol.centre, symbol.radius * 0.7);
    top = Math.min(top, symbol.centre[1] - symbol.radius);
    bottom = Math.max(bottom, symbol.centre[1] + symbol.radius);
  }
  return { placer, top, bottom };
}

function captionIn(style: Style, { placed, phrases, figure }: Subject, sheet: Sheet): Caption {
  if (!isReceiver(placed.step)) {
    const fontSize = isMinor(placed) ? Math.min(sheet.fontSize, MINOR_FONT_SIZE) : sheet.fontSize;
    return captionOf(phrases, { ...sheet, fontSize, setting: 'inline' });
  }
  const mostWidth = style.names === 'short' ? SHORT_NAME_EMS * sheet.fontSize : sheet.mostWidth;
  return captionOf(style.names === 'none' ? figure : phrases, {
    ...sheet,
    mostWidth,
    setting: style.setting,
  });
}

/** Evenly spread over the list. */
const thinned = (subjects: Subject[], most: number): Subject[] =>
  subjects.filter((_, index) => index % Math.ceil(subjects.length / most) === 0);

/** Of symbols in one spot, the one that shows. A figure with no name would be taken for its own. */
function uppermost(subjects: Subject[]): Subject[] {
  const heightOf = ({ placed }: Subject): number => placed.inlet.centre[2];
  const bySpot = new Map<string, Subject>();
  for (const subject of subjects.toSorted((a, b) => heightOf(a) - heightOf(b))) {
    const { centre, radius } = subject.symbol;
    bySpot.set(centre.map((px) => Math.round(px / radius)).join(), subject);
  }
  const kept = new Set(bySpot.values());
  return subjects.filter((subject) => kept.has(subject));
}

const rankOf = ({ placed: { step } }: Subject): number =>
  step.kind === 'transmitter' ? 0 : isReceiver(step) ? 1 : 2;

/** Null as soon as it costs more than `mostCost`. */
function attempt(style: Style, all: Subject[], blank: Blank, sheet: Sheet, mostCost: number): Attempt | null {
  const { camera, width, theme } = sheet;
  const hasNames = style.names !== 'none';
  const [transmitters, receivers, others] = [0, 1, 2].map((rank) =>
    all.filter((subject) => rankOf(subject) === rank),
  );
  const shown = hasNames ? receivers : uppermost(receivers).filter(({ figure }) => figure.length > 0);
  const subjects = [transmitters, shown, others].flatMap((list) =>
    thinned(list, width / (hasNames ? LEAST_PX_A_LABEL : LEAST_PX_A_FIGURE)),
  );
  const [wanted, tried] = [all, subjects].map((list) => list.filter(({ placed }) => !isMinor(placed)).length);
  const hidden = receivers.length - shown.length;
  const labels = { markup: '', top: blank.top, bottom: blank.bottom, leftOut: wanted - tried, hasNames };
  let cost = style.cost * Math.max(tried + hidden, FEW_LABELS) + (labels.leftOut - hidden) * LEFT_OUT_COST;
  const placer = blank.placer.copy();
  for (const subject of subjects) {
    if (cost > mostCost) return null;
    const { placed, symbol } = subject;
    const isOptional = isMinor(placed);
    const caption = captionIn(style, subject, sheet);
    const { outwards, radius } =
      'wall' in placed.step
        ? besideProbe(placed, symbol, camera)
        : { outwards: sideOf(placed, camera), radius: symbol.radius };
    const isTag = !hasNames && isReceiver(placed.step);
    const spot = placer.place({ ...caption, anchor: symbol.centre, radius, outwards, isOptional, isTag });
    if (!isOptional) {
      const overlongPx = Math.max(caption.width, caption.height, sheet.mostWidth) - sheet.mostWidth;
      cost += spot ? spot.cost + overlongPx : LEFT_OUT_COST;
      if (!spot) labels.leftOut++;
    }
    if (!spot) continue;
    const identity = { 'data-label': '', ...identityOf(placed.step) };
    labels.markup += element('g', identity, drawLeader(spot, theme), caption.draw(spot.box));
    labels.top = Math.min(labels.top, spot.box.top);
    labels.bottom = Math.max(labels.bottom, spot.box.bottom);
  }
  return cost > mostCost ? null : { ...labels, cost };
}

export function drawLabels(items: Item[], sheet: Sheet): Labels {
  const subjects = subjectsOf(items, sheet);
  const blank = blankOf(items, sheet);
  const hasFigures = subjects.some(({ figure }) => figure.length > 0);
  // In the isometric view a row of grilles slants, so level labels have a line each.
  const styles = STYLES.filter(
    ({ setting, names }) =>
      (setting !== 'upright' || sheet.camera.view === 'plan') &&
      (names !== 'none' || hasFigures || sheet.canZoom),
  );
  // The tersest is the quickest to place, and on a crowded page it cuts the others' attempts short.
  let best: Attempt | undefined;
  for (const style of styles.reverse())
    best = attempt(style, subjects, blank, sheet, best?.cost ?? Infinity) ?? best;
  return best as Attempt;
}
