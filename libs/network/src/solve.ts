import { type FittingLibrary, sharedFittings } from './fittings/library.js';
import { checkNetwork } from './checks.js';
import { probeOf } from './flow/probes.js';
import { systemOf } from './flow/system.js';
import { geometryProblems } from './geometry.js';
import { graphOf, isProbe } from './graph/graph.js';
import { routesFrom } from './graph/routes.js';
import { type Layout, linksOf, type Step } from './layout.js';
import { budgetOf } from './links/budget.js';
import { ductLevels, powersOf, routeOf } from './links/levels.js';
import { NO_METRICS } from './links/metrics.js';
import { shownProfile } from './links/profile.js';
import { weaknessesOf } from './links/warnings.js';
import { subBandsOf } from './sub-bands.js';
import { type Prepared, transmit } from './transmission.js';
import type { LinkDetail, LinkResult, NetworkDetail, NetworkOptions, NetworkPoint } from './types.js';

function prepare(
  layout: Layout,
  point: NetworkPoint,
  options: NetworkOptions,
  fittings: FittingLibrary,
): Prepared & { transmitters: number[] } {
  const graph = graphOf(layout);
  const probes = graph.nodes.map(({ step }) => (isProbe(step) ? probeOf(step, point, options) : null));
  const setup = { graph, point, probes };
  const nodesOf = (...kinds: Step['kind'][]): number[] =>
    [...graph.nodes.keys()].filter((node) => kinds.includes(graph.nodes[node].step.kind));
  return {
    ...setup,
    options,
    systems: subBandsOf(
      point,
      graph.edges.map(({ section }) => section),
    ).map((subBand) => systemOf(setup, subBand, fittings)),
    transmitters: nodesOf('transmitter'),
    receivers: nodesOf('receiver', 'grille'),
    weaknesses: weaknessesOf(setup),
  };
}

function invalidLinks(layout: Layout): LinkResult[] {
  return linksOf(layout).map((names) => ({
    ...names,
    status: 'invalid_geometry',
    warnings: [],
    mode_count: null,
    route_length_m: null,
    ...NO_METRICS,
  }));
}

/** A row for each transmitter and each receiver or grille, in the order of `linksOf`. */
export function solveNetwork(
  layout: Layout,
  point: NetworkPoint,
  options: NetworkOptions,
  fittings: FittingLibrary = sharedFittings,
): LinkResult[] {
  checkNetwork(layout, point, options);
  if (geometryProblems(layout, point).length > 0) return invalidLinks(layout);
  const prepared = prepare(layout, point, options, fittings);
  return prepared.transmitters.flatMap((node) => transmit(prepared, node).links.map(({ result }) => result));
}

const noProfile = (): LinkDetail['delay_profile'] => ({ delay_ns: [], power_db: [] });

/** The same rows with their delay profiles and routes, and where each transmitter's power goes. */
export function describeNetwork(
  layout: Layout,
  point: NetworkPoint,
  options: NetworkOptions,
  fittings: FittingLibrary = sharedFittings,
): NetworkDetail {
  checkNetwork(layout, point, options);
  const detail: NetworkDetail = { links: [], transmitters: [], problems: geometryProblems(layout, point) };
  if (detail.problems.length > 0)
    return {
      ...detail,
      links: invalidLinks(layout).map((link) => ({ ...link, delay_profile: noProfile(), route: [] })),
    };
  const prepared = prepare(layout, point, options, fittings);
  for (const node of prepared.transmitters) {
    const { name, bands, routes, links } = transmit(prepared, node);
    const powers = powersOf(prepared, bands);
    const anyRoutes = routesFrom(prepared.graph, node);
    detail.transmitters.push({
      name,
      budget: budgetOf(prepared.graph, bands, node),
      duct_levels_db: ductLevels(prepared, powers),
    });
    for (const link of links)
      detail.links.push({
        ...link.result,
        delay_profile: link.profile ? shownProfile(link.profile) : noProfile(),
        route: routeOf(prepared, link.profile ? routes : anyRoutes, powers, link),
      });
  }
  return detail;
}
