import { describe, expect, it } from 'vitest';
import { geometryProblems } from '#network';
import { between, detail, gainDb, layoutOf, POINT, solve, START, stop } from './support.js';

const ROUND = { diameter: 0.11 };
const ONE_MODE = { diameter: 0.085 };
const C_M_PER_NS = 0.299792458;
const branch = (size: object, ...run: object[]) => ({ tee: { side: 'left', ...size, run } });

describe('steps', () => {
  it('a lined duct loses what it is given on top of its wall', () => {
    const lined = (loss_db_per_m: number) =>
      gainDb(between(ROUND, { duct: { length_m: 10, loss_db_per_m } }));
    expect(lined(3) - lined(4)).toBeCloseTo(10, 4);
  });

  it("a duct's own conductivity replaces the point's", () => {
    const own = gainDb(between(ROUND, { duct: { length_m: 30, conductivity_s_per_m: 1e4 } }));
    expect(own).toBeCloseTo(gainDb(between(ROUND, { duct: 30 }), { conductivity_s_per_m: 1e4 }), 9);
    expect(own).toBeLessThan(gainDb(between(ROUND, { duct: 30 })) - 10);
  });

  it('an obstacle shares what it stops between itself and the way back', () => {
    const blocked = (loss_db: number, reflects: number) =>
      detail(between(ROUND, { duct: 2 }, { obstacle: { loss_db, reflects } }, { duct: 2 }));
    expect(
      Number(blocked(30, 0).links[0].path_gain_db) - Number(blocked(42, 0).links[0].path_gain_db),
    ).toBeCloseTo(12, 4);
    const [absorbing, mirroring] = [0, 1].map((reflects) => blocked(30, reflects).transmitters[0].budget);
    expect(absorbing.obstacles).toBeGreaterThan(0.3);
    expect(mirroring.obstacles).toBeCloseTo(0, 6);
    expect(mirroring.reflected).toBeGreaterThan(absorbing.reflected + 0.05);
  });

  it("an obstacle's length is plain duct, half on each side of its loss", () => {
    const obstacle = { loss_db: 3, reflects: 0.8 };
    const [long] = solve(
      between(ROUND, { duct: 2 }, { obstacle: { ...obstacle, length_m: 6 } }, { duct: 1 }),
    );
    const [thin] = solve(between(ROUND, { duct: 5 }, { obstacle }, { duct: 4 }));
    expect(long).toMatchObject({
      route_length_m: 9,
      warnings: thin.warnings,
      path_gain_db: expect.closeTo(Number(thin.path_gain_db), 9),
      rms_delay_spread_ns: expect.closeTo(Number(thin.rms_delay_spread_ns), 9),
    });
  });

  it('a route marks the obstacles whose loss is unknown', () => {
    const obstacles = [true, undefined].map((is_loss_unknown) => ({
      obstacle: { loss_db: 0, reflects: 0, length_m: 1, is_loss_unknown },
    }));
    const { route } = detail(between(ROUND, { duct: 2 }, ...obstacles)).links[0];
    expect(route.filter((each) => each.is_loss_unknown)).toMatchObject([
      { place: 'layout.run[4]', distance_m: 3 },
    ]);
  });

  it('a grille radiates into a half-space', () => {
    const narrow = { band_start_hz: 2.449e9, band_stop_hz: 2.451e9 };
    const room = (room_distance_m: number) =>
      detail(
        {
          ...ROUND,
          run: [...START, { duct: 5 }, { grille: { name: 'office', loss_db: 2, room_distance_m } }],
        },
        narrow,
      );
    const { links, transmitters } = room(3);
    const heard =
      ((C_M_PER_NS / 2.45) ** 2 / (4 * Math.PI) / (2 * Math.PI * 3 ** 2)) * transmitters[0].budget.grilles;
    expect(links[0].path_gain_db).toBeCloseTo(10 * Math.log10(heard) - 2, 4);
    expect(Number(room(6).links[0].mean_delay_ns) - Number(links[0].mean_delay_ns)).toBeCloseTo(
      3 / C_M_PER_NS,
      6,
    );
    expect(room(0).links[0].path_gain_db).toBeLessThan(10 * Math.log10(transmitters[0].budget.grilles));
  });

  it('a join between equal ducts changes nothing, and one between others is an abrupt reducer', () => {
    const ring = (...closing: object[]) =>
      solve({
        ...ROUND,
        run: [{ join: 'j' }, { duct: 4 }, { transmitter: 'ap' }, { duct: 3 }, ...closing],
      })[0];
    const turned = solve({
      ...ROUND,
      run: [
        { join: 'j' },
        { duct: 1 },
        { transmitter: 'ap' },
        { duct: 3 },
        { receiver: 'rx' },
        { duct: 5 },
        { join: 'j' },
      ],
    })[0];
    expect(ring({ receiver: 'rx' }, { duct: 2 }, { join: 'j' }).path_gain_db).toBeCloseTo(
      Number(turned.path_gain_db),
      5,
    );
    const narrowed = [{ reducer: { ...ONE_MODE, length: 0 } }, { duct: 1 }, { receiver: 'rx' }, { duct: 1 }];
    expect(ring(...narrowed, { join: 'j' }).path_gain_db).toBeCloseTo(
      Number(ring(...narrowed, { reducer: { ...ROUND, length: 0 } }, { join: 'j' }).path_gain_db),
      5,
    );
  });

  it('a ring delivers by both ways, each at its own time', () => {
    const run = [
      { join: 'j' },
      { duct: 30 },
      { transmitter: 'ap' },
      { duct: 10 },
      { receiver: 'rx' },
      { duct: 5 },
      { join: 'j' },
    ];
    const [{ delay_profile, route_length_m }] = detail({ ...ONE_MODE, run }).links;
    const cosine = Math.sqrt(1 - ((1.8412 * C_M_PER_NS) / (Math.PI * 0.085) / 2.45) ** 2);
    const levelNear = (lengthM: number) =>
      Math.max(
        ...delay_profile.power_db.filter(
          (_, at) => Math.abs(delay_profile.delay_ns[at] - lengthM / cosine / C_M_PER_NS) < 5,
        ),
      );
    expect(route_length_m).toBe(10);
    expect(levelNear(10)).toBe(0);
    expect(levelNear(35)).toBeGreaterThan(-12);
    expect(levelNear(22)).toBeLessThan(-25);
  });

  it('a split into equal arms is a tee that is entered by its stem', () => {
    const arm = (name: string) => ({ run: [{ duct: 3 }, ...stop(name)] });
    const [left, right] = solve({
      ...ROUND,
      run: [...START, { duct: 4 }, { split: { left: arm('a'), right: arm('b') } }],
    });
    const stem = branch({}, { duct: 4 }, { transmitter: 'ap' }, { duct: 1 }, { end: 'open' });
    const [byTee] = solve({
      ...ROUND,
      run: [{ end: 'open' }, { duct: 1 }, { receiver: 'a' }, { duct: 3 }, stem, { duct: 3 }, ...stop('b')],
    });
    expect(left.path_gain_db).toBeCloseTo(Number(right.path_gain_db), 6);
    expect(left.path_gain_db).toBeCloseTo(Number(byTee.path_gain_db), 1);
  });

  it('a wye takes more from the way that it leans to', () => {
    const into = (angle: number) =>
      gainDb(
        between({ diameter: 0.13 }, { duct: 3 }, branch({ angle }, { duct: 3 }, { grille: 'office' }), {
          duct: 3,
        }),
      );
    expect(into(45)).toBeGreaterThan(into(135) + 1);
  });

  it('each transmitter has a row for each receiver, and loads the duct for the others', () => {
    const links = solve(
      between(ROUND, { duct: 3 }, { receiver: 'near' }, { duct: 3 }, { transmitter: 'second' }, { duct: 3 }),
    );
    expect(links.map(({ transmitter, receiver }) => `${transmitter} ${receiver}`)).toEqual([
      'ap near',
      'ap rx',
      'second near',
      'second rx',
    ]);
    const passive = solve(
      between(ROUND, { duct: 3 }, { receiver: 'near' }, { duct: 3 }, { receiver: 'second' }, { duct: 3 }),
    );
    expect(passive[2]).toEqual(links[1]);
  });

  it("a probe's own parameters replace the point's", () => {
    const probe = { probe_length_m: 0.02, port_impedance_ohm: 75 };
    const run = [
      { end: 0 },
      { transmitter: { name: 'ap', probe } },
      { duct: 5 },
      { receiver: { name: 'rx', probe } },
      { end: 0 },
    ];
    expect(gainDb({ ...ROUND, run })).toBeCloseTo(gainDb(between(ROUND, { duct: 5 }), probe), 9);
  });
});

