import type { NetworkCase } from '#client';
import { type PartBytes, stockLibrary } from '#model';
import {
  describeNetwork,
  estimateFittingCostNs,
  estimateNetworkCostNs,
  fittingsNeeded,
  type NetworkDetail,
  sharedFittings,
  solveNetwork,
} from '#network';

export { computeFitting } from '#network';
export { readNetworkRequest } from '#sweep';

/** One core's time for a layout. */
export interface NetworkCosts {
  solveNs: number;
  /** By each fitting's key. */
  fittingNs: Map<string, number>;
}

export function estimateCosts({ layout, point }: NetworkCase): NetworkCosts {
  return {
    solveNs: estimateNetworkCostNs(layout, point),
    fittingNs: new Map(fittingsNeeded(layout, point).map((key) => [key, estimateFittingCostNs(key)])),
  };
}

export function describe({ layout, point, options }: NetworkCase, fittings: PartBytes): NetworkDetail {
  stockLibrary(sharedFittings, [...fittings.keys()], fittings);
  return describeNetwork(layout, point, options);
}

export function linksJson({ layout, point, options }: NetworkCase, fittings: PartBytes): string {
  stockLibrary(sharedFittings, [...fittings.keys()], fittings);
  return JSON.stringify({ links: solveNetwork(layout, point, options) });
}

/** The detail, after whatever else the reply holds. */
export function detailJson(network: NetworkCase, fittings: PartBytes, others: object): string {
  return JSON.stringify({ ...others, ...describe(network, fittings) });
}
