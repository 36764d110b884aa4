import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { checkIfcFile, importIfc, type ImportProgress } from '#ifc';
import { InputError, LimitError, MOST_IFC_BYTES } from '#input';
import { round, smallBuilding, writeIfc } from '../../../e2e/support/ifc/index.js';
import { built, outline, tagsUnder } from './compare.js';

const FILE = writeIfc(smallBuilding(), { schema: 'IFC4', unit: 'ft' });
const TEXT = FILE.toString();
const clean = await importIfc(FILE);

function edited(pattern: string | RegExp, replacement: string): string {
  const text = TEXT.replace(pattern, replacement);
  if (text === TEXT) throw new Error(`The file has no ${pattern}`);
  return text;
}

const bytesOf = (file: string | Uint8Array): Uint8Array =>
  typeof file === 'string' ? Buffer.from(file) : file;

describe('an ordinary file', () => {
  const [footLine, footId, dimensions, factorId] =
    /(#\d+)= ?IFCCONVERSIONBASEDUNIT\((#\d+),\.LENGTHUNIT\.,'FOOT',(#\d+)\);/.exec(TEXT) as string[];
  const metreId = new RegExp(`${factorId}= ?IFCMEASUREWITHUNIT\\(.*,(#\\d+)\\)`).exec(TEXT)?.[1];
  const twelveInches = [
    `#900001=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.0254),${metreId});`,
    `#900002=IFCCONVERSIONBASEDUNIT(${dimensions},.LENGTHUNIT.,'INCH',#900001);`,
    '#900003=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(12.),#900002);',
    `${footId}=IFCCONVERSIONBASEDUNIT(${dimensions},.LENGTHUNIT.,'FOOT',#900003);`,
  ];

  it.each<[string, string | Uint8Array]>([
    ['with a byte-order mark and blank lines', `\ufeff\n${TEXT}\n\n`],
    ['with Windows line ends', TEXT.replace(/\r?\n/g, '\r\n')],
    ['in UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['zipped', zipSync({ 'model.IFC': FILE, 'readme.txt': Buffer.from('hello') })],
    ['with an addendum in its schema', edited("'IFC4'", "'IFC4_ADD2'")],
    ['with the wrong schema', edited("'IFC4'", "'IFC2X3'")],
    ['with a foot of twelve inches', edited(footLine, twelveInches.join('\n'))],
    ['with a unit that has no dimensions', edited(footLine, footLine.replace(`(${dimensions},`, '(*,'))],
  ])('gives the same %s', async (_, file) => {
    expect(await importIfc(bytesOf(file))).toEqual(clean);
  });

  it.each(['utf8', 'latin1'] as const)('may have names in raw %s', async (encoding) => {
    const { layouts } = await importIfc(Buffer.from(edited(/Kitchen/g, 'Küche'), encoding));
    expect(outline(layouts[0])).toContain('102 Küche');
  });

  it('has its progress told in order', async () => {
    const told: ImportProgress[] = [];
    await importIfc(FILE, { onProgress: (progress) => told.push(progress) });
    const shares = told.map(({ share }) => share);
    expect([...new Set(told.map(({ stage }) => stage))]).toEqual(['reading', 'measuring', 'connecting']);
    expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
  });
});

it('takes ducts that have no shape from their ports, and can put a transmitter in one', async () => {
  const building = built((b) => b.run(round(0.2)).duct(2).elbow('left').duct(3).terminal());
  const file = writeIfc(building, { schema: 'IFC4', ports: 'nested' }).toString();
  const shapeless = file.replace(/(IFCDUCTSEGMENT\(.*,)#\d+(,'\d{6}',)/g, '$1$$$2');
  const result = await importIfc(bytesOf(shapeless), { transmitter: 'main' });
  expect(outline(result.layouts[0])).toContain('1, {transmitter: ap}, 1, {elbow: left}, 3, {grille: 04}');
  expect(tagsUnder(result, 'made to fit')).toEqual(['700001', '700003']);
});

it('says that a file is damaged if an element is missing from it', async () => {
  const [line, id] = /(#\d+)= ?IFCDUCTFITTING\(.*/.exec(TEXT) as string[];
  const { notices } = await importIfc(bytesOf(edited(line, '')));
  expect(notices).toContain(
    `The file is damaged: it refers to these elements, but does not hold them: ${id}.`,
  );
});

describe('a file that cannot be imported', () => {
  it.each<[string, string | Uint8Array]>([
    ['empty', ' \n'],
    ['not an IFC file', 'Mark,Size\n1,300x200\n'],
    ['Revit', Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 1])],
    ['ifcXML', '<?xml version="1.0"?><ifcXML/>'],
    ['cut short', FILE.subarray(0, -200)],
    ['damaged or cut short', zipSync({ 'model.ifc': FILE }).subarray(0, 2000)],
    ['no .ifc file in it', zipSync({ 'sheet.xml': FILE })],
    ['holds 2 IFC files', zipSync({ 'a.ifc': FILE, 'b.ifc': FILE })],
    ['AUTOMOTIVE_DESIGN', edited("'IFC4'", "'AUTOMOTIVE_DESIGN'")],
    ['small letters', edited('IFCDUCTFITTING(', 'IfcDuctFitting(')],
    ['has no ducts', writeIfc(built(() => {}))],
  ])('is refused before it is parsed: %s', (words, file) => {
    expect(() => checkIfcFile(bytesOf(file))).toThrow(InputError);
    expect(() => checkIfcFile(bytesOf(file))).toThrow(words);
  });

  it('is refused for its size, packed or not', () => {
    const archive = Buffer.from(zipSync({ 'model.ifc': FILE }, { level: 0 }));
    const unpackedSizeAt = archive.lastIndexOf('PK\x01\x02', -1, 'latin1') + 24;
    archive.writeUInt32LE(MOST_IFC_BYTES + 1, unpackedSizeAt);
    for (const file of [archive, new Uint8Array(MOST_IFC_BYTES + 1)])
      expect(() => checkIfcFile(file)).toThrow(LimitError);
  });

  it('is refused if its segments are all pipes', async () => {
    const pipes = built((b) => b.run(round(0.3), { isPipe: true }).duct(3));
    await expect(importIfc(writeIfc(pipes))).rejects.toThrow('pipes, but no ducts');
  });
});
