/** Finds each label a spot near its step where it covers no other, and if possible no duct. */
import { type Box, boxAround, type Point } from '#geometry';
import { element, lineThrough } from './svg.js';
import type { Theme } from './theme.js';

export interface LabelRequest {
  anchor: Point;
  /** Of the symbol at the anchor. */
  radius: number;
  width: number;
  height: number;
  /** The side to try first, as a direction of any length. */
  outwards: Point;
  /** It is left out unless there is a clear spot close by. */
  isOptional: boolean;
  /** It is so small that it may stand right by its symbol, even over a duct, and nowhere else. */
  isTag?: boolean;
}

export interface LabelSpot {
  box: Box;
  /** From the symbol, if the label is not right beside it. */
  leader: [Point, Point] | null;
  /** How badly it is placed, in pixels of distance from its symbol. */
  cost: number;
}

export const drawLeader = ({ leader }: LabelSpot, { faint }: Theme): string =>
  leader ? element('path', { d: lineThrough(leader), stroke: faint, 'stroke-width': 0.7 }) : '';

const CELL_PX = 3;
/** What a cell holds. Each hides the ones before. */
const [DUCT, LEADER, SYMBOL, LABEL] = [1, 2, 3, 4];
const GAPS_PX = [3, 9, 18, 30, 44, 60, 78, 98, 120];
const NEAR_GAPS_PX = GAPS_PX.slice(0, 3);
const TAG_GAPS_PX = [-2, 1];
const LEADER_FROM_PX = 9;
export const OVER_A_DUCT_COST = 100;
const DIRECTIONS = Array.from({ length: 16 }, (_, index): Point => [
  Math.cos((index * Math.PI) / 8),
  Math.sin((index * Math.PI) / 8),
]);

function* pointsAlong([x0, y0]: Point, [x1, y1]: Point): Generator<Point> {
  const count = Math.max(1, Math.ceil(Math.hypot(x1 - x0, y1 - y0) / (CELL_PX / 2)));
  for (let index = 0; index <= count; index++)
    yield [x0 + ((x1 - x0) * index) / count, y0 + ((y1 - y0) * index) / count];
}

/** A coarse map of what is on the page, so that a spot costs the same to try however much there is. */
export class LabelPlacer {
  private readonly columns: number;
  private readonly cells: Uint8Array;
  private readonly symbols: Point[] = [];

  constructor(private readonly bounds: Box) {
    this.columns = Math.ceil((bounds.right - bounds.left) / CELL_PX) + 1;
    this.cells = new Uint8Array(this.columns * (Math.ceil((bounds.bottom - bounds.top) / CELL_PX) + 1));
  }

  copy(): LabelPlacer {
    const copy = new LabelPlacer(this.bounds);
    copy.cells.set(this.cells);
    copy.symbols.push(...this.symbols);
    return copy;
  }

  avoidLine(from: Point, to: Point): void {
    this.markLine(from, to, DUCT);
  }

  /** The polygon is convex, so each row of cells is filled from its first edge to its last. */
  avoidDuct(polygon: Point[]): void {
    const rows = new Map<number, number[]>();
    polygon.forEach((corner, edge) => {
      for (const point of pointsAlong(corner, polygon[(edge + 1) % polygon.length])) {
        if (!this.isInside(boxAround([point]))) continue;
        const index = this.indexOf(point);
        const row = Math.floor(index / this.columns);
        const [first, last] = rows.get(row) ?? [index, index];
        rows.set(row, [Math.min(first, index), Math.max(last, index)]);
      }
    });
    for (const [first, last] of rows.values())
      for (let index = first; index <= last; index++) this.cells[index] ||= DUCT;
  }

  avoidSymbol([x, y]: Point, radius: number): void {
    this.symbols.push([x, y]);
    this.markBox({ left: x - radius, top: y - radius, right: x + radius, bottom: y + radius }, SYMBOL);
  }

