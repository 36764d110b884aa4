// What `import … from 'ductsweep'` gives. Every name here is a promise to users.
export { analyseResponse, tappedDelayLine } from '#channel';
export type {
  ChannelOptions,
  ChannelResult,
  DelayProfile,
  FrequencyResponse,
  ModeContribution,
  ModeProperties,
  PointStatus,
  ProfileOptions,
  ResponseMetrics,
  Warning,
} from '#channel';
export { ApiError, DuctsweepClient, UnreachableError } from '#client';
export type {
  Aggregate,
  Cdf,
  Channel,
  ClientOptions,
  Estimate,
  Measurement,
  MeasurementDetail,
  Page,
  PlotSubject,
  Problem,
  Query,
  Reach,
  ResultPage,
  ResultRow,
  Sensitivity,
  Summary,
  Sweep,
  SweepDetail,
  SweepStatus,
} from '#client';
export { InputError, LimitError } from '#input';
export { readMeasurement } from '#measurement';
export { BANDS, MODEL_VERSION, RESULT_COLUMNS, type SweepPoint } from '#sweep';
export { computeChannel, computeModes, computeSweep, type ComputedRow } from './model.js';
