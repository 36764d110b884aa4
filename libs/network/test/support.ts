import {
  describeNetwork,
  type Layout,
  type NetworkOptions,
  type NetworkPoint,
  solveNetwork,
  type Step,
} from '#network';

/** The conditions of the wave solutions. */
export const POINT: NetworkPoint = {
  band_start_hz: 2.4e9,
  band_stop_hz: 2.5e9,
  conductivity_s_per_m: 1e6,
  permeability: 1,
  probe_length_m: 0.03,
  probe_diameter_m: 0.001,
  probe_reactance_ohm: 0,
  port_impedance_ohm: 50,
  tx_power_dbm: 20,
  noise_figure_db: 7,
};
export const OPTIONS: NetworkOptions = {
  oversample: 4,
  window: 'rectangular',
  threshold_db: -20,
  probe_model: 'sinusoidal',
};

/** A run in the shape of a spec's, in metres and degrees. */
export interface Written {
  diameter?: number;
  width?: number;
  height?: number;
  run: object[];
}

function sectionOf({ diameter, width, height }: Partial<Written>, otherwise?: Layout['section']) {
  if (otherwise && !diameter && !width) return otherwise;
  return { diameter_m: diameter ?? null, width_m: width ?? null, height_m: height ?? null };
}

export function layoutOf(written: Written, outer?: Layout['section'], path = 'layout'): Layout {
  const first = sectionOf(written, outer);
  let section = first;
  const steps = written.run.map((step, index) => {
    const [[kind, given]] = Object.entries(step);
    const place = `${path}.run[${index}]`;
    const named = typeof given === 'string' ? { name: given } : given;
    const fields: Record<string, () => object> = {
      duct: () => ({
        conductivity_s_per_m: null,
        loss_db_per_m: 0,
        ...(typeof given === 'number' ? { length_m: given } : given),
      }),
      elbow: () => ({ turn: given.turn, angle_deg: given.angle ?? 90, radius_m: given.radius }),
      tee: () => ({
        side: given.side,
        angle_deg: given.angle ?? 90,
        branch: layoutOf(given, section, `${place}.tee`),
      }),
      split: () => ({
        arms: (given.left ? ['left', 'right'] : ['up', 'down']).map((side) => ({
          side,
          ...layoutOf(given[side], section, `${place}.split.${side}`),
        })),
      }),
      reducer: () => ({ section: (section = sectionOf(given)), length_m: given.length }),
      obstacle: () => given,
      transmitter: () => ({ wall: 'top', probe: {}, ...named }),
      receiver: () => ({ wall: 'top', probe: {}, ...named }),
      end: () => ({ gamma: given === 'open' ? 0 : given === 'closed' ? -0.9 : given }),
      grille: () => ({ loss_db: 0, room_distance_m: 2, ...named }),
      join: () => named,
    };
    return { kind, place, ...fields[kind]() } as Step;
  });
  return { section: first, steps };
}

type Changes = Partial<NetworkPoint & NetworkOptions>;

export const solve = (written: Written, changes: Changes = {}) =>
  solveNetwork(layoutOf(written), { ...POINT, ...changes }, { ...OPTIONS, ...changes });

export const detail = (written: Written, changes: Changes = {}) =>
  describeNetwork(layoutOf(written), { ...POINT, ...changes }, { ...OPTIONS, ...changes });

export const gainDb = (written: Written, changes: Changes = {}) =>
  solve(written, changes)[0].path_gain_db as number;

export const START = [{ end: 'open' }, { duct: 1 }, { transmitter: 'ap' }];
export const stop = (receiver: string) => [{ receiver }, { duct: 1 }, { end: 'open' }];

/** A transmitter and a receiver with these steps between them, and open ends. */
export const between = (size: Omit<Written, 'run'>, ...steps: object[]): Written => ({
  ...size,
  run: [...START, ...steps, ...stop('rx')],
});

export const sum = (values: ArrayLike<number>) => Array.from(values).reduce((a, b) => a + b, 0);
export const mean = (values: number[]) => sum(values) / values.length;
export const median = (values: number[]) => [...values].sort((a, b) => a - b)[values.length >> 1];
