export {
  axisOfTurn,
  type Bore,
  type Fitting,
  fittingOf,
  type Port,
  portsOf,
  turnOf,
} from './fittings/fitting.js';
export * from './layout.js';
export * from './types.js';
