import { describe, expect, it } from 'vitest';
import { type ComputedLink, computeNetwork, computeSweep, drawNetwork, InputError } from '../src/index.js';

const POINT = { band: 'ism-915' };
const layoutWith = (length: string) => `
  diameter: 9 in
  run:
    - end: closed
    - duct: 1 m
    - transmitter: ap
    - duct: ${length}
    - receiver: hall
    - duct: 2 m
    - elbow: { turn: left }
    - duct: 3 m
    - grille: office`;

describe('layouts as a library', () => {
  it('solves a layout as a spec has it, and draws the result', () => {
    const network = computeNetwork(layoutWith('10 ft'), POINT);
    expect(network.links).toMatchObject([
      { transmitter: 'ap', receiver: 'hall', status: 'ok', route_length_m: expect.closeTo(3.048) },
      { transmitter: 'ap', receiver: 'office', status: 'ok' },
    ]);
    expect(drawNetwork(network)).toMatch(/^<svg[^]*office/);
    expect(drawNetwork(network, { view: 'isometric' })).not.toBe(drawNetwork(network));
  });

  it('gives a sweep a row for each link, equal to the layout solved alone', () => {
    const spec = `layout:${layoutWith('$gap')}\nvariables: { gap: [1 m, 4 m] }\ngrid: ${JSON.stringify(POINT)}`;
    const rows = [...computeSweep<ComputedLink>(spec)];
    expect(
      rows.map(({ point_index, link_index, gap, receiver }) => [point_index, link_index, gap, receiver]),
    ).toEqual([
      [0, 0, 1, 'hall'],
      [0, 1, 1, 'office'],
      [1, 0, 4, 'hall'],
      [1, 1, 4, 'office'],
    ]);
    expect(rows[3].path_gain_db).toBe(computeNetwork(layoutWith('4 m'), POINT).links[1].path_gain_db);
  });

  it('takes a spec that has only a layout and a name, and says what to pass for any other', () => {
    const spec = `name: hall\nlayout:${layoutWith('4 m')}`;
    expect(computeNetwork(spec, POINT)).toEqual(computeNetwork(layoutWith('4 m'), POINT));
    expect(() => computeNetwork(`${spec}\ngrid: {}`)).toThrow(/"grid" beside "layout".*computeSweep/);
  });

  it('names a wrong step', () => {
    expect(() => computeNetwork(layoutWith('far'))).toThrow(InputError);
    expect(() => computeNetwork(layoutWith('far'))).toThrow(/layout\.run\[3\]/);
  });
});