  /** Null if there is no room. */
  place(request: LabelRequest): LabelSpot | null {
    const gaps = request.isTag ? TAG_GAPS_PX : GAPS_PX;
    const spot = request.isOptional
      ? this.search(request, NEAR_GAPS_PX, DUCT)
      : (this.search(request, gaps, DUCT) ?? this.search(request, gaps, LEADER));
    if (spot) this.markBox(spot.box, LABEL);
    if (spot?.leader) this.markLine(...spot.leader, LEADER);
    return spot;
  }

  private search(request: LabelRequest, gaps: number[], blockedFrom: number): LabelSpot | null {
    const { anchor, radius, width, height, outwards } = request;
    // Straight above, below or beside reads better than a slant.
    const merit = ([x, y]: Point): number =>
      (x * outwards[0] + y * outwards[1]) / (Math.hypot(...outwards) || 1) - Math.abs(x * y);
    const directions = DIRECTIONS.toSorted((a, b) => merit(b) - merit(a));
    for (const gap of gaps)
      for (const [dx, dy] of directions) {
        const at = (distance: number): Point => [anchor[0] + dx * distance, anchor[1] + dy * distance];
        const [x, y] = at(radius + gap + CELL_PX);
        const toEdge = 1 / Math.max(Math.abs(dx), Math.abs(dy));
        const [left, top] = [x + ((dx * toEdge - 1) * width) / 2, y + ((dy * toEdge - 1) * height) / 2];
        const box = { left, top, right: left + width, bottom: top + height };
        if (!this.isClear(box, blockedFrom) || this.seemsAnothers(box, request)) continue;
        const cost = gap + (blockedFrom > DUCT ? OVER_A_DUCT_COST : 0);
        if (gap < LEADER_FROM_PX) return { box, leader: null, cost };
        const leader: [Point, Point] = [at(radius), at(radius + gap + CELL_PX - 1)];
        // A leader that crossed another symbol would seem to come from it.
        const crossed = [...pointsAlong(at(radius + 2 * CELL_PX), leader[1])];
        if (crossed.every((point) => this.cells[this.indexOf(point)] < SYMBOL)) return { box, leader, cost };
      }
    return null;
  }

  /** Whether another symbol stands right at an end of the label. */
  private seemsAnothers(
    { left, top, right, bottom }: Box,
    { anchor, radius, width, height, isTag }: LabelRequest,
  ): boolean {
    const reach = radius + (isTag ? CELL_PX : LEADER_FROM_PX);
    const [across, down] = width > height ? [reach, 0] : [0, reach];
    return this.symbols.some(
      ([x, y]) =>
        x > left - across &&
        x < right + across &&
        y > top - down &&
        y < bottom + down &&
        Math.hypot(x - anchor[0], y - anchor[1]) > radius,
    );
  }

  private isInside({ left, top, right, bottom }: Box): boolean {
    const { bounds } = this;
    return left >= bounds.left && top >= bounds.top && right <= bounds.right && bottom <= bounds.bottom;
  }

  private indexOf([x, y]: Point): number {
    const { left, top } = this.bounds;
    return Math.floor((y - top) / CELL_PX) * this.columns + Math.floor((x - left) / CELL_PX);
  }

  /** Stops at the first cell that passes. */
  private someCell({ left, top, right, bottom }: Box, test: (index: number) => boolean): boolean {
    const [first, last] = [this.indexOf([left, top]), this.indexOf([right, bottom])];
    const across = this.indexOf([right, top]) - first;
    for (let row = first; row <= last; row += this.columns)
      for (let index = row; index <= row + across; index++) if (test(index)) return true;
    return false;
  }

  private isClear(box: Box, blockedFrom: number): boolean {
    return this.isInside(box) && !this.someCell(box, (index) => this.cells[index] >= blockedFrom);
  }

  private markBox(box: Box, content: number): void {
    if (!this.isInside(box)) return;
    this.someCell(box, (index) => {
      this.cells[index] = Math.max(this.cells[index], content);
      return false;
    });
  }

  private markLine(from: Point, to: Point, content: number): void {
    for (const point of pointsAlong(from, to)) this.markBox(boxAround([point]), content);
  }
}
