import { InputError, type InputIssue, LimitError } from '#input';

export interface Task {
  module: string;
  name: string;
  args: unknown[];
}

/** An error loses its class on the way out of a thread, so bad input travels as data. */
export type TaskOutcome = { value: unknown } | { issues: InputIssue[]; isLimit: boolean };

export default async function runTask({ module, name, args }: Task): Promise<TaskOutcome> {
  const tasks = (await import(module)) as Record<string, (...args: unknown[]) => unknown>;
  try {
    return { value: await tasks[name](...args) };
  } catch (error) {
    if (error instanceof InputError) return { issues: error.issues, isLimit: error instanceof LimitError };
    throw error;
  }
}
