import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError, LimitError } from '#input';
import { inlinePointFile, readSpecFile } from '#sweep';
import { ductsOf, noticesOf, resolve } from './support.js';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const relations = (parts) =>
  `<Relationships>${parts.map(([type, target], id) => `<Relationship Id="r${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** A cell is text, a number, or `{ value, format, formula }`. */
function partsOf(sheets, activeTab = 0) {
  const formats: string[] = [];
  function cellXml(cell, address) {
    if (cell === null) return '';
    if (typeof cell === 'string')
      return `<c r="${address}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
    const { value, format, formula } = typeof cell === 'number' ? ({ value: cell } as never) : cell;
    return `<c r="${address}" s="${format ? formats.push(format) : 0}">${formula ? `<f>${formula}</f>` : ''}<v>${value ?? ''}</v></c>`;
  }
  const sheetXml = ({ rows, merges = [], hiddenRows = [] as number[] }) =>
    `<worksheet><sheetData>${rows
      .map(
        (cells, row) =>
          `<row r="${row + 1}" hidden="${Number(hiddenRows.includes(row + 1))}">${cells.map((cell, column) => cellXml(cell, `${'ABCDEFG'[column]}${row + 1}`)).join('')}</row>`,
      )
      .join(
        '',
      )}</sheetData><mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells></worksheet>`;
  return {
    ...Object.fromEntries(sheets.map((sheet, id) => [`xl/worksheets/sheet${id}.xml`, sheetXml(sheet)])),
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relations([
      ...sheets.map((_, id) => ['worksheet', `worksheets/sheet${id}.xml`]),
      ['styles', 'styles.xml'],
    ]),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><bookViews><workbookView activeTab="${activeTab}"/></bookViews><sheets>${sheets.map(({ name = 'Ducts', state = 'visible' }, id) => `<sheet name="${name}" state="${state}" sheetId="${id + 1}" r:id="r${id}"/>`).join('')}</sheets></workbook>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, id) => `<numFmt numFmtId="${200 + id}" formatCode="${escaped(code)}"/>`).join('')}</numFmts><cellXfs><xf numFmtId="0"/>${formats.map((_, id) => `<xf numFmtId="${200 + id}" applyNumberFormat="1"/>`).join('')}</cellXfs></styleSheet>`,
  };
}

const zip = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), {
    level: 1,
  });
const specIn = async (bytes) => (await readSpecFile(bytes, 'Level 2.xlsx')).spec;
const specOf = (sheets, activeTab = 0) => specIn(zip(partsOf(sheets, activeTab)));

const HEAD = ['Mark', 'Length (m)', 'Diameter (mm)'];
const listOf = (name, label) => ({ name, rows: [HEAD, [label, 6, 250]] });

describe('a workbook', () => {
  it('gives a spec named after it, or the points of one that names it', async () => {
    const bytes = zip(partsOf([listOf('Ducts', 'A, "north"')]));
    expect(await specIn(bytes)).toMatchObject({ name: 'Level 2' });
    const spec = await inlinePointFile({ points: 'runs.xlsx' }, bytes);
    expect([ductsOf(spec), noticesOf(spec)]).toEqual([[['A, "north"', 6, 0.25]], []]);
  });

  it('may have numbered notes under its ducts', async () => {
    const rows = [HEAD, ['A', 6, 250], [], ['NOTES:'], [1, 'PROVIDE LINER'], ['2.', '1" WRAP OUTDOORS']];
    const spec = await specOf([{ rows, merges: ['B5:C5'] }]);
    expect(ductsOf(spec)).toEqual([['A', 6, 0.25]]);
    expect(noticesOf(spec)).toEqual([expect.stringMatching(/notes: "NOTES:" \(line 4\).*line 5.*line 6/)]);
  });

  it('may have a title, merged headings, merged sizes and formulas', async () => {
    const rows = [
      [],
      [null, 'Duct schedule'],
      [null, 'Mark', 'Size (mm)', null, 'Length\n(m)'],
      [null, null, 'W', 'H'],
      [null, 'Level 1'],
      [null, 'A', 300, 200, { formula: '0.1+0.2', value: 0.1 + 0.2 }],
      [null, 'B', null, null, 4],
      [null, null, null, null, { formula: 'SUM(E6:E7)', value: 4.3 }],
    ];
    const merges = ['B2:E2', 'B3:B4', 'C3:D3', 'E3:E4', 'B5:E5', 'C6:C7', 'D6:D7'];
    const spec = await specOf([{ rows, merges }]);
    expect(ductsOf(spec)).toEqual([
      ['A', 0.3, 0.3, 0.2],
      ['B', 4, 0.3, 0.2],
    ]);
    expect(noticesOf(spec).join()).toMatch(/"Level 1" \(line 5\).*total: "4.3" \(line 8\)/);
  });

  it.each([
    ['0" mm"', 6200.4, 6.2004],
    ['#,##0\\ "mm"', 6200, 6.2],
    ["0.0\\'", 12.5, 3.81],
    ['# ?/?\\"', 7.5, 0.1905],
    ['General" ft"', 10, 3.048],
    ['0.0,"m"', 6200, 6.2],
    [`0"' - "00\\"`, 1206, 3.81],
    ['_(* #,##0.00_)', 1.234, 1.234],
    ['0.00E+00', 12, 12],
  ])('takes the unit from the format %s, and rounds nothing', async (format, value, metres) => {
    expect(ductsOf(await specOf([{ rows: [['Length'], [{ format, value }]] }]))).toEqual([
      [null, metres, 0.305],
    ]);
  });

  it('shows marks and signs as the sheet does', async () => {
    const rows = [
      ['Mark', 'L (m)', 'Size', 'gamma'],
      [
        { format: '000', value: 7 },
        1,
        { format: '"Ø"0" mm"', value: 250 },
        { format: '0.00;(0.00)', value: -0.9 },
      ],
      [{ format: '"D-"0', value: 8 }, 1, '8"ø', { format: '0;-0;"-"', value: 0 }],
    ];
    expect(await specOf([{ rows }])).toMatchObject({
      points: 'Mark,L (m),Size,gamma\n007,1,Ø250 mm,-0.90\nD-8,1,"8""ø",0\n',
    });
  });

  it.each([
    [{ formula: 'B2*2' }, /line 3.*"=B2\*2" is a formula with no result/],
    [{ format: 'd-mmm', value: 45_355 }, /line 3.*"2024-03-04"/],
  ])('refuses the length %j, and names its row', async (cell, message) => {
    const spec = await specOf([{ rows: [HEAD, ['A', 1, 250], ['B', cell, 250]] }]);
    expect(() => resolve(spec)).toThrow(message);
  });

  it('reads hidden rows, and says so', async () => {
    const spec = await specOf([{ rows: [HEAD, ['A', 1, 250], ['B', 2, 250]], hiddenRows: [3] }]);
    expect([ductsOf(spec).length, noticesOf(spec)]).toEqual([2, [expect.stringMatching(/1 hidden row,/)]]);
  });
});

