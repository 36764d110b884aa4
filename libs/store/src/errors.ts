import { OutageError } from '#runtime';

/** SQLSTATE: connection, lost race, resources, lock wait, shutdown, I/O; read-only standby; idle too long. */
const PASSING_SQL_STATE = /^(08|40|53|55P03|57P|58|25006|25P0[34])/;
const NETWORK_CODE =
  /^(ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN|P100[128]|P1017|P2024|P2037)/;
/** node-postgres gives these no code. */
const DRIVER_MESSAGE =
  /Connection terminated|connection error and is not queryable|timeout exceeded when trying to connect|timeout expired|Query read timeout|Client was closed/;

interface DriverError {
  code?: unknown;
  originalCode?: unknown;
  message?: unknown;
  cause?: unknown;
  meta?: { driverAdapterError?: unknown };
}

/** An error and its causes, through Prisma's wrappers. */
function* causesOf(error: unknown): Generator<DriverError> {
  for (let cause = error as DriverError | undefined; cause;) {
    yield cause;
    cause = (cause.meta?.driverAdapterError ?? cause.cause) as DriverError | undefined;
  }
}

/** Whether the database, not the request, is at fault: the same call may succeed later. */
export function isOutage(error: unknown): boolean {
  if (error instanceof OutageError) return true;
  return [...causesOf(error)].some(({ code, originalCode, message }) => {
    const state = String(originalCode ?? code);
    return PASSING_SQL_STATE.test(state) || NETWORK_CODE.test(state) || DRIVER_MESSAGE.test(String(message));
  });
}

export const SQL_STATE = {
  foreignKeyViolation: '23503',
  restrictViolation: '23001',
  deadlock: '40P01',
  undefinedTable: '42P01',
  insufficientPrivilege: '42501',
  /** Raised by settle_chunk(). */
  sweepClosed: 'DS001',
} as const;

export function hasSqlState(error: unknown, ...states: string[]): boolean {
  return [...causesOf(error)].some(({ code, originalCode }) => states.includes(String(originalCode ?? code)));
}
