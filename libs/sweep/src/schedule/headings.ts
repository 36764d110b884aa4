import { findUnit, headingReadings, plainTyping, type QuantityKind, type Unit, UNITS } from '#input';
import { parameterOf } from '../registry/parameters.js';
import { DUCT_SIZES } from '../registry/shapes.js';
import { POINT_KEYS } from '../spec/keys.js';
import { kindOf } from '../spec/value.js';

/** A column that holds a diameter in one row, and a width and a height in the next. */
export const SIZE = 'size';

/** Folded. The last of each are what Revit calls it in German, French and Spanish. */
const USUAL_HEADINGS: Record<string, string> = {
  distance: 'len lgth dist lange laenge longueur longitud',
  diameter: 'd dia diam ø durchmesser diametre diametro',
  width: 'w wid wd breite largeur anchura ancho',
  height: 'h ht hgt depth hohe hoehe hauteur altura alto',
  [SIZE]: 'size sizes dimensions dims große grosse groesse taille tamano',
};
const KEY_OF_USUAL = new Map(
  Object.entries(USUAL_HEADINGS).flatMap(([key, names]) => names.split(' ').map((name) => [name, key])),
);
/** Folded, and in the order in which they are preferred. */
const LABEL_HEADINGS = (
  'label mark tag name run id ref reference duct segment section no number item elementid typemark ' +
  'kennzeichen identifiant marca'
).split(' ');
/** Words that leave a heading's meaning as it is: `Duct Length`, `Inside Dia.`. */
const QUALIFIERS =
  /^((duct|run|segment|section|straight|cent(er|re)line|inside|inner|internal|nominal|round|rect|rectangular)\.?[ _]+)+(?=\S)/i;
/** `W x H` or `H x W`, which a Size heading may have, or be. */
const SIDES = /[([]?\b(?:(?:w|b|width) ?[x×] ?(?:h|d|height|depth)|(h|height) ?[x×] ?(?:w|b|width))\b[)\]]?/i;
export const LINEAR_FEET = /^(l\.? ?f\.?|lin(ear|eal|\.)? ?(feet|foot|ft\.?))$/i;
export const FEET_AND_INCHES = /^(ft|feet)\.? ?[-/&,] ?in(\.|ch|ches)?$/i;
const NO_UNIT = /^(|-|–|1)$/;
const MOST_WORDS = 8;

export interface Heading {
  /** One of POINT_KEYS, or SIZE. */
  key: string;
  /** Folded, and without its unit. */
  name: string;
  unit?: Unit;
  /** What stands in the place of a unit, but is none. */
  oddUnit?: string;
  /** Whether the unit is `ft-in`, under which `12-6` is a length. */
  isFeetAndInches?: boolean;
  /** For SIZE. */
  isHeightFirst?: boolean;
}

export const isSizeKey = (key: string): boolean =>
  key === SIZE || DUCT_SIZES.some((size) => size.key === key);

export function kindOfKey(key: string): QuantityKind {
  if (key === 'label') return 'number';
  return key === SIZE ? 'length' : key.startsWith('band') ? 'frequency' : kindOf(parameterOf(key));
}

/** Without letter case, accents and punctuation. */
export function foldHeading(name: string): string {
  return name
    .toLowerCase()
    .replace(/[⌀∅φ]/g, 'ø')
    .normalize('NFD')
    .replace(/[\p{M}\s_.,#-]/gu, '');
}

export const withoutQualifiers = (name: string): string => name.replace(QUALIFIERS, '');

/** Lower for a heading that is more surely the label's; -1 for any other. */
export const labelRank = (name: string): number => LABEL_HEADINGS.indexOf(name);

/** The unit that `text` gives a column, also as `ft-in`, `LF` or `mm x mm`. */
export function unitOfColumn(text: string, key: string): Unit | undefined {
  const unit = text
    .replace(FEET_AND_INCHES, 'ft')
    .replace(LINEAR_FEET, 'ft')
    .replace(/^(\S+) ?[x×] ?\1$/, '$1');
  return findUnit(unit, kindOfKey(key));
}

function keyOfName(name: string): string | undefined {
  const folded = foldHeading(name);
  if (labelRank(folded) !== -1) return 'label';
  return POINT_KEYS.find(name) ?? KEY_OF_USUAL.get(folded.replace(/(?<=^dia.*)ø$|^ø(?=dia)/, ''));
}

function findIn(text: string): Heading | undefined {
  if (LINEAR_FEET.test(text)) return { key: 'distance', name: 'lf', unit: findUnit('ft', 'length') };
  for (const { name, unit: unitText } of headingReadings(text)) {
    const key = keyOfName(name);
    if (!key || (key === 'label' && !NO_UNIT.test(unitText))) continue;
    const heading = { key, name: foldHeading(name) };
    // A column's own name, such as distance_m, ends in its unit.
    if (unitText === '' && heading.name !== foldHeading(key) && heading.name.startsWith(foldHeading(key)))
      return key === SIZE ? heading : { ...heading, unit: UNITS[kindOfKey(key)][0] };
    if (NO_UNIT.test(unitText)) return heading;
    const unit = unitOfColumn(unitText, key);
    if (!unit) return { ...heading, oddUnit: unitText };
    return { ...heading, unit, isFeetAndInches: FEET_AND_INCHES.test(unitText) };
  }
  return undefined;
}

/** What a column's heading names, if anything. */
export function findHeading(typed: string): Heading | undefined {
  const text = plainTyping(typed.slice(0, 100).replace(/\s+/g, ' ')).replace(/^#\s*|\s*[:*]+$/g, '');
  if (text.split(/[ _/,]+/, MOST_WORDS + 1).length > MOST_WORDS) return undefined;
  const sides = SIDES.exec(text);
  if (sides) {
    const rest = withoutQualifiers(text.replace(SIDES, '').trim());
    const size = findIn(rest) ?? findIn(`${SIZE} ${rest}`);
    return size?.key === SIZE ? { ...size, isHeightFirst: sides[1] !== undefined } : undefined;
  }
  return findIn(text) ?? (QUALIFIERS.test(text) ? findIn(withoutQualifiers(text)) : undefined);
}

/** As `findHeading`, but only if the whole of it is understood. */
export function knownHeading(text = ''): Heading | undefined {
  const heading = findHeading(text);
  return heading?.oddUnit === undefined ? heading : undefined;
}
