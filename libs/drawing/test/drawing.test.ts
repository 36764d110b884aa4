import { describe, expect, it } from 'vitest';
import { clearestView, drawLayout, drawRoute, formatShare, NO_ZOOM, routeLosses, VIEWS } from '#drawing';
import { IMPERIAL } from '#geometry';
import { linksOf, walk } from '#network';
import {
  DEAD_BRANCH,
  duct,
  elbow,
  end,
  grille,
  join,
  layoutOf,
  madeUpDetail,
  obstacle,
  ONE_RUN,
  RING,
  RISER,
  round,
  tee,
  transmitter,
  trunkWith,
} from './layouts.js';

const solved = (layout, options = {}) =>
  drawLayout(layout, { view: 'plan', detail: madeUpDetail(layout), ...options });
const wordsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, words]) => words).join(' ');
/** The markup from a step's group to the next step's. */
const stepOf = (svg, place) => svg.split('<g data-place=').find((part) => part.startsWith(`"${place}"`));
const fillsOf = (svg, place) => [...stepOf(svg, place).matchAll(/fill="(#\w{6})"/g)].map(([, fill]) => fill);
const greenOf = (colour) => parseInt(colour.slice(3, 5), 16);

function extentOf(svg, place) {
  const numbers = /d="([^"]*)"/
    .exec(stepOf(svg, place))[1]
    .match(/-?[\d.]+/g)
    .map(Number);
  const along = (axis) => numbers.filter((_, index) => index % 2 === axis);
  return [0, 1].map((axis) => Math.max(...along(axis)) - Math.min(...along(axis)));
}

