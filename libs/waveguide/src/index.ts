export { type BandEdges, bandwidthHz, frequencyAt, sampleFrequencies } from './band.js';
export { checkBand, checkDuct, checkPositive, refuseValue } from './checks.js';
export { DB_PER_NEPER, SPEED_OF_LIGHT, VACUUM_IMPEDANCE, wavenumber } from './constants.js';
export type { CrossSection } from './cross-sections/cross-section.js';
export { crossSectionOf, type Shape } from './cross-sections/index.js';
export { coupling, type Duct, type DuctSetup, makeDuct, overlap, probeFits, sameDuct } from './duct.js';
export { Complex, type ComplexVector, complexVector, ONE, ZERO } from './math/complex.js';
export { gaussLegendre } from './math/gauss-legendre.js';
export { type PolarisedMode, polarisedModes } from './polarised-modes.js';
export { listModes, type ModeProperties, modesAtBandStop } from './mode-list.js';
export {
  type Mode,
  parseModeName,
  relativeSurfaceResistance,
  velocityFactor,
  type Wall,
  wallLoss,
  waveImpedance,
} from './mode.js';
export { PROBE_MODELS, type ProbeModel, sameProbe } from './probes/index.js';
export type { Probe, ProbeSetup, CurrentShapeMatrix } from './probes/probe.js';
