import type { Frame, Vector } from './space.js';

const GUID_DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$';
const LINES_PER_CHUNK = 10_000;

export const list = (items: readonly (string | number)[]): string => `(${items.join(',')})`;

/** STEP wants a point in every real number. */
export function real(value: number): string {
  const [digits, exponent] = String(Number(value.toPrecision(15))).split('e');
  return `${digits}${digits.includes('.') ? '' : '.'}${exponent ? `E${exponent}` : ''}`;
}

export function text(value: string): string {
  const hex = (unit: string): string => unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const escaped = value
    .replace(/['\\]/g, '$&$&')
    .replace(/[^ -~]+/g, (run) => `\\X2\\${run.split('').map(hex).join('')}\\X0\\`);
  return `'${escaped}'`;
}

/** A GlobalId, the same for the same number. */
export function globalIdOf(serial: number | string): string {
  const digits = Number(serial).toString(8).padStart(12, '0');
  return `2bRq7Tn0fE9xLw4c${digits.replace(/../g, (pair) => GUID_DIGITS[parseInt(pair, 8)])}`;
}

/** The entities of a STEP file, numbered as they are added. Lengths are given in metres. */
export class StepFile {
  byteCount = 0;
  private readonly chunks: Buffer[] = [];
  private lines: string[] = [];
  private entityCount = 0;

  constructor(private readonly unitM: number) {}

  line(content: string): void {
    this.lines.push(`${content}\n`);
    this.byteCount += content.length + 1;
    if (this.lines.length === LINES_PER_CHUNK) this.flush();
  }

  add(entity: string, ...attributes: (string | number)[]): string {
    const reference = `#${++this.entityCount}`;
    this.line(`${reference}= IFC${entity}${list(attributes)};`);
    return reference;
  }

  /** A GlobalId that no part's tag gives. */
  newGlobalId(): string {
    return text(globalIdOf(2 ** 32 + this.entityCount));
  }

  length(metres: number): string {
    return real(metres / this.unitM);
  }

  coordinates(point: readonly number[]): string {
    return list(point.map((metres) => this.length(metres)));
  }

  point(point: readonly number[]): string {
    return this.add('CARTESIANPOINT', this.coordinates(point));
  }

  direction(way: Vector): string {
    return this.add('DIRECTION', list(way.map(real)));
  }

  /** Its x is the frame's `ahead`, and its z the frame's `up`. */
  axes({ at, ahead, up }: Frame): string {
    const isUnturned = ahead[0] === 1 && up[2] === 1;
    const turn = isUnturned ? ['$', '$'] : [this.direction(up), this.direction(ahead)];
    return this.add('AXIS2PLACEMENT3D', this.point(at), ...turn);
  }

  placement(within: string, frame: Frame): string {
    return this.add('LOCALPLACEMENT', within, this.axes(frame));
  }

  bytes(): Buffer<ArrayBuffer> {
    this.flush();
    return Buffer.concat(this.chunks);
  }

  private flush(): void {
    this.chunks.push(Buffer.from(this.lines.join(''), 'latin1'));
    this.lines = [];
  }
}
