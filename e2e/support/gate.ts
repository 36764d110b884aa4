import { setTimeout as sleep } from 'node:timers/promises';
import type { Deployment } from './deployment.js';
import { waitFor } from './wait.js';

const WIDE_OPEN = 1e15;

/** It polls a table and holds no lock, so it stays shut through a restart of PostgreSQL. */
const TRIGGERS = `
CREATE SCHEMA gate;
CREATE SEQUENCE gate.ticket;
SELECT nextval('gate.ticket');
CREATE TABLE gate.state AS SELECT ${WIDE_OPEN}::bigint AS last_admitted;
CREATE TABLE gate.commit (ticket bigint, sweep_id text, start_index integer, points integer);
CREATE TABLE gate.attempt (sweep_id text, error text);

CREATE FUNCTION gate.hold() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  mine bigint := nextval('gate.ticket');
BEGIN
  WHILE mine > (SELECT last_admitted FROM gate.state) LOOP PERFORM pg_sleep(0.05); END LOOP;
  INSERT INTO gate.commit SELECT mine, sweep_id, min(point_index), count(*) FROM copied GROUP BY sweep_id;
  RETURN NULL;
END $$;
CREATE TRIGGER gate AFTER INSERT ON internal.result REFERENCING NEW TABLE AS copied
  FOR EACH STATEMENT EXECUTE FUNCTION gate.hold();

-- Chunks shrink towards a sweep's end. This makes them small from its start, so that many cost little.
CREATE FUNCTION gate.shrink_chunks() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.uncut_cost_ns := least(NEW.uncut_cost_ns, 1);
  RETURN NEW;
END $$;
CREATE TRIGGER gate BEFORE INSERT OR UPDATE ON internal.sweep
  FOR EACH ROW EXECUTE FUNCTION gate.shrink_chunks();

CREATE FUNCTION gate.note_attempt() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO gate.attempt VALUES (NEW.sweep_id, NEW.error);
  RETURN NULL;
END $$;
CREATE TRIGGER gate AFTER UPDATE ON internal.chunk
  FOR EACH ROW WHEN (NEW.attempts > OLD.attempts) EXECUTE FUNCTION gate.note_attempt();`;

export interface Commit {
  sweep_id: string;
  start_index: number;
  points: number;
}

/**
 * Holds workers inside their commit, after the COPY, so that a sweep stays half done on a machine of any
 * speed. It also records the commits that went through and the attempts that were used up.
 */
export class Gate {
  private constructor(private readonly deployment: Deployment) {}

  static async install(deployment: Deployment): Promise<Gate> {
    await deployment.sql(TRIGGERS);
    return new Gate(deployment);
  }

  /** Admits those that it holds, and so many more. */
  async shutAfter(commits: number): Promise<void> {
    await this.deployment.sql(
      'UPDATE gate.state SET last_admitted = (SELECT last_value FROM gate.ticket) + $1',
      [commits],
    );
  }

  /** Admits the commit that has waited longest, and gives it time to leave the gate. */
  async admitNext(): Promise<void> {
    await this.deployment.sql('UPDATE gate.state SET last_admitted = last_admitted + 1');
    await sleep(1000);
  }

  async open(): Promise<void> {
    await this.deployment.sql(`UPDATE gate.state SET last_admitted = ${WIDE_OPEN}`);
  }

  /** Waits until it holds at least so many commits, and gives their backends' process ids. */
  holding(commits = 1): Promise<number[]> {
    return waitFor(`${commits} commits at the gate`, async () => {
      const held = await this.deployment.sql<{ pid: number }>(
        `SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`,
      );
      return held.length >= commits && held.map(({ pid }) => pid);
    });
  }

  /** In the order in which they came. */
  commits(...sweepIds: string[]): Promise<Commit[]> {
    return this.deployment.sql(
      'SELECT sweep_id, start_index, points FROM gate.commit WHERE sweep_id = ANY($1) ORDER BY ticket',
      [sweepIds],
    );
  }

  /** The reason for each attempt that a chunk of the sweep has used up. */
  async attempts(sweepId: string): Promise<string[]> {
    const attempts = await this.deployment.sql<{ error: string }>(
      'SELECT error FROM gate.attempt WHERE sweep_id = $1',
      [sweepId],
    );
    return attempts.map(({ error }) => error);
  }
}
