/** A fitting's power transfer from polarised rays, for ducts with too many modes for waves. */
import { basisOf } from '../../waves/basis.js';
import type { Fitting } from '../fitting.js';
import { depthOf, mouthsOf } from '../solid.js';
import { PortRays } from './port-rays.js';
import { trace } from './ray.js';

export const RAYS_A_PORT = 40_000;

/** Steps of an additive sequence that fills four dimensions evenly: the powers of 1/x, where x⁵ = x + 1. */
const SEQUENCE_STEPS = [1, 2, 3, 4].map((power) => 1.1673039782614187 ** -power);

/** The power that passes between each two groups of waves when every wave brings 1, by rows. It is symmetric. */
export function rayTransfer(fitting: Fitting): Float64Array {
  const [depth, mouths] = [depthOf(fitting), mouthsOf(fitting, 0)];
  const ports = mouths.map((mouth) => new PortRays(basisOf(mouth.bore), mouth));
  const portOfGroup = ports.flatMap(({ basis }, port) => basis.groups.map(() => port));
  const firstGroups = ports.map((_, port) => portOfGroup.indexOf(port));
  const raysAWave = ports.map(({ basis }) => Math.ceil(RAYS_A_PORT / basis.waves.length));
  const size = portOfGroup.length;
  const counts = new Float64Array(size * size);
  const leastStep = Math.max(Math.min(...fitting.bores.flat()), 0.5) / 8;
  const [ray, draws] = [new Float64Array(9), new Float64Array(SEQUENCE_STEPS.length).fill(0.5)];

  function follow(inlet: number, wave: number): void {
    const from = ports[inlet];
    const { hasNodeUp } = from.basis.waves[wave];
    for (let index = 0; index < draws.length; index++)
      draws[index] = (draws[index] + SEQUENCE_STEPS[index]) % 1;
    from.launch(wave, draws, ray);
    const before = from.signatureOf(ray);
    const outlet = trace(depth, mouths, ray, leastStep);
    const row = (firstGroups[inlet] + from.basis.groupOf[wave]) * size;
    const deliver = (port: number, arriving: number, share: number): void => {
      // A ray that cannot leave comes back, as its wave would from a duct below cutoff.
      const column = arriving < 0 ? row / size : firstGroups[port] + ports[port].basis.groupOf[arriving];
      counts[row + column] += share;
    };
    if (outlet < 0) return deliver(inlet, -1, 1);
    const to = ports[outlet];
    const [after, uprightShare] = [to.signatureOf(ray), to.uprightShareOf(ray)];
    const change = Math.abs(after[0] - before[0]) + Math.abs(after[1] - before[1]);
    const isAsBefore =
      change < 1e-3 && Math.abs(uprightShare - Number(from.basis.waves[wave].isUpright)) < 1e-3;
    if (isAsBefore && to.basis === from.basis) return deliver(outlet, wave, 1);
    if (uprightShare > 1e-6) deliver(outlet, to.nearest(after, hasNodeUp, true), uprightShare);
    if (uprightShare < 1 - 1e-6) deliver(outlet, to.nearest(after, hasNodeUp, false), 1 - uprightShare);
  }

  ports.forEach(({ basis }, port) => {
    for (let wave = 0; wave < basis.waves.length; wave++)
      for (let count = 0; count < raysAWave[port]; count++) follow(port, wave);
  });
  // The rays of either direction estimate the same flow.
  return counts.map((count, at) => {
    const [row, column] = [Math.floor(at / size), at % size];
    return (
      (count + counts[column * size + row]) / (raysAWave[portOfGroup[row]] + raysAWave[portOfGroup[column]])
    );
  });
}