describe('a duct below cutoff', () => {
  it('gives no signal behind it, whatever the probe, and leaves the rest alive', () => {
    const { links, transmitters } = detail(
      between(ROUND, { duct: 3 }, branch({ diameter: 0.05 }, { duct: 1 }, ...stop('dead')), { duct: 3 }),
    );
    expect(links.map(({ status }) => status)).toEqual(['no_signal', 'ok']);
    expect(links[0]).toMatchObject({ path_gain_db: null, rms_delay_spread_ns: null, mode_count: 0 });
    expect(transmitters[0].duct_levels_db['layout.run[4].tee.run[0]']).toEqual([null, null]);
  });

  it('sends all of the power back into a transmitter that stands in it', () => {
    const { links, transmitters } = detail(
      between({ diameter: 0.05 }, { duct: 1 }, { elbow: { turn: 'up', radius: 0 } }),
      { probe_model: 'wire' },
    );
    expect(links[0].status).toBe('no_signal');
    expect(transmitters[0].budget.reflected).toBeCloseTo(1, 9);
  });

  it('carries the sliver of the band that lies above its cutoff', () => {
    const [link] = solve(between({ diameter: 0.0705 }, { duct: 1 }));
    expect(link).toMatchObject({ status: 'ok', warnings: ['cutoff_in_band', 'few_modes'] });
  });
});

