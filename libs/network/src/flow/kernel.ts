import { WasmModule, type WithMemory } from '#channel';
import type { SparseMatrix } from '../fittings/sparse-matrix.js';
import { KERNEL_BASE64 } from './generated/kernel.js';
import type { System } from './system.js';

/** As assembly/index.ts describes them. */
interface Exports extends WithMemory {
  sweep(
    visits: number,
    visitsEnd: number,
    feeders: number,
    decays: number,
    sources: number,
    arriving: number,
    leaving: number,
    isSquared: boolean,
  ): void;
  advance(
    now: number,
    visits: number,
    visitsEnd: number,
    lines: number,
    outgoing: number,
    sources: number,
    arriving: number,
    leaving: number,
  ): void;
}

/** Addresses in the kernel's memory. */
export interface LoadedSystem {
  /** Of a node's record. */
  nodeAt(node: number): number;
  /** Each of these has a double for each state. */
  sources: number;
  arriving: number;
  leaving: number;
}

const NODE_WORDS = 8;
/** Address 0 stands for none. */
const FIRST_ADDRESS = 64;

/** It holds one system at a time. */
export class Kernel extends WasmModule<Exports> {
  constructor() {
    super(KERNEL_BASE64, 'split the layout');
  }

  copyIn(values: Float64Array | Int32Array | Uint16Array): number {
    const address = this.take(values.byteLength);
    new Uint8Array(this.doubles.buffer).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      address,
    );
    return address;
  }

  zeros(count: number): number {
    const address = this.take(8 * count);
    this.doubles.fill(0, address / 8, address / 8 + count);
    return address;
  }

  /** Frees all that was taken before. `sends` is what the transmitter's node puts into its states. */
  load({ matrices, nodeStarts, feeders }: System, transmitter: number, sends: Float64Array): LoadedSystem {
    this.top = FIRST_ADDRESS;
    const copies = new Map<SparseMatrix, number[]>();
    const records = new Int32Array(NODE_WORDS * matrices.length);
    matrices.forEach((matrix, node) => {
      const { rows, starts, columns, values } = matrix;
      const copy = copies.get(matrix) ?? [
        rows.length / 4,
        ...[rows, starts, columns, values].map((part) => this.copyIn(part)),
      ];
      copies.set(matrix, copy);
      records.set([...copy, 8 * nodeStarts[node], 8 * nodeStarts[node + 1]], NODE_WORDS * node);
    });
    const first = this.copyIn(records);
    const [sources, arriving, leaving] = [0, 1, 2].map(() => this.zeros(feeders.length));
    this.doubles.set(sends, sources / 8 + nodeStarts[transmitter]);
    return { nodeAt: (node) => first + 4 * NODE_WORDS * node, sources, arriving, leaving };
  }
}

let kernel: Kernel | undefined;

export const theKernel = (): Kernel => (kernel ??= new Kernel());
