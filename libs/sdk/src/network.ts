import type { NetworkCase } from '#client';
import { drawLayout, type DrawingOptions } from '#drawing';
import { at, parseDocument } from '#input';
import { describeNetwork, type NetworkDetail } from '#network';
import { readNetworkRequest } from '#sweep';

/** A layout in SI units with its defaults filled in, and all that was worked out for it. */
export type SolvedNetwork = NetworkCase & NetworkDetail;

export type NetworkDrawingOptions = Partial<Omit<DrawingOptions, 'detail'>>;

/**
 * One layout, as POST /api/v1/network?detail=true gives it. The layout is written as in a spec: an object, YAML or JSON.
 * A new fitting can take seconds. This thread then keeps it for later calls.
 */
export function computeNetwork(
  layout: object | string,
  point: object = {},
  options: object = {},
): SolvedNetwork {
  const written = typeof layout === 'string' ? at('layout', () => parseDocument(layout)) : layout;
  const network = readNetworkRequest({ layout: written, point, options });
  return { ...network, ...describeNetwork(network.layout, network.point, network.options) };
}

/** To scale and coloured by signal level, as SVG. It takes what `computeNetwork` or the client's `layoutPoint` gives. */
export function drawNetwork(network: SolvedNetwork, options: NetworkDrawingOptions = {}): string {
  return drawLayout(network.layout, { ...options, view: options.view ?? 'plan', detail: network });
}
