/**
 * Between a port's waves and rays. A ray keeps two numbers along a straight duct, and they are close to its wave's:
 * the half-waves across the width and the height, or the angular momentum and the half-waves along the radius.
 */
import type { Basis, Wave } from '../../waves/basis.js';
import type { Mouth } from '../solid.js';
import { DIRECTION, FIELD, type Ray } from './ray.js';

export type Signature = [number, number];

const GREATEST_SINE = 0.998;
/** Signatures are rounded to this before the search for the nearest wave, whose answers are kept. */
const SIGNATURE_STEP = 0.25;

export class PortRays {
  private readonly signatures: Signature[];
  /** Waves by symmetry and polarisation, with the answers so far. */
  private readonly classes: { members: number[]; nearest: Map<number, number> }[];

  constructor(
    readonly basis: Basis,
    private readonly mouth: Mouth,
  ) {
    const { bore, waves } = basis;
    this.signatures = waves.map(({ first, second, sine }) => [
      first,
      bore.length === 2 ? second : sine * bore[0],
    ]);
    this.classes = [0, 1, 2, 3].map((code) => {
      const alike = [...waves.keys()].filter((index) => Number(waves[index].hasNodeUp) === code >> 1);
      const members = alike.filter((index) => Number(waves[index].isUpright) === (code & 1));
      return { members: members.length > 0 ? members : alike, nearest: new Map() };
    });
  }

  /** Sets a ray on its way into the fitting. Four draws from 0 to 1 choose among those of the wave. */
  launch(index: number, draws: Float64Array, ray: Ray): void {
    const { bore, waves } = this.basis;
    const [signature, wave] = [this.signatures[index], waves[index]];
    // Each draw gives a sign and an offset, so that the waves' rays fill all directions between them.
    const spread = (draw: number, middle: number): number =>
      (draw < 0.5 ? -1 : 1) * (middle + ((2 * draw) % 1) - 0.5);
    const [a, b] = [spread(draws[0], signature[0]), spread(draws[1], signature[1])];
    if (bore.length === 2) {
      const [across, up] = [a / 2 / bore[0], b / 2 / bore[1]];
      const [side, z] = [(draws[2] - 0.5) * 0.999 * bore[0], (draws[3] - 0.5) * 0.999 * bore[1]];
      this.aim(ray, side, z, Math.atan2(up, across), Math.hypot(across, up), wave);
      return;
    }
    const [radius, sine] = [bore[0] / 2, Math.abs(b) / bore[0]];
    const limit = 0.99 * radius;
    const offset = Math.max(-limit, Math.min(limit, a / (2 * Math.PI * Math.min(sine, GREATEST_SINE))));
    const along = (2 * draws[2] - 1) * 0.999 * Math.sqrt(radius ** 2 - offset ** 2);
    const azimuth = 2 * Math.PI * draws[3];
    const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
    this.aim(ray, along * cos - offset * sin, along * sin + offset * cos, azimuth, sine, wave);
  }

  private aim(ray: Ray, side: number, z: number, azimuth: number, wantedSine: number, wave: Wave): void {
    const { mouth } = this;
    const sine = wantedSine < GREATEST_SINE ? wantedSine : Math.min(wave.sine, GREATEST_SINE);
    const [across, inward] = [sine * Math.cos(azimuth), Math.sqrt(1 - sine * sine)];
    const direction = [
      -inward * mouth.cos - across * mouth.sin,
      -inward * mouth.sin + across * mouth.cos,
      sine * Math.sin(azimuth),
    ];
    const [dx, dy, dz] = direction;
    const [px, py, pz] = this.pole();
    const cosine = dx * px + dy * py + dz * pz;
    const field = wave.isUpright
      ? [px - cosine * dx, py - cosine * dy, pz - cosine * dz]
      : [dy * pz - dz * py, dz * px - dx * pz, dx * py - dy * px];
    const length = Math.hypot(field[0], field[1], field[2]);
    [ray[0], ray[1]] = mouth.pointAt(side);
    ray[2] = z;
    for (let axis = 0; axis < 3; axis++) {
      ray[DIRECTION + axis] = direction[axis];
      ray[FIELD + axis] = field[axis] / length;
    }
  }

  /** The direction along which only upright waves have a field. */
  private pole(): number[] {
    return this.basis.bore.length === 2 ? [0, 0, 1] : [this.mouth.cos, this.mouth.sin, 0];
  }

  signatureOf(ray: Ray): Signature {
    const { mouth, basis } = this;
    const [across, up] = [ray[4] * mouth.cos - ray[3] * mouth.sin, ray[5]];
    if (basis.bore.length === 2)
      return [2 * basis.bore[0] * Math.abs(across), 2 * basis.bore[1] * Math.abs(up)];
    const momentum = 2 * Math.PI * Math.abs(mouth.sideOf(ray[0], ray[1]) * up - ray[2] * across);
    return [momentum, Math.hypot(across, up) * basis.bore[0]];
  }

  uprightShareOf(ray: Ray): number {
    const [px, py, pz] = this.pole();
    const cosine = ray[3] * px + ray[4] * py + ray[5] * pz;
    return Math.min(1, (ray[6] * px + ray[7] * py + ray[8] * pz) ** 2 / Math.max(1e-12, 1 - cosine ** 2));
  }

  /** The wave of a symmetry that is closest to a ray, or −1 if the duct carries none. */
  nearest([a, b]: Signature, hasNodeUp: boolean, isUpright: boolean): number {
    const { members, nearest } = this.classes[2 * Number(hasNodeUp) + Number(isUpright)];
    const [cellA, cellB] = [Math.floor(a / SIGNATURE_STEP), Math.floor(b / SIGNATURE_STEP)];
    const key = cellA * 2 ** 20 + cellB;
    let best = nearest.get(key) ?? -1;
    if (best >= 0) return best;
    const [middleA, middleB] = [(cellA + 0.5) * SIGNATURE_STEP, (cellB + 0.5) * SIGNATURE_STEP];
    let least = Infinity;
    for (const wave of members) {
      const miss = (this.signatures[wave][0] - middleA) ** 2 + (this.signatures[wave][1] - middleB) ** 2;
      if (miss < least) [best, least] = [wave, miss];
    }
    nearest.set(key, best);
    return best;
  }
}