function pxPerMetreOf(svg) {
  const [, metres, px] = /data-scale-m="([^"]*)"[^>]* width="([^"]*)"/.exec(svg);
  return px / metres;
}

describe('the scale', () => {
  it("is the scale bar's, along a duct and across it", () => {
    const svg = solved(ONE_RUN);
    const [length, width] = extentOf(svg, '3').map((px) => px / pxPerMetreOf(svg));
    expect([length, width]).toEqual([expect.closeTo(8, 2), expect.closeTo(0.3, 2)]);
  });

  it('holds along every axis of the isometric view, whose level ones are at 30°', () => {
    const thin = layoutOf(round(0.001), [
      end(),
      duct(40),
      elbow('left', 0),
      duct(20),
      elbow('up', 0),
      duct(10),
      end(),
    ]);
    const svg = drawLayout(thin, { view: 'isometric', width: 4000 });
    const metres = (place) => extentOf(svg, place).map((px) => px / pxPerMetreOf(svg));
    // To 0.05 m, since the duct is drawn a few pixels wide.
    const near = (sizes) => sizes.map((size) => expect.closeTo(size, 1));
    expect(metres('1')).toEqual(near([34.66, 20.03]));
    expect(metres('3')).toEqual(near([17.34, 10.03]));
    expect(metres('5')).toEqual(near([0.04, 10.02]));
    expect(wordsOf(svg)).toContain('drawn wider than they are');
  });
});

describe.each(VIEWS)('the %s view', (view) => {
  it.each([
    ['one run', ONE_RUN],
    ['a riser', RISER],
    ['a ring', RING],
    ['a dead branch', DEAD_BRANCH],
    ['50 branches', trunkWith(50)],
  ])('has every figure of %s beside its name', (_name, layout) => {
    const words = wordsOf(solved(layout, { view }));
    const links = madeUpDetail(layout).links.filter(
      (link) => link.transmitter === linksOf(layout)[0].transmitter,
    );
    expect(links.length).toBeGreaterThan(0);
    for (const { receiver, path_gain_db } of links)
      expect(words).toContain(
        `${receiver} ${path_gain_db === null ? 'no signal' : `−${(-path_gain_db).toFixed(1)} dB`}`,
      );
  });

  it('counts the labels that a narrow page has no room for', () => {
    const svg = solved(trunkWith(200), { view, width: 320 });
    const shown = svg.match(/data-label="" data-place="[^"]*" data-receiver/g).length;
    expect(wordsOf(svg)).toContain(`No room for ${200 - shown} labels`);
  });

  it.each([
    ['no length', [end(), transmitter('ap'), grille('g')]],
    ['a duct of no length', [end(), transmitter('ap'), duct(0), grille('g')]],
    ['100 km', [end(), transmitter('ap'), duct(1e5), grille('g')]],
    [
      'a mitre that turns right back',
      [end(), transmitter('ap'), elbow('left', 0, 180), duct(1), grille('g')],
    ],
    ['only a riser', [end(), transmitter('ap'), elbow('up'), duct(300), grille('g')]],
  ])('fits a layout of %s on a page', (_name, steps) => {
    const svg = solved(layoutOf(round(0.3), steps), { view });
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    expect(Number(/height="(\d+)"/.exec(svg)[1])).toBeLessThan(1000);
  });
});

describe('colours', () => {
  it('darken as the signal fades along a duct', () => {
    const greens = fillsOf(solved(ONE_RUN), '3').map(greenOf);
    expect(greens.length).toBeGreaterThan(10);
    expect(greens).toEqual(greens.toSorted((a, b) => b - a));
    expect(greens[0] - greens.at(-1)).toBeGreaterThan(60);
  });

  it('give a dead branch and its elbow the grey of the key', () => {
    const svg = solved(DEAD_BRANCH);
    const grey = /fill="(#\w+)"[^>]*\/><\/g><text[^>]*>No signal/.exec(svg)[1];
    expect(['4.0.0', '4.0.1', '4.0.2'].flatMap((place) => fillsOf(svg, place))).toEqual([grey, grey, grey]);
    expect(fillsOf(svg, '5')).not.toContain(grey);
  });

  it('and figures are left out without a solution', () => {
    const words = wordsOf(drawLayout(ONE_RUN, { view: 'plan' }));
    expect(words).toContain('desk');
    expect(words).not.toContain('dB');
  });
});

describe('a drawing', () => {
  it('shows the transmitter that is asked for', () => {
    expect(wordsOf(solved(RING))).toMatch(/from west .*south −29\.4 dB/);
    expect(wordsOf(solved(RING, { transmitter: 'east-ap' }))).toMatch(/from east-ap .*south −39\.4 dB/);
  });

  it('divides a bar as the power is divided', () => {
    const svg = solved(ONE_RUN);
    const widthOf = (part) => Number(new RegExp(`data-budget="${part}"[^>]* width="([^"]*)"`).exec(svg)[1]);
    expect(widthOf('grilles') / widthOf('reflected')).toBeCloseTo(4);
    expect(wordsOf(svg)).toContain('Walls 25% Ends 10% Grilles 50% Probes 2.5% Reflected 13%');
    expect([0, 1e-5, 0.0996].map(formatShare)).toEqual(['0%', '<0.1%', '10%']);
  });

  it('gives a riser one label in a plan, and says that storeys are hidden', () => {
    const words = wordsOf(solved(RISER));
    // Ducts of 9.5 m, and three tees of 0.2 m.
    expect(words.match(/up [\d.]+ m/g)).toEqual(['up 10.1 m']);
    expect(words).toContain('Upper storeys hide lower ones');
    expect(wordsOf(solved(RISER, { view: 'isometric' }))).not.toContain('storeys');
  });

  it('is clearest in a plan, unless one storey lies over another', () => {
    const floor = (name, length_m) => tee('down', round(0.2), [duct(length_m), grille(name)]);
    const stacked = layoutOf(round(0.3), [end(), elbow('up'), floor('a', 4), duct(3), floor('b', 5), end()]);
    expect([trunkWith(20), RING, stacked].map(clearestView)).toEqual(['plan', 'plan', 'isometric']);
  });

  it('leaves out a crowd of names only where the reader can zoom in to them', () => {
    const bare = (zoom) => wordsOf(drawLayout(trunkWith(100), { view: 'isometric', width: 320, zoom }));
    expect(bare(NO_ZOOM)).toMatch(/^ap .*Zoom in to see the names/);
    expect(bare(NO_ZOOM)).not.toContain('office');
    expect(bare(undefined)).toMatch(/office.*a wider drawing has more/);
  });

  it('says what an obstacle is, from the start of its label', () => {
    const damper = { ...obstacle(3), label: 'Damper: VD-1' };
    const layout = layoutOf(round(0.3), [end(), duct(4), damper, duct(4), end()]);
    expect(wordsOf(drawLayout(layout, { view: 'plan' }))).toContain('Damper 3.0 dB loss');
  });

  it('ties the sides of a join only if they do not meet', () => {
    expect(solved(RING)).not.toContain('data-tie');
    expect(solved(layoutOf(round(0.3), [join('j'), transmitter('ap'), duct(4), join('j')]))).toContain(
      'are 4 m apart',
    );
  });

  it('marks a warning and a problem, and spells them out', () => {
    const detail = madeUpDetail(ONE_RUN);
    detail.links[0].warnings = ['few_modes'];
    expect(wordsOf(solved(ONE_RUN, { detail }))).toContain('Less certain: a duct has few modes (1 receiver)');
    const problems = [{ place: '2', message: 'The probe does not fit.' }];
    const svg = solved(ONE_RUN, { detail: { links: [], transmitters: [], problems } });
    expect(svg).toContain('data-problem="2"');
    expect(wordsOf(svg)).toContain('2: The probe does not fit.');
  });

  it('marks and counts the obstacles whose loss is unknown', () => {
    const unknown = { ...obstacle(0), is_loss_unknown: true };
    const drawn = (...steps) =>
      solved(layoutOf(round(0.3), [end(), transmitter('ap'), ...steps, duct(4), grille('g')]));
    const svg = drawn({ ...unknown }, duct(2), obstacle(0), duct(2), { ...unknown, label: 'VD-1' });
    expect(wordsOf(svg)).toMatch(/Obstacle of unknown loss.*2 obstacles have no loss given\. 0 dB is taken/);
    expect(stepOf(svg, '6')).toContain('Obstacle, loss unknown · VD-1');
    expect(fillsOf(svg, '2')).not.toEqual(fillsOf(svg, '4'));
    expect(wordsOf(drawn(obstacle(0)))).not.toMatch(/unknown|no loss given/);
  });

  it("draws an obstacle's length to scale", () => {
    const svg = solved(
      layoutOf(round(0.3), [end(), duct(2), { ...obstacle(3), length_m: 1.5 }, duct(2), end()]),
    );
    expect(extentOf(svg, '2')[0] / pxPerMetreOf(svg)).toBeCloseTo(1.5, 2);
  });

  it('says what a layout lacks before it has a signal', () => {
    const bare = layoutOf(round(0.3), [end(), duct(2), end()]);
    expect(wordsOf(drawLayout(bare, { view: 'plan' }))).toContain(
      'Add a transmitter and a receiver or grille',
    );
  });

  it('drops the words that most long names share', () => {
    const layout = trunkWith(6);
    walk(
      layout,
      (step) => step.kind === 'grille' && (step.name = `Supply Diffuser Square Face ${step.name} 600x600`),
    );
    expect(wordsOf(solved(layout))).toContain('… office-4 …');
  });

  it("keeps users' text as text", () => {
    const hostile = `"'><img/>&\0\u202E\uD800`;
    const layout = layoutOf(round(0.3), [
      join(hostile),
      transmitter(hostile),
      { ...duct(4), label: hostile },
      grille(`${hostile}g`),
      join(hostile),
    ]);
    const detail = { ...madeUpDetail(layout), problems: [{ place: hostile, message: hostile }] };
    const route = [{ place: hostile, kind: 'grille' as const, name: hostile, distance_m: 1, level_db: -9 }];
    for (const svg of [
      solved(layout, { detail, title: hostile, notes: [hostile], selected: hostile }),
      drawRoute({ ...detail.links[0], route }),
    ]) {
      expect(svg).toContain('&#34;&#39;&#62;&#60;img/&#62;&#38;');
      expect(svg).not.toMatch(/<img|&(?!#\d+;)|[\p{Cc}\p{Cs}\u202E]/u);
    }
  });

  it('cuts the middle out of a long name', () => {
    const layout = layoutOf(round(0.3), [
      end(),
      transmitter('ap'),
      duct(4),
      grille(`north${'-'.repeat(500)}wing`),
    ]);
    expect(wordsOf(solved(layout))).toMatch(/north-+…-+wing −/);
  });
});

describe('the way to a receiver', () => {
  const stop = (kind, distance_m, level_db, name = null) => ({
    place: kind,
    kind,
    name,
    distance_m,
    level_db,
  });
  const route = [
    stop('transmitter', 0, -3, 'ap'),
    stop('duct', 5, -3.2),
    stop('tee', 5.2, -11),
    stop('grille', 5.2, -50, 'hall'),
  ];
  const link = madeUpDetail(ONE_RUN).links[0];

  it('has the loss at each stop, and none where the signal is gone', () => {
    const losses = routeLosses([...route.slice(0, 3), stop('duct', 6, null)]).map(({ loss_db }) => loss_db);
    expect(losses).toEqual([3, expect.closeTo(0.2), expect.closeTo(7.8), null]);
  });

  it('names the losses that matter, the largest first', () => {
    expect(wordsOf(drawRoute({ ...link, route }))).toMatch(
      /Into the room −39\.0 dB Tee −7\.8 dB Into the duct −3\.0 dB$/,
    );
  });

  it('counts the unknown losses on it', () => {
    const unknown = { ...stop('obstacle', 1, -3), is_loss_unknown: true };
    expect(wordsOf(drawRoute({ ...link, route: route.toSpliced(1, 0, unknown) }))).toContain(
      '1 obstacle has no loss given.',
    );
  });

  it('says so if there is none', () => {
    expect(wordsOf(drawRoute(link))).toBe('No power sets out towards this receiver.');
  });
});

describe('a drawing in feet', () => {
  it('has no metres in its labels or tooltips, and a scale bar of round feet', () => {
    const svg = drawLayout(RISER, { view: 'plan', units: IMPERIAL });
    expect(svg).not.toMatch(/\d m?m\b[^"]*</);
    expect(svg).toMatch(/Duct, [\d.]+ ft of [\d. ×]+ in/);
    expect(wordsOf(svg)).toMatch(/up [\d.]+ ft/);
    const feet = Number(/data-scale-m="([^"]+)"/.exec(svg)?.[1]) / 0.3048;
    expect(feet).toBeCloseTo(Math.round(feet), 9);
    expect(wordsOf(svg)).toContain(` ${Math.round(feet)} ft`);
  });
});
