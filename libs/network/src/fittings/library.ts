import { LRUCache } from 'lru-cache';
import { cached } from '../cached.js';
import { computeFitting } from './compute.js';
import { groupSizesOf, unpackFlux } from './flux.js';
import type { KeyedFitting } from './key.js';
import type { SparseMatrix } from './sparse-matrix.js';
import { transferOf } from './transfer.js';

const MOST_PACKED_BYTES = 128e6;
const MOST_UNPACKED_BYTES = 64e6;
const BYTES_AN_ENTRY = 500;

/** Computed fittings by key. It computes those that it lacks, and forgets those that were used longest ago. */
export class FittingLibrary {
  private readonly packed = new LRUCache<string, Uint8Array>({
    maxSize: MOST_PACKED_BYTES,
    sizeCalculation: ({ length }) => length + BYTES_AN_ENTRY,
  });
  private readonly transfers = new LRUCache<string, SparseMatrix>({
    maxSize: MOST_UNPACKED_BYTES,
    sizeCalculation: ({ values }) => values.byteLength + 4 * BYTES_AN_ENTRY,
  });

  has(key: string): boolean {
    return this.packed.get(key) !== undefined;
  }

  /** Takes what `computeFitting` gave, here or on another machine. */
  add(key: string, bytes: Uint8Array): void {
    this.packed.set(key, bytes);
  }

  /** `isRolled` says for each port whether its duct counts waves in the other frame. */
  transferOf(keyed: KeyedFitting, isRolled: boolean[]): SparseMatrix {
    const name = `${keyed.key} ${keyed.ports.join('')} ${isRolled.join()}`;
    return cached(this.transfers, name, () => {
      const bytes = cached(this.packed, keyed.key, () => computeFitting(keyed.key));
      return transferOf(keyed, unpackFlux(bytes, groupSizesOf(keyed.fitting)), isRolled);
    });
  }
}

/** This thread's library, which the solver uses unless it is given another. */
export const sharedFittings = new FittingLibrary();
