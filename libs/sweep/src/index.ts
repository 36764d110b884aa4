export { type Band, BANDS } from './registry/bands.js';
export { PARAMETER_COLUMNS, RESULT_COLUMNS, type ResultColumn } from './registry/columns.js';
export { MAX_FREQUENCY_POINTS, type Option, OPTIONS } from './registry/options.js';
export { type Metric, METRICS, STATUS_EXPLANATIONS, WARNING_EXPLANATIONS } from './registry/outcomes.js';
export { type Parameter, PARAMETERS } from './registry/parameters.js';
export { DUCT_SIZE_COLUMNS } from './registry/shapes.js';
export type {
  AxisDescription,
  MeasurementGrid,
  ParameterColumn,
  ResolvedSpec,
  SweepPlan,
  SweepPoint,
} from './types.js';
export { planSweep } from './plan/plan.js';
export { findColumn, parseColumnValue } from './spec/column-value.js';
export { OPTIONS_JSON_SCHEMA, POINT_JSON_SCHEMA, SPEC_JSON_SCHEMA } from './spec/json-schema.js';
export { DEFAULT_SPEC_LIMITS } from './spec/limits.js';
export { resolveModesQuery, resolvePoint } from './spec/resolve-point.js';
export { measurementIdOf, resolveSpec } from './spec/resolve-spec.js';
export { inlinePointFile, pointFileOf, specFromFile } from './spec/spec-file.js';
