export { type Band, BANDS } from './registry/bands.js';
export { PARAMETER_COLUMNS, RESULT_COLUMNS, type ResultColumn } from './registry/columns.js';
export { type Option, OPTIONS } from './registry/options.js';
export { type Metric, METRICS, STATUS_EXPLANATIONS, WARNING_EXPLANATIONS } from './registry/outcomes.js';
export { type Parameter, PARAMETERS } from './registry/parameters.js';
export type {
  AxisDescription,
  MeasurementGrid,
  ParameterColumn,
  ResolvedSpec,
  SpecContext,
  SpecLimits,
  SweepPlan,
  SweepPoint,
} from './types.js';
