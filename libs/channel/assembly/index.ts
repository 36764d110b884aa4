// The SIMD kernel's inner loops. src/simd lays out the memory and calls them.
export { correlationLag } from './correlation';
export {
  BLOCK_SAMPLES,
  CURRENT,
  ECHO_SUMS,
  END_ROW,
  FREQUENCY,
  IMPEDANCE,
  INVERSE_GAMMAS,
  MAX_GAMMAS,
  OPEN_SUMS,
  PLANE,
  PROBE_IMPEDANCE,
  ROOT_FREQUENCY,
  SHAPE_REACTANCES,
  SUM_ROW,
  Z11,
  Z21,
  Z22,
} from './layout';
export { READY, setDuct, setLayout, sumModes, TO_DISCARD, TO_KEEP } from './mode-sum';
export { applyWindow, measureDelays, measureGains, RESULTS, sumLogGains } from './statistics';
export { loadProbes, setPort, storeResponse } from './transfer';
export { fillTwiddles, powerProfile } from './transform';
