import { Piscina } from 'piscina';
import { planSweep, resolveSpec } from '#sweep';
import type { KernelTask } from './bare-kernel-thread.js';
import { type Spec, withDistances } from './specs.js';

/** The kernel alone, mode tables included, on a number of threads: no queue and no storage. */
export class BareKernel {
  private readonly pool: Piscina<KernelTask, undefined>;

  private constructor(private readonly threads: number) {
    this.pool = new Piscina({
      filename: new URL('./bare-kernel-thread.js', import.meta.url).href,
      minThreads: threads,
      maxThreads: threads,
    });
  }

  /** With its code compiled, as a running worker's is. */
  static async warm(threads: number): Promise<BareKernel> {
    const kernel = new BareKernel(threads);
    await kernel.rate(withDistances(200));
    return kernel;
  }

  /** Points a second. */
  async rate(spec: Spec, kind: KernelTask['kind'] = 'simd'): Promise<number> {
    const cursor = new Int32Array(new SharedArrayBuffer(4));
    const startMs = performance.now();
    await Promise.all(Array.from({ length: this.threads }, () => this.pool.run({ spec, kind, cursor })));
    return (1000 * planSweep(resolveSpec(spec)).totalPoints) / (performance.now() - startMs);
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
