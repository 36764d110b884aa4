export {
  axisOfTurn,
  type Bore,
  boreOf,
  type Fitting,
  fittingOf,
  type Port,
  portsOf,
  turnOf,
} from './fittings/fitting.js';
export * from './layout.js';
export * from './types.js';
export { computeFitting, estimateFittingCostNs } from './fittings/compute.js';
export { FittingLibrary, sharedFittings } from './fittings/library.js';
export { geometryProblems, SHARPEST_MITRE_DEG, SLANTEST_BRANCH_DEG } from './geometry.js';
export {
  estimateNetworkCostNs,
  fittingsNeeded,
  MOST_MODES_IN_A_DUCT,
  MOST_UNKNOWNS,
  mostModesIn,
  unknownsIn,
} from './needs.js';
export { describeNetwork, solveNetwork } from './solve.js';
export { describeUnknownLosses, hasUnknownLoss } from './unknown-losses.js';
export { lowestCutoffHz } from './sub-bands.js';
