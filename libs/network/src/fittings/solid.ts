import { type Bore, type Fitting, type Port, portsOf } from './fitting.js';

/** About how far a point lies inside the wall, and negative in the metal. Each duct goes on past its port. */
export type Depth = (x: number, y: number, z: number) => number;

/** The depth in a straight duct, at a point to one side of its axis. */
export function depthIn(bore: Bore, side: number, z: number): number {
  return bore.length === 1
    ? bore[0] / 2 - Math.sqrt(side * side + z * z)
    : Math.min(bore[0] / 2 - Math.abs(side), bore[1] / 2 - Math.abs(z));
}

export const heightOf = (bore: Bore): number => bore[bore.length - 1];

/** Two ducts end to end, which meet where `along` is 0. */
function stepped(before: number, after: number, along: number): number {
  return Math.max(Math.min(before, -along), Math.min(after, along), Math.min(before, after));
}

function elbowDepth(bore: Bore, angle: number, radius: number): Depth {
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const [halfSin, halfCos] = [Math.sin(angle / 2), Math.cos(angle / 2)];
  return (x, y, z) => {
    const fromCentre = y - radius;
    const isInletHalf = x * halfCos + fromCentre * halfSin < 0;
    if (isInletHalf && (radius === 0 || x < 0)) return depthIn(bore, y, z);
    if (!isInletHalf && (radius === 0 || x * cos + fromCentre * sin > 0))
      return depthIn(bore, radius + fromCentre * cos - x * sin, z);
    return depthIn(bore, radius - Math.sqrt(x * x + fromCentre * fromCentre), z);
  };
}

function reducerDepth([from, to]: [Bore, Bore], length: number): Depth {
  if (length === 0) return (x, y, z) => stepped(depthIn(from, y, z), depthIn(to, y, z), x);
  return (x, y, z) => {
    const t = Math.min(Math.max(x / length, 0), 1);
    if (from.length === 1 || to.length === 1) return (1 - t) * depthIn(from, y, z) + t * depthIn(to, y, z);
    const [width, height] = [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
    return Math.min(width / 2 - Math.abs(y), height / 2 - Math.abs(z));
  };
}

export function depthOf(fitting: Fitting): Depth {
  switch (fitting.kind) {
    case 'elbow':
      return elbowDepth(fitting.bores[0], fitting.angle, fitting.radius);
    case 'tee': {
      const [trunk, , branch] = fitting.bores;
      const [sin, cos] = [Math.sin(fitting.angle), Math.cos(fitting.angle)];
      return (x, y, z) => Math.max(depthIn(trunk, y, z), Math.min(depthIn(branch, y * cos - x * sin, z), y));
    }
    case 'split': {
      const [stem, left, right] = fitting.bores;
      return (x, y, z) =>
        Math.max(stepped(depthIn(right, x, z), depthIn(left, x, z), y), Math.min(depthIn(stem, y, z), -x));
    }
    case 'reducer':
      return reducerDepth(fitting.bores, fitting.length);
  }
}

/** A port's plane, moved outwards along its duct, with coordinates of its own. */
export class Mouth {
  readonly x: number;
  readonly y: number;
  /** Of the direction out of the fitting. */
  readonly cos: number;
  readonly sin: number;

  constructor(
    readonly bore: Bore,
    { centre, heading }: Port,
    lead: number,
  ) {
    [this.cos, this.sin] = [Math.cos(heading), Math.sin(heading)];
    [this.x, this.y] = [centre[0] + lead * this.cos, centre[1] + lead * this.sin];
  }

  /** How far a point lies to the left of the duct's axis, looking out. */
  sideOf(x: number, y: number): number {
    return (y - this.y) * this.cos - (x - this.x) * this.sin;
  }

  /** Whether a point is out in this duct. */
  isPassed(x: number, y: number): boolean {
    const isBeyond = (x - this.x) * this.cos + (y - this.y) * this.sin > 0;
    return isBeyond && Math.abs(this.sideOf(x, y)) <= this.bore[0] * 0.500001;
  }

  pointAt(side: number): [x: number, y: number] {
    return [this.x - side * this.sin, this.y + side * this.cos];
  }
}

export function mouthsOf(fitting: Fitting, lead: number): Mouth[] {
  return portsOf(fitting).map((port, index) => new Mouth(fitting.bores[index], port, lead));
}
