import type { NetworkCase } from '#client';
import { drawLayout, type DrawingOptions } from '#drawing';
import { at, foldName, InputError, isRecord, parseDocument, quote } from '#input';
import { describeNetwork, type NetworkDetail } from '#network';
import { readNetworkRequest } from '#sweep';

/** A layout in SI units with its defaults filled in, and all that was worked out for it. */
export type SolvedNetwork = NetworkCase & NetworkDetail;

export type NetworkDrawingOptions = Partial<Omit<DrawingOptions, 'detail'>>;

/** The layout of a spec that has nothing else but a name; anything but a spec is the layout itself. */
function layoutIn(written: unknown): unknown {
  if (!isRecord(written)) return written;
  const keys = Object.keys(written);
  const key = keys.find((each) => foldName(each) === 'layout');
  if (key === undefined) return written;
  const other = keys.find((each) => each !== key && foldName(each) !== 'name');
  if (other === undefined) return written[key];
  throw new InputError(
    `This is a whole spec, with ${quote(other)} beside "layout". Pass computeNetwork what is under "layout", then a point such as { band: 'ism-2400' } with one value for each variable, then any options. Or pass the spec to computeSweep.`,
  );
}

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
  const network = readNetworkRequest({ layout: layoutIn(written), point, options });
  return { ...network, ...describeNetwork(network.layout, network.point, network.options) };
}

/** To scale and coloured by signal level, as SVG. It takes what `computeNetwork` or the client's `layoutPoint` gives. */
export function drawNetwork(network: SolvedNetwork, options: NetworkDrawingOptions = {}): string {
  return drawLayout(network.layout, { ...options, view: options.view ?? 'plan', detail: network });
}
