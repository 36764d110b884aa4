import asc from 'assemblyscript/asc';
import { quickestNs } from './timing.js';

// TypeScript declares WebAssembly only together with the DOM.
declare const WebAssembly: {
  instantiate(
    bytes: Uint8Array,
  ): Promise<{ instance: { exports: { spin(rounds: number, one: number): number } } }>;
};

/** Enough independent chains to hide the latency, and few enough to stay in registers. */
const PRODUCTS = ['p0', 'p1', 'p2', 'p3', 'p4', 'p5', 'p6', 'p7'];
const SUMS = ['s0', 's1', 's2', 's3', 's4', 's5'];
const CHAINS = [...PRODUCTS, ...SUMS];
/** One round has as many additions as multiplications, as the kernel nearly does. */
const EACH_PER_ROUND = 24;
const ROUNDS = 20_000;

function source(): string {
  const steps = Array.from({ length: EACH_PER_ROUND }, (_, step) => {
    const [product, sum] = [PRODUCTS[step % PRODUCTS.length], SUMS[step % SUMS.length]];
    return `${product} = f64x2.mul(${product}, unit); ${sum} = f64x2.add(${sum}, unit);`;
  });
  return `export function spin(rounds: i32, one: f64): f64 {
    const unit = f64x2.splat(one);
    ${CHAINS.map((name, index) => `let ${name} = f64x2.splat(one + ${index});`).join('\n')}
    do { ${steps.join('\n')} } while (--rounds);
    return ${CHAINS.map((name) => `f64x2.extract_lane(${name}, 0)`).join(' + ')};
  }`;
}

export interface VectorLimit {
  /** Additions and multiplications of doubles, in thousands of millions a second on one core. */
  gigaflops: number;
}

/** What this processor does in WebAssembly with 128-bit vectors, no fused multiply-add, and no loads or stores. */
export async function measureVectorLimit(): Promise<VectorLimit> {
  const { binary, error } = await asc.compileString(source(), { enable: ['simd'], runtime: 'stub' });
  if (error || !binary) throw error ?? new Error('The loop that measures the vector limit did not compile.');
  const { spin } = (await WebAssembly.instantiate(binary)).instance.exports;
  const operations = ROUNDS * 2 * EACH_PER_ROUND * 2;
  return { gigaflops: operations / quickestNs(2000, () => spin(ROUNDS, 1)) };
}