describe('a row', () => {
  it.each([
    ['nothing', between({ diameter: 0.13 }, { duct: 5 }), {}, []],
    ['one mode', between(ONE_MODE, { duct: 5 }), {}, ['few_modes']],
    [
      'a resonant probe',
      between({ diameter: 0.13 }, { duct: 5 }),
      { probe_length_m: 0.061 },
      ['probe_resonant'],
    ],
    [
      'fittings that almost touch',
      between(
        { diameter: 0.13 },
        { duct: 1 },
        { elbow: { turn: 'up', radius: 0 } },
        { duct: 0.05 },
        { elbow: { turn: 'down', radius: 0 } },
        { duct: 1 },
      ),
      {},
      ['close_fittings'],
    ],
    [
      'a probe just ahead of a cap',
      {
        diameter: 0.13,
        run: [{ end: -1 }, { duct: 0.03 }, { transmitter: 'ap' }, { duct: 5 }, ...stop('rx')],
      },
      {},
      ['close_fittings'],
    ],
    [
      'rays into a small branch',
      between(
        { width: 0.9, height: 0.7 },
        { duct: 1 },
        branch({ diameter: 0.13 }, { duct: 1 }, ...stop('small')),
      ),
      {},
      ['rays_with_few_modes'],
    ],
    [
      'echoes that outlast the steps',
      {
        diameter: 0.13,
        run: [
          { end: -1 },
          { duct: 0.5 },
          { transmitter: 'ap' },
          { duct: 1 },
          { receiver: 'rx' },
          { duct: 0.5 },
          { end: -1 },
        ],
      },
      { conductivity_s_per_m: 1e14, probe_length_m: 0.0005 },
      ['long_echoes'],
    ],
  ])('warns of %s', (_, written, changes, warnings) => {
    const [link] = solve(written, changes);
    expect(link.warnings).toEqual(warnings);
    expect(link.rms_delay_spread_ns).toBeGreaterThan(0);
  });

  it('has finite figures at every length, even when all of the energy comes at once', () => {
    const band = { band_start_hz: 902e6, band_stop_hz: 928e6 };
    for (let duct = 0; duct < 40; duct += 0.137) {
      const [link] = solve({ diameter: 0.3048, run: [...START, { duct }, { grille: 'hall' }] }, band);
      expect(
        [link.path_gain_sd_db, link.mean_delay_ns, link.rms_delay_spread_ns, link.capacity_mbps].every(
          Number.isFinite,
        ),
      ).toBe(true);
    }
  });

  it('has a route whose power falls to the path gain', () => {
    const [link] = detail(
      between(ROUND, { duct: 3 }, branch({}, { duct: 2 }, ...stop('office')), { duct: 3 }),
    ).links;
    expect(link.route.map(({ kind }) => kind)).toEqual(['transmitter', 'duct', 'tee', 'duct', 'receiver']);
    expect(link.route.map(({ distance_m }) => Number(distance_m.toFixed(3)))).toEqual([
      0, 3, 3.11, 5.11, 5.11,
    ]);
    const levels = link.route.map(({ level_db }) => Number(level_db));
    expect(levels).toEqual(levels.toSorted((a, b) => b - a));
    expect(levels.at(-1)).toBe(link.path_gain_db);
  });
});

describe('what cannot be built', () => {
  it('a radius that is too tight spoils every link, and is named', () => {
    const written = between(ROUND, { elbow: { turn: 'left', radius: 0.05 } });
    expect(geometryProblems(layoutOf(written), POINT)).toEqual([
      { place: 'layout.run[3]', message: expect.stringMatching(/50 mm is too tight.*55 mm/) },
    ]);
    expect(solve(written)).toMatchObject([{ status: 'invalid_geometry', path_gain_db: null }]);
  });

  it('a probe that does not fit spoils its own links only', () => {
    const links = solve(
      between(
        ROUND,
        { duct: 2 },
        { receiver: { name: 'long', probe: { probe_length_m: 0.06 } } },
        { duct: 3 },
      ),
    );
    expect(links.map(({ status }) => status)).toEqual(['invalid_geometry', 'ok']);
    expect(links[1].path_gain_db).toBeCloseTo(gainDb(between(ROUND, { duct: 5 })), 6);
  });

  it.each([
    [between(ROUND, { duct: -1 }), /length_m of layout.run\[3\] must be a number from 0 up/],
    [between(ROUND, { obstacle: { loss_db: 3, reflects: 2 } }), /reflects of layout.run\[3\]/],
    [between({ diameter: 30 }), /modes must be at most 40000/],
    [{ ...ROUND, run: [...START, { receiver: 'rx' }, { duct: 1 }] }, /has no end/],
    [
      { ...ROUND, run: [...START, { receiver: 'rx' }, { join: 'j' }] },
      /join at layout.run\[4\] must meet 2 ducts/,
    ],
  ])('is refused with its cause: %#', (written, message) => {
    expect(() => solve(written)).toThrow(message);
  });
});