describe('of several sheets', () => {
  const sheets = [
    { name: 'Cover', rows: [['Tower A'], ['Size', 'A3']] },
    { ...listOf('Old', 'X'), state: 'hidden' },
    listOf('Level 1', 'A'),
    listOf('Level 2', 'B'),
    { name: 'Sheet5', rows: [] },
  ];

  it.each([
    [0, 'A', '"Level 1" is read, and not "Cover" and "Level 2".'],
    [3, 'B', '"Level 2" is read, and not "Cover" and "Level 1".'],
  ])('with number %i in front, one list is read', async (activeTab, label, notice) => {
    const spec = await specOf(sheets, activeTab);
    expect([ductsOf(spec), noticesOf(spec)]).toEqual([[[label, 6, 0.25]], [expect.stringContaining(notice)]]);
  });
});

describe('a bad workbook', () => {
  const good = partsOf([listOf('Ducts', 'A')]);
  const withSheet = (xml) => zip({ ...good, 'xl/worksheets/sheet0.xml': xml });
  const withRows = (xml) => withSheet(`<worksheet><sheetData>${xml}</sheetData></worksheet>`);

  it.each([
    ['another archive', zip({ 'content.xml': '<a/>' }), /not an .xlsx workbook/],
    ['broken XML', withSheet('<worksheet><sheetData></row>'), /damaged/],
    ['no cells', withRows(''), /empty/],
  ])('is refused: %s', (_, bytes, message) => expect(specIn(bytes)).rejects.toThrow(message));

  it('gives its points or an InputError wherever it is cut', async () => {
    const bytes = zip(good);
    for (let length = 4; length < bytes.length; length += 37) {
      const outcome = await specIn(bytes.subarray(0, length)).then(ductsOf, (error) => error);
      if (!(outcome instanceof InputError)) expect(outcome).toEqual([['A', 6, 0.25]]);
    }
  });

  it('is refused if it unpacks to too much, whatever size it declares', async () => {
    const bytes = Buffer.from(withRows(' '.repeat(21 * 2 ** 20)));
    // The sheet's size, in its own header and in the directory.
    bytes.writeUInt32LE(100, 22);
    bytes.writeUInt32LE(100, bytes.indexOf('PK\x01\x02') + 24);
    await expect(specIn(bytes)).rejects.toThrow(LimitError);
  });

  it('is refused if it has too many tags, or cells too far apart', async () => {
    await expect(specIn(withRows('<a/>'.repeat(1_000_000)))).rejects.toThrow(LimitError);
    const far = Array.from({ length: 400 }, (_, row) => `<row><c r="XFD${row + 1}"><v>1</v></c></row>`);
    await expect(specIn(withRows(far.join('')))).rejects.toThrow(LimitError);
  });
});
