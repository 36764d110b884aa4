// Layouts to draw, and made-up solutions for them: a drawing shows whatever it is given.
import { branchesOf, type Layout, linksOf, type NetworkDetail, type Run, walk } from '#network';

export const round = (diameter_m) => ({ diameter_m, width_m: null, height_m: null });
export const rectangle = (width_m, height_m) => ({ diameter_m: null, width_m, height_m });

export const duct = (length_m) => ({ kind: 'duct', length_m, conductivity_s_per_m: null, loss_db_per_m: 0 });
export const elbow = (turn, radius_m = 0.3, angle_deg = 90) => ({ kind: 'elbow', turn, radius_m, angle_deg });
export const tee = (side, section, steps, angle_deg = 90) => ({
  kind: 'tee',
  side,
  angle_deg,
  branch: { section, steps },
});
export const split = (section, left, right) => ({
  kind: 'split',
  arms: [
    { side: 'left', section, steps: left },
    { side: 'right', section, steps: right },
  ],
});
export const reducer = (section, length_m = 0.3) => ({ kind: 'reducer', section, length_m });
export const obstacle = (loss_db) => ({ kind: 'obstacle', loss_db, reflects: 0.5 });
export const transmitter = (name, wall = 'top') => ({ kind: 'transmitter', name, wall, probe: {} });
export const receiver = (name, wall = 'top') => ({ kind: 'receiver', name, wall, probe: {} });
export const end = (gamma = 0) => ({ kind: 'end', gamma });
export const grille = (name) => ({ kind: 'grille', name, loss_db: 0, room_distance_m: 2 });
export const join = (name) => ({ kind: 'join', name });

/** Gives each step a place: 2, and 2.0.1 for the second step of its first branch. */
export function layoutOf(section, steps): Layout {
  const number = (run: Run, prefix: string) =>
    run.steps.forEach((step, index) => {
      step.place = `${prefix}${index}`;
      branchesOf(step).forEach((branch, arm) => number(branch, `${step.place}.${arm}.`));
    });
  number({ section, steps }, '');
  return { section, steps };
}

export const ONE_RUN = layoutOf(round(0.3), [
  end(-1),
  duct(1),
  transmitter('ap'),
  duct(8),
  receiver('desk'),
  duct(1),
  end(),
]);

const storey = (name) =>
  tee('left', round(0.2), [
    duct(3),
    tee('up', round(0.15), [duct(2), grille(`${name}-a`)]),
    duct(3),
    tee('down', round(0.15), [duct(2), grille(`${name}-b`)]),
    duct(2),
    grille(`${name}-c`),
  ]);
export const RISER = layoutOf(rectangle(0.5, 0.4), [
  end(-1),
  duct(1),
  transmitter('basement'),
  duct(2),
  obstacle(3),
  duct(1),
  elbow('up', 0),
  duct(3),
  storey('first'),
  duct(3),
  storey('second'),
  duct(3),
  storey('third'),
  duct(0.5),
  end(-1),
]);

const side = (name, length_m) => [
  duct(length_m / 2),
  tee('right', round(0.15), [duct(2), grille(name)]),
  duct(length_m / 2),
  elbow('left'),
];
export const RING = layoutOf(round(0.3), [
  join('ring'),
  duct(1),
  transmitter('west'),
  ...side('south', 10),
  ...side('east', 6),
  duct(1),
  transmitter('east-ap', 'left'),
  ...side('north', 12),
  ...side('hall', 6),
  duct(2),
  join('ring'),
]);

export const DEAD_BRANCH = layoutOf(rectangle(0.4, 0.2), [
  end(-0.5),
  duct(1),
  transmitter('ap'),
  duct(2),
  tee('left', round(0.05), [duct(2), elbow('right', 0.1), duct(1), grille('cupboard')]),
  duct(2),
  tee('right', round(0.2), [duct(3), receiver('lab', 'right'), duct(0.5), end()], 45),
  duct(2),
  reducer(round(0.25)),
  duct(1),
  split(round(0.2), [duct(2), grille('left')], [duct(2), elbow('left', 0), duct(1), grille('right')]),
]);

export const trunkWith = (branches: number): Layout =>
  layoutOf(rectangle(0.6, 0.4), [
    end(-1),
    duct(1),
    transmitter('ap'),
    ...Array.from({ length: branches }, (_, index) => [
      duct(2),
      tee(index % 2 ? 'left' : 'right', round(0.2), [
        duct(3),
        elbow('down', 0.2),
        duct(0.4),
        grille(`office-${index + 1}`),
      ]),
    ]).flat(),
    duct(1),
    end(-1),
  ]);

/** Each metre costs 0.3 dB and each branch 6 dB, and a duct under 0.1 m is dead. Each later transmitter is 10 dB weaker. */
export function madeUpDetail(layout: Layout): NetworkDetail {
  const levels = new Map<string, (number | null)[]>();
  const gains = new Map<string, number | null>();
  const follow = ({ section, steps }: Run, level_db: number) => {
    const less = (loss_db) => ((section.diameter_m ?? 1) < 0.1 ? null : level_db - loss_db);
    for (const step of steps) {
      if (step.kind === 'duct') levels.set(step.place, [less(0), less(0.3 * step.length_m)]);
      if (step.kind === 'duct') level_db -= 0.3 * step.length_m;
      if (step.kind === 'receiver' || step.kind === 'grille') gains.set(step.name, less(20));
      for (const branch of branchesOf(step)) follow(branch, level_db - 6);
    }
  };
  follow(layout, -1);
  const names: string[] = [];
  walk(layout, (step) => step.kind === 'transmitter' && names.push(step.name));
  const from = (name, level_db) => (level_db === null ? null : level_db - 10 * names.indexOf(name));
  return {
    problems: [],
    transmitters: names.map((name) => ({
      name,
      budget: { walls: 0.25, ends: 0.1, grilles: 0.5, obstacles: 0, probes: 0.025, reflected: 0.125 },
      duct_levels_db: Object.fromEntries(
        [...levels].map(([place, ends]) => [place, ends.map((level) => from(name, level))]),
      ),
    })),
    links: linksOf(layout).map((link) => ({
      ...link,
      status: gains.get(link.receiver) === null ? 'no_signal' : 'ok',
      path_gain_db: from(link.transmitter, gains.get(link.receiver)),
      warnings: [],
      route: [],
    })),
  } as NetworkDetail;
}
