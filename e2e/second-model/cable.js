// A model that has nothing to do with ducts: a cable with three taps, and so three rows a point.
// Importing this adds it to the release's models. A server preloads it with --import.
import { parseQuantity } from '#input';
import { Columns } from '#model';
import { MODELS, planGrid } from '#sweep';

export const TAPS = ['near', '=middle', 'far'];

const column = (name, type, role, traits) => ({
  name,
  type,
  role,
  label: name,
  unit: '',
  description: name,
  ...traits,
});
const columns = new Columns([
  column('sweep_id', 'text', 'key'),
  column('point_index', 'integer', 'key'),
  column('link_index', 'integer', 'key'),
  column('span_m', 'float', 'parameter', { label: 'Span', unit: 'm', plot_as: 'x', aliases: ['span'] }),
  column('gauge', 'float', 'parameter', { is_design: true }),
  column('tap', 'text', 'outcome', { is_free_text: true }),
  column('status', 'text', 'outcome', { codes: ['ok', 'cut'] }),
  column('warnings', 'text[]', 'outcome', { codes: ['hot'], unreliable: { hot: 'too hot' } }),
  column('drop_v', 'float', 'metric', { label: 'Drop', unit: 'V' }),
]);

export const solve = ({ span_m, gauge }) =>
  TAPS.map((tap, index) => ({
    tap,
    status: 'ok',
    warnings: span_m < 3 ? ['hot'] : [],
    drop_v: (span_m * (index + 1)) / gauge,
  }));

export const CABLE = {
  name: 'cable',
  version: 7,
  changes: [],
  storage: { table: 'cable_result', view: 'cable_results' },
  columns,
  plan: (spec) =>
    Object.assign(planGrid(spec, { defaults: { span_m: null, gauge: 2 } }), {
      model: CABLE,
      columns,
      rowsPerPoint: TAPS.length,
      groupSize: 1,
      estimateCostNs: () => 1e5,
      createSolver: () => (points) => points.flatMap(solve),
    }),
  readValue: ({ type }, text) =>
    type === 'float' || type === 'integer' ? parseQuantity(text, 'number') : text,
  listSeparator: () => undefined,
};

export const MIGRATION = `
  ALTER TABLE internal.sweep_constants ADD COLUMN span_m float8, ADD COLUMN gauge float8;
  CREATE TABLE internal.cable_result (
    sweep_id text COLLATE "C", point_index integer, link_index integer, span_m float8, gauge float8, tap text,
    status smallint, warnings smallint, drop_v float8, PRIMARY KEY (sweep_id, point_index, link_index)
  );`;

MODELS.push(CABLE);
