// TypeScript declares WebAssembly only together with the DOM.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};

export interface WithMemory {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
}

const PAGE_BYTES = 65_536;
const CACHE_LINE_BYTES = 64;

/** A WebAssembly instance whose memory is handed out from the bottom up. */
export class WasmModule<Exports extends WithMemory> {
  readonly wasm: Exports;
  /** All of the memory. Taking space may replace this view. */
  doubles: Float64Array;
  protected top: number;

  /** `remedy` tells a user whose point outgrows the memory what to do. */
  constructor(
    base64: string,
    private readonly remedy: string,
  ) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    this.wasm = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Exports;
    this.doubles = new Float64Array(this.wasm.memory.buffer);
    this.top = this.doubles.byteLength;
  }

  /** The address of so many bytes. */
  take(bytes: number): number {
    const address = this.top;
    this.top += Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    if (this.top > this.doubles.byteLength) {
      if (this.top >= 2 ** 31) throw new RangeError(`This point needs over 2 GiB: ${this.remedy}.`);
      this.wasm.memory.grow(Math.ceil((this.top - this.doubles.byteLength) / PAGE_BYTES));
      this.doubles = new Float64Array(this.wasm.memory.buffer);
    }
    return address;
  }

  view(address: number, count: number): Float64Array {
    return this.doubles.subarray(address / 8, address / 8 + count);
  }
}
