import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDocument } from '#input';
import { importedSpecYaml, shortNotice } from '../src/index.js';

const specOf = (run, name = 'Supply 1') => ({
  name,
  description: 'From a model.',
  layout: { diameter: '200 mm', run },
});

it('writes a step a line, under comments on what is left to do', () => {
  const spec = specOf([
    { end: 'closed' },
    { duct: { length: '1.25 m', label: 'Duct: 12' } },
    { obstacle: { loss_db: 'unknown' } },
    { tee: { side: 'left', run: [{ grille: '101' }] } },
    { end: 'open' },
  ]);
  expect(importedSpecYaml(spec, ['One fitting was guessed.'])).toBe(
    `# Add the step "- transmitter: ap" before or after a duct, or import with --transmitter.
# Each "loss_db: unknown" is yours to give. Until then it counts as 0 dB, and gains past it are too high.
# Notices from the import:
# - One fitting was guessed.
name: Supply 1
description: From a model.
layout:
  diameter: 200 mm
  run:
    - end: closed
    - duct: { length: 1.25 m, label: "Duct: 12" }
    - obstacle: { loss_db: unknown }
    - tee:
        side: left
        run:
          - grille: "101"
    - end: open
`,
  );
});

it('gives only the advice that applies', () => {
  const run = [{ end: 'closed' }, { transmitter: 'ap' }, { duct: '1 m' }];
  expect(importedSpecYaml(specOf([...run, { grille: 'hall' }]))).toMatch(/^name:/);
  expect(importedSpecYaml(specOf([...run, { end: 'open' }]))).toMatch(/^# [^\n]*receiver[^\n]*\nname:/);
});

it("keeps a model's names as text, in values and in comments", () => {
  const awkward = [
    '\n',
    '\r',
    '\u0085',
    '\u2028',
    '\u009b',
    '\x1b',
    '\ufeff',
    '\ufffd',
    ': ',
    ' #',
    '“',
    '1,5',
    '😀',
    '---',
    'null',
  ];
  const text = fc.string({ unit: fc.oneof(fc.constantFrom(...awkward), fc.string({ maxLength: 2 })) });
  fc.assert(
    fc.property(text, text, (name, notice) => {
      const spec = specOf([{ duct: { length: '1 m', label: name } }, { grille: name }], name);
      const yaml = importedSpecYaml(spec, [notice]);
      expect(parseDocument(new TextEncoder().encode(yaml))).toEqual(spec);
      expect(yaml.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    }),
    { seed: 12, numRuns: 500 },
  );
});

it('cuts a long notice between two ids, and says where the rest is', () => {
  const notice = `Ends were joined: ${Array(5000).fill('2O2Fr$t4X7Zf8NOew3FLOH').join(', ')}.`;
  expect(shortNotice(notice)).toMatch(/^Ends were joined:( 2O2Fr\$t4X7Zf8NOew3FLOH,){15} … .*--json/);
  expect(importedSpecYaml(specOf([]), [notice]).length).toBeLessThan(1000);
});
