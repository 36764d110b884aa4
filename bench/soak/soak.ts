import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { hasEnded, type Sweep } from '#client';
import type { Deployment } from '../../e2e/support/deployment.js';
import { Gate } from '../../e2e/support/gate.js';
import { digestRows, type RowDigest } from '../../e2e/support/rows.js';
import { pointsForChunks, specOf } from '../../e2e/support/sized-spec.js';
import { waitFor } from '../../e2e/support/wait.js';
import { type Fault, faultsOf, JOB_FAULTS } from './faults.js';

export const WORKERS = 2;
export const LOCK_SECONDS = 2;
const POINTS = pointsForChunks(150);
/** More than one round lets through, so that every fault lands in mid-sweep. */
const POINTS_KEPT_BACK = POINTS / 3;
const SPEC = specOf(POINTS, { name: 'soak' });

export interface SoakResult {
  faults: Record<string, number>;
  sweeps: number;
  rows: number;
}

/** Whole numbers below a limit, the same for the same seed. */
function seededDraws(seed: number): (below: number) => number {
  let draws = 0;
  return (below) => createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() % below;
}

/** Runs one spec again and again under faults. It throws at the first sweep that differs from an undisturbed one. */
export class Soak {
  private readonly result: SoakResult = { faults: {}, sweeps: 0, rows: 0 };

  private constructor(
    private readonly deployment: Deployment,
    private readonly gate: Gate,
    private readonly undisturbed: RowDigest,
    private readonly draw: (below: number) => number,
  ) {}

  static async prepare(deployment: Deployment, seed: number): Promise<Soak> {
    const { id } = await deployment.run(SPEC);
    const undisturbed = await digestRows(deployment.databaseUrl, id);
    if (undisturbed.rows !== POINTS) throw new Error(`The undisturbed sweep has ${undisturbed.rows} rows`);
    return new Soak(deployment, await Gate.install(deployment), undisturbed, seededDraws(seed));
  }

  async run(faults: number, report: (line: string) => void): Promise<SoakResult> {
    for (let struck = 0; struck < faults;) {
      await this.gate.shutAfter(0);
      await waitFor('the API', async () => (await fetch(`${this.deployment.url}/ready`)).ok);
      const { id } = await this.deployment.client.submit(SPEC);
      while (struck < faults && (await this.progress(id)).done_points < POINTS - POINTS_KEPT_BACK) {
        const round = this.drawRound().slice(0, faults - struck);
        await this.strike(round, id);
        report(`${(struck += round.length)}: ${round.map(({ name }) => name).join(', and ')}`);
      }
      await this.verify(id);
      report(`sweep ${id} equals the undisturbed one`);
    }
    return this.result;
  }

  /** One fault, or one time in three, two at once. */
  private drawRound(): Fault[] {
    const faults = faultsOf(this.deployment);
    const round = Array.from({ length: this.draw(3) === 0 ? 2 : 1 }, () => faults[this.draw(faults.length)]);
    return round.sort((a, b) => Number(JOB_FAULTS.includes(b)) - Number(JOB_FAULTS.includes(a)));
  }

  private async strike(round: Fault[], id: string): Promise<void> {
    // A few chunks get under way, so that the fault meets them at any stage.
    await this.gate.shutAfter(1 + this.draw(6));
    await sleep(this.draw(300));
    for (const [slot, fault] of round.entries()) {
      await fault.strike(this.deployment, slot);
      this.result.faults[fault.name] = (this.result.faults[fault.name] ?? 0) + 1;
    }
    await sleep(this.draw(2500 * LOCK_SECONDS));

    // Only a fault may end a process. The next round does not wait for the sweep to recover.
    const crashed = this.deployment.processes.find(({ child }) => child.exitCode);
    if (crashed) throw new Error(`A process crashed:\n${crashed.stderr.slice(-4000)}`);
    await this.deployment.restore(WORKERS);
    if (hasEnded(await this.progress(id))) throw new Error('The sweep ended before its fault was over');
  }

  private async progress(id: string): Promise<Sweep> {
    return (await this.deployment.sql<Sweep>('SELECT * FROM sweeps WHERE id = $1', [id]))[0];
  }

  private async verify(id: string): Promise<void> {
    await this.gate.open();
    const { status, done_points } = await this.deployment.client.wait(
      id,
      undefined,
      AbortSignal.timeout(600_000),
    );
    const digest = await digestRows(this.deployment.databaseUrl, id);
    const found = { status, done_points, digest, attempts: await this.gate.attempts(id) };
    const wanted = { status: 'completed', done_points: POINTS, digest: this.undisturbed, attempts: [] };
    if (!isDeepStrictEqual(found, wanted))
      throw new Error(`Sweep ${id} ended as ${JSON.stringify(found)}, not ${JSON.stringify(wanted)}`);
    this.result.sweeps++;
    this.result.rows += digest.rows;
  }
}
