import { Complex, complexVector, type Duct, frequencyAt, relativeSurfaceResistance, ZERO } from '#waveguide';
import { hasShapes } from '../current-shapes.js';
import { commonLossNp } from '../engine.js';
import { type Computable, portImpedance } from '../preparer.js';
import type { TwoPort } from '../two-port.js';
import type { ChannelOptions, ChannelPoint } from '../types.js';
import { BlockTable } from './block-table.js';
import type { Block } from './blocks.js';
import type { WasmInstance } from './wasm-instance.js';

const MEBIBYTE = 2 ** 20;
/** A mode's record: its cutoff, whether it is TE, and its two loss factors. Its overlaps follow. */
const RECORD_HEAD = 4;

/** Runs the sums over the modes, block by block, and keeps the tables that they read. */
export class ModeSums {
  /** The address of Σ|Z_n·e^{−γL}|² for each mode, over the blocks so far. */
  modePowers = 0;
  private isTwoPort = false;
  private readonly samples: BlockTable;
  private readonly rows: BlockTable;
  private readonly ends: BlockTable;

  constructor(private readonly instance: WasmInstance) {
    this.samples = new BlockTable(instance, 8 * MEBIBYTE);
    this.rows = new BlockTable(instance, 24 * MEBIBYTE);
    this.ends = new BlockTable(instance, 32 * MEBIBYTE);
  }

  begin(duct: Duct, point: ChannelPoint, options: ChannelOptions): void {
    const { instance } = this;
    const { CURRENT, END_ROW, IMPEDANCE, PLANE } = instance.constants;
    const { probe, coupled } = duct;
    const terms = probe.weightedBasis.length;
    const parts = probe.isComplex ? 2 : 1;
    const sampleBytes = CURRENT + parts * terms * PLANE;
    const rowBytes = IMPEDANCE + parts * PLANE;
    // A probe or a duct belongs to one kernel, and so implies its options.
    this.samples.select([probe], sampleBytes, sampleBytes);
    this.rows.select([duct], coupled.length * rowBytes, rowBytes);
    this.ends.select([duct, point.tx_end_m, point.rx_end_m], coupled.length * END_ROW, END_ROW);

    const address = this.writeRecords(duct);
    this.modePowers = instance.take(8 * coupled.length);
    instance.wasm.setDuct(
      address,
      coupled.length,
      terms,
      probe.isComplex,
      duct.leastLossNpPerM,
      this.modePowers,
    );
    this.isTwoPort = options.mismatch === 'two-port';
    instance.wasm.setLayout(
      point.distance_m,
      point.tx_end_m,
      point.rx_end_m,
      this.isTwoPort,
      hasShapes(probe, options.mismatch),
    );
  }

  /** Sums one block for open ends and for the first `gammas` of INVERSE_GAMMAS. */
  sum(duct: Duct, point: ChannelPoint, index: number, block: Block, gammas: number): void {
    const { samples, rows, ends } = this;
    const { wasm, constants } = this.instance;
    samples.seek(index);
    if (samples.state !== constants.READY) this.fillSamples(duct, block, samples.address);
    rows.seek(index);
    if (gammas > 0) ends.seek(index);
    wasm.sumModes(samples.address, block.count, gammas, rows.address, rows.state, ends.address, ends.state);
    wasm.setPort(samples.address, block.count, point.port_impedance_ohm, point.probe_reactance_ohm);
  }

  /** One sample of the block just summed, for the Γ in the given slot. */
  twoPort(prepared: Computable, slot: number, sample: number): TwoPort {
    const { isTwoPort } = this;
    const { doubles, constants } = this.instance;
    const { ECHO_SUMS, OPEN_SUMS, PLANE, PROBE_IMPEDANCE, SUM_ROW, Z11, Z21, Z22 } = constants;
    const read = (planes: number): Complex =>
      new Complex(doubles[planes / 8 + sample], doubles[(planes + PLANE) / 8 + sample]);
    const echoes = ECHO_SUMS + slot * SUM_ROW;
    const z21 = read(OPEN_SUMS + Z21).plus(read(echoes + Z21));
    const self = (which: number): Complex =>
      read(OPEN_SUMS + Z11).plus(isTwoPort ? read(echoes + which) : ZERO);
    return {
      port: portImpedance(prepared.point).plus(read(this.samples.address + PROBE_IMPEDANCE)),
      z21,
      z11: self(Z11),
      z22: self(Z22),
      mutual: z21.times(z21).scaled(isTwoPort ? Math.exp(-2 * commonLossNp(prepared)) : 0),
    };
  }

  private writeRecords({ coupled, overlaps, probe, setup }: Duct): number {
    const surfaceAtOneHz = relativeSurfaceResistance(setup, 1);
    const terms = probe.weightedBasis.length;
    const address = this.instance.take(8 * coupled.length * (RECORD_HEAD + terms));
    const { doubles } = this.instance;
    for (let index = 0, at = address >> 3; index < coupled.length; index++) {
      const mode = coupled[index];
      doubles[at++] = mode.cutoffHz;
      doubles[at++] = mode.kind === 'TE' ? 1 : 0;
      doubles[at++] = mode.lossConstant * surfaceAtOneHz;
      doubles[at++] = mode.lossSlope * surfaceAtOneHz;
      for (let term = 0; term < terms; term++) doubles[at++] = overlaps[index * terms + term];
    }
    return address;
  }

  private fillSamples({ probe, setup }: Duct, block: Block, address: number): void {
    const { doubles, constants } = this.instance;
    const plane = constants.PLANE / 8;
    const terms = probe.weightedBasis.length;
    const current = complexVector(terms);
    // An odd block ends in a sample at 0 Hz, where no mode propagates.
    if (block.count % 2 === 1) {
      const end = address + constants.CURRENT + (probe.isComplex ? 2 : 1) * terms * constants.PLANE;
      for (let at = address / 8 + block.count; at < end / 8; at += plane) doubles[at] = 0;
    }
    for (let sample = 0; sample < block.count; sample++) {
      const frequencyHz = frequencyAt(setup, (block.first + sample * block.step) / block.intervals);
      const reactances = this.isTwoPort && probe.solveShapes?.(frequencyHz, current);
      const impedance = reactances ? new Complex(0, reactances[0]) : probe.solve(frequencyHz, current);
      const at = address + 8 * sample;
      if (reactances) {
        doubles[(at + constants.SHAPE_REACTANCES) >> 3] = reactances[1];
        doubles[(at + constants.SHAPE_REACTANCES + constants.PLANE) >> 3] = reactances[2];
      }
      doubles[(at + constants.FREQUENCY) >> 3] = frequencyHz;
      doubles[(at + constants.ROOT_FREQUENCY) >> 3] = Math.sqrt(frequencyHz);
      doubles[(at + constants.PROBE_IMPEDANCE) >> 3] = impedance.re;
      doubles[(at + constants.PROBE_IMPEDANCE + constants.PLANE) >> 3] = impedance.im;
      for (let term = 0, to = (at + constants.CURRENT) >> 3; term < terms; term++, to += plane) {
        doubles[to] = current.re[term];
        if (probe.isComplex) doubles[to + terms * plane] = current.im[term];
      }
    }
  }
}
