/** Labels a scene, in whichever setting keeps the labels nearest to their steps. */
import type { Camera } from './camera.js';
import { captionOf, type Lettering, type Phrase, phrasesOf } from './captions.js';
import { identityOf, isReceiver, type Item } from './items.js';
import { drawLeader, LabelPlacer } from './labels.js';
import type { PlacedStep } from './placement.js';
import type { Box, Point } from './plane.js';
import { element } from './svg.js';
import { outwardsOf, type StepSymbol } from './symbols.js';
import type { Theme } from './theme.js';

export interface Labels {
  markup: string;
  /** How far the labels and symbols reach. */
  top: number;
  bottom: number;
  leftOut: number;
}

interface Subject {
  placed: PlacedStep;
  symbol: StepSymbol;
  phrases: Phrase[];
}

interface Sheet extends Omit<Lettering, 'setting'> {
  camera: Camera;
  width: number;
  height: number;
  /** No label may leave it. */
  frame?: Box;
}

/** How far above and below the ducts a label may go. */
const ROOM_PX = 170;
/** What it costs to set a label other than stacked, or to leave it out, counted as pixels from its symbol. */
const SETTING_COSTS = [
  ['inline', 3],
  ['upright', 9],
] as const;
const LEFT_OUT_COST = 300;
/** With fewer, one awkward label is no reason to turn them all. */
const FEW_LABELS = 20;
/** A page holds no more than one for so much of its width, and looking in vain for a spot is slow. */
const LEAST_PX_A_LABEL = 4;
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
function subjectsOf(items: Item[], theme: Theme): Subject[] {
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
  return [...groups.values()]
    .map(({ item, symbol, heights_m: [from, to] }) => ({
      placed: item.placed,
      symbol,
      phrases: phrasesOf(item, to - from, theme),
    }))
    .filter(({ phrases }) => phrases.length > 0);
}

function attempt(items: Item[], subjects: Subject[], sheet: Sheet & Lettering): Labels & { cost: number } {
  const { camera, width, height, theme, fontSize } = sheet;
  const placer = new LabelPlacer(
    sheet.frame ?? { left: -8, top: -ROOM_PX, right: width + 8, bottom: height + ROOM_PX },
  );
  const labels = { markup: '', top: -4, bottom: height + 4, leftOut: 0, cost: 0 };
  const cover = (top: number, bottom: number): void => {
    [labels.top, labels.bottom] = [Math.min(labels.top, top), Math.max(labels.bottom, bottom)];
  };
  for (const { silhouette, symbol } of items) {
    for (const polygon of silhouette) placer.avoidDuct(polygon);
    if (!symbol) continue;
    placer.avoidSymbol(symbol.centre, symbol.radius * 0.7);
    cover(symbol.centre[1] - symbol.radius, symbol.centre[1] + symbol.radius);
  }
  for (const { placed, symbol, phrases } of subjects) {
    const isOptional = isMinor(placed);
    const caption = captionOf(phrases, {
      ...sheet,
      fontSize: isOptional ? Math.min(fontSize, MINOR_FONT_SIZE) : fontSize,
      setting: isReceiver(placed.step) ? sheet.setting : 'inline',
    });
    const { outwards, radius } =
      'wall' in placed.step
        ? besideProbe(placed, symbol, camera)
        : { outwards: sideOf(placed, camera), radius: symbol.radius };
    const spot = placer.place({
      ...caption,
      anchor: symbol.centre,
      radius,
      outwards,
      isOptional,
    });
    if (!isOptional) {
      labels.cost += spot?.cost ?? LEFT_OUT_COST;
      if (!spot) labels.leftOut++;
    }
    if (!spot) continue;
    const identity = { 'data-label': '', ...identityOf(placed.step) };
    labels.markup += element('g', identity, drawLeader(spot, theme), caption.draw(spot.box));
    cover(spot.box.top, spot.box.bottom);
  }
  return labels;
}

/** Evenly spread over the list. */
const thinned = (subjects: Subject[], most: number): Subject[] =>
  subjects.filter((_, index) => index % Math.ceil(subjects.length / most) === 0);

export function drawLabels(items: Item[], sheet: Sheet): Labels {
  const rank = ({ placed: { step } }: Subject): number =>
    step.kind === 'transmitter' ? 0 : isReceiver(step) ? 1 : 2;
  const all = subjectsOf(items, sheet.theme);
  const subjects = [0, 1, 2].flatMap((each) =>
    thinned(
      all.filter((subject) => rank(subject) === each),
      sheet.width / LEAST_PX_A_LABEL,
    ),
  );
  const [wanted, tried] = [all, subjects].map((list) => list.filter(({ placed }) => !isMinor(placed)).length);
  let best = attempt(items, subjects, { ...sheet, setting: 'stacked' });
  for (const [setting, costOfEach] of SETTING_COSTS) {
    const handicap = costOfEach * Math.max(tried, FEW_LABELS);
    // In the isometric view a row of grilles slants, so level labels have a line each.
    if (handicap >= best.cost || (setting === 'upright' && sheet.camera.view !== 'plan')) break;
    const labels = attempt(items, subjects, { ...sheet, setting });
    if (labels.cost + handicap < best.cost) best = { ...labels, cost: labels.cost + handicap };
  }
  return { ...best, leftOut: best.leftOut + wanted - tried };
}
