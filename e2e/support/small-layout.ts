import { type ComputedLink, computeSweep } from '#sdk';

export interface SmallLayoutSpec {
  layout: object;
  variables: object;
  grid: object;
}

/** With one mode its fittings are cheap. No two widths share any. */
export function smallLayout(widthMm: number, setback: string | number = 2): object {
  return {
    width: `${widthMm} mm`,
    height: '100 mm',
    run: [
      { end: 'closed' },
      { duct: 1 },
      { transmitter: 'ap' },
      { duct: setback },
      { tee: { side: 'left', run: [{ duct: 3 }, { grille: 'office' }] } },
      { duct: 4 },
      { elbow: { turn: 'up' } },
      { duct: 2 },
      { receiver: 'lobby' },
      { duct: 1 },
      { end: 'open' },
    ],
  };
}

export const SMALL_POINT = { band: 'ism-915' };

export function smallSweep(widthMm: number, points = 1): SmallLayoutSpec {
  return {
    layout: smallLayout(widthMm, '$setback'),
    variables: { setback: Array.from({ length: points }, (_, index) => 2 + index / 8) },
    grid: SMALL_POINT,
  };
}

const LINK_COLUMNS = ['point_index', 'receiver', 'status', 'path_gain_db', 'rms_delay_spread_ns'];

export const STORED_LINKS_SQL = `SELECT ${LINK_COLUMNS.join(', ')} FROM layout_results WHERE sweep_id = $1 ORDER BY point_index, link_index`;

/** What that query must give: the rows as computed in this process, with no stored fitting. */
export function expectedLinks(spec: SmallLayoutSpec): object[] {
  return [...computeSweep<ComputedLink>(spec)].map((row) =>
    Object.fromEntries(LINK_COLUMNS.map((name) => [name, row[name]])),
  );
}
