import { CONSTANT_NAMES, type Constants, type Exports } from './exports.js';
import { KERNEL_BASE64 } from './generated/kernel.js';

// TypeScript declares WebAssembly only together with the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;

/**
 * The WebAssembly instance and its memory: first what is kept for good, then the transform's twiddle factors,
 * which grow with the largest size so far, then scratch space that is laid out afresh for each batch.
 */
export class WasmInstance {
  readonly wasm: Exports;
  readonly constants: Constants;
  /** All of the memory. Taking space may replace this view. */
  doubles: Float64Array;
  private top: number;
  private twiddleBase = 0;
  private twiddleLength = 4;

  constructor() {
    const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
    this.wasm = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports;
    this.constants = Object.fromEntries(
      CONSTANT_NAMES.map((name) => [name, this.wasm[name].value]),
    ) as Constants;
    this.doubles = new Float64Array(this.wasm.memory.buffer);
    this.top = this.doubles.byteLength;
  }

  /** The address of so many bytes. What is taken before the first batch is kept for good. */
  take(bytes: number): number {
    const address = this.top;
    this.top += Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    if (this.top > this.doubles.byteLength) {
      if (this.top >= 2 ** 31)
        throw new RangeError('This point needs over 2 GiB: use fewer frequency_points.');
      this.wasm.memory.grow(Math.ceil((this.top - this.doubles.byteLength) / PAGE_BYTES));
      this.doubles = new Float64Array(this.wasm.memory.buffer);
    }
    return address;
  }

  /** Frees all scratch space, and gets ready for transforms up to the given size. */
  startBatch(transformSize: number): void {
    this.top = this.twiddleBase ||= this.top;
    this.take(24 * Math.max(transformSize, this.twiddleLength));
    while (this.twiddleLength < transformSize)
      this.wasm.fillTwiddles(this.twiddleBase, (this.twiddleLength *= 2));
  }

  view(address: number, count: number): Float64Array {
    return this.doubles.subarray(address / 8, address / 8 + count);
  }
}
