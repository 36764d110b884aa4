export interface InputIssue {
  /** A path such as `grid.diameter[1]`; empty when the issue concerns the whole input. */
  field: string;
  message: string;
  line?: number;
  column?: number;
}

const MAX_ISSUES = 20;

function describeIssue({ field, message, line, column }: InputIssue): string {
  const position =
    line === undefined ? '' : `line ${line}${column === undefined ? '' : `, column ${column}`}`;
  const place = field && position ? `${field} (${position})` : field || position;
  return place ? `${place}: ${message}` : message;
}

/** Input that its author can mend. Each issue says what was wrong and what would be right. */
export class InputError extends Error {
  override name = 'InputError';
  readonly issues: InputIssue[];

  constructor(issues: InputIssue | InputIssue[] | string) {
    const list = (typeof issues === 'string' ? [{ field: '', message: issues }] : [issues].flat()).slice(
      0,
      MAX_ISSUES,
    );
    super(list.map(describeIssue).join('\n'));
    this.issues = list;
  }
}

/** Input that is well formed but past a configured limit. */
export class LimitError extends InputError {
  override name = 'LimitError';
}

type Place = Partial<Omit<InputIssue, 'message'>>;

function joinFields(outer: string, inner: string): string {
  return outer && inner && !inner.startsWith('[') ? `${outer}.${inner}` : outer + inner;
}

function placed(error: unknown, place: string | Place): InputError {
  if (!(error instanceof InputError)) throw error;
  const { field = '', ...position } = typeof place === 'string' ? { field: place } : place;
  const issues = error.issues.map((issue) => ({
    ...position,
    ...issue,
    field: joinFields(field, issue.field),
  }));
  return error instanceof LimitError ? new LimitError(issues) : new InputError(issues);
}

/** Runs `read`, and puts `place` in front of the issues that it throws. */
export function at<T>(place: string | Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw placed(error, place);
  }
}

/** Gathers the issues of independent checks, so that one reply reports them all. */
export class IssueList {
  private readonly issues: InputIssue[] = [];
  private onlyLimits = true;

  add(place: string | Place, message: string): void {
    this.note(place, new InputError(message));
  }

  /** The result of `read`, or undefined once its issues are noted. */
  check<T>(place: string | Place, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      this.note(place, error);
      return undefined;
    }
  }

  throwIfAny(): void {
    if (this.issues.length > 0)
      throw this.onlyLimits ? new LimitError(this.issues) : new InputError(this.issues);
  }

  /** Notes the issues of an InputError, and throws any other error on. */
  note(place: string | Place, thrown: unknown): void {
    const error = placed(thrown, place);
    this.issues.push(...error.issues);
    this.onlyLimits &&= error instanceof LimitError;
    // A million bad rows must not take longer to refuse than twenty.
    if (this.issues.length >= MAX_ISSUES) this.throwIfAny();
  }
}

/** Reads every item, and reports the issues of all of them under their indices. */
export function readEach<T>(items: readonly unknown[], read: (item: unknown) => T): T[] {
  const issues = new IssueList();
  const results = items.map((item, index) => {
    try {
      return read(item);
    } catch (error) {
      return issues.note(`[${index}]`, error);
    }
  });
  issues.throwIfAny();
  return results as T[];
}

/** A user's value as it should appear in a message: short, and on one line. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return value.length > 0 ? 'a list' : 'an empty list';
  if (value === null || value === undefined) return 'an empty value';
  if (typeof value === 'object') return 'a set of keys';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}…` : value);
}
