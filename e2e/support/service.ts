/** A real PostgreSQL or Redis. It keeps its port and its data from one start to the next. */
export interface Service {
  /** With the administrator's password. */
  readonly url: string;
  /** Resolves when it answers. Does nothing if it is running. */
  start(): Promise<void>;
  /** An orderly shutdown. */
  stop(): Promise<void>;
  /** kill -9 of all its processes. */
  kill(): Promise<void>;
  /** Its connections stay open, and nothing answers on them. */
  freeze(): Promise<void>;
  thaw(): Promise<void>;
  /** Ends it in whatever state it is, and removes its data. */
  dispose(): Promise<void>;
}

/** As in docker-compose.yml. */
export const REDIS_OPTIONS = ['--appendonly', 'yes', '--maxmemory-policy', 'noeviction'];
