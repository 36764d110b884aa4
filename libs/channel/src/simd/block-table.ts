import type { WasmInstance } from './wasm-instance.js';

/**
 * A fixed region that keeps the leading blocks of one table. Blocks beyond it are computed anew each time, to
 * the same bits, so memory does not grow with modes × N.
 */
export class BlockTable {
  /** After `seek`: where the block is, and whether it is READY, TO_KEEP or TO_DISCARD. */
  address = 0;
  state = 0;
  private readonly base: number;
  private key: readonly unknown[] = [];
  private blockBytes = 0;
  private keptBlocks = 0;
  private uses = 0;
  private spare = 0;

  constructor(
    private readonly instance: WasmInstance,
    private readonly capacityBytes: number,
  ) {
    this.base = instance.take(capacityBytes);
  }

  /** Names the table for the coming batch. `spareBytes` is the room that a discarded block needs. */
  select(key: readonly unknown[], blockBytes: number, spareBytes: number): void {
    if (key.some((part, index) => part !== this.key[index])) {
      this.key = key;
      this.blockBytes = blockBytes;
      this.keptBlocks = 0;
      this.uses = 0;
    }
    this.uses++;
    this.spare = this.instance.take(spareBytes);
  }

  /** Blocks are sought in order, and the caller fills one that is not READY. */
  seek(block: number): void {
    const { READY, TO_KEEP, TO_DISCARD } = this.instance.constants;
    const offset = block * this.blockBytes;
    // A table that is used only once, as in a sweep over diameters, is quicker not to write out.
    const isKept = this.uses > 1 && offset + this.blockBytes <= this.capacityBytes;
    this.address = isKept ? this.base + offset : this.spare;
    this.state = !isKept ? TO_DISCARD : block < this.keptBlocks ? READY : TO_KEEP;
    if (this.state === TO_KEEP) this.keptBlocks++;
  }
}
