import { CONSTANT_NAMES, type Constants, type Exports } from './exports.js';
import { KERNEL_BASE64 } from './generated/kernel.js';
import { WasmModule } from './wasm-module.js';

/**
 * The WebAssembly instance and its memory: first what is taken before any batch and kept, then the transform's twiddle factors,
 * which grow with the largest size so far, then scratch space that is laid out afresh for each batch.
 */
export class WasmInstance extends WasmModule<Exports> {
  readonly constants: Constants;
  private twiddleBase = 0;
  private twiddleLength = 4;

  constructor() {
    super(KERNEL_BASE64, 'use fewer frequency_points');
    this.constants = Object.fromEntries(
      CONSTANT_NAMES.map((name) => [name, this.wasm[name].value]),
    ) as Constants;
  }

  /** Frees all scratch space, and gets ready for transforms up to the given size. */
  startBatch(transformSize: number): void {
    this.top = this.twiddleBase ||= this.top;
    this.take(24 * Math.max(transformSize, this.twiddleLength));
    while (this.twiddleLength < transformSize)
      this.wasm.fillTwiddles(this.twiddleBase, (this.twiddleLength *= 2));
  }
}
