/** The power along the ducts, for drawings and for a link's route. */
import { decibels } from '#channel';
import type { Solved } from '../flow/recording.js';
import { LEAST_POWER } from '../flow/steady.js';
import { attenuationOf, plainDuct, type Setup } from '../flow/system.js';
import { edgeOfPort, farPort } from '../graph/graph.js';
import { portsOnRoute, type Routes } from '../graph/routes.js';
import type { DuctStep, Step } from '../layout.js';
import type { Link } from '../transmission.js';
import type { RouteStop, TransmitterDetail } from '../types.js';
import { hasUnknownLoss } from '../unknown-losses.js';

const levelDb = (power: number): number | null => (power > LEAST_POWER ? decibels(power) : null);

/** An edge's ducts as they are met from one of its ports. */
function ductsFrom({ graph }: Setup, port: number): DuctStep[] {
  const { ducts } = graph.edges[edgeOfPort(port)];
  return port & 1 ? [...ducts].reverse() : ducts;
}

/** The power that leaves a port: before the first duct of its edge, and after each. */
function powersFrom(setup: Setup, bands: Solved[], port: number): number[] {
  const pieces = [
    plainDuct(setup.graph.edges[edgeOfPort(port)].reachesM[port & 1]),
    ...ductsFrom(setup, port),
  ];
  const powers = pieces.map(() => 0);
  for (const { system, flow } of bands) {
    const { share, frequencyHz } = system.subBand;
    const attenuations = pieces.map((piece) => attenuationOf(piece, setup.point, frequencyHz));
    system.guides[edgeOfPort(port)].lossFactors.forEach((factor, group) => {
      let power = share * flow.leaving[system.portStarts[port] + group];
      attenuations.forEach(
        ({ wall, flat }, piece) => (powers[piece] += power *= Math.exp(-wall * factor - flat)),
      );
    });
  }
  return powers;
}

/** By port. */
export function powersOf(setup: Setup, bands: Solved[]): number[][] {
  return setup.graph.nodeAtPort.map((_, port) => powersFrom(setup, bands, port));
}

export function ductLevels({ graph }: Setup, powers: number[][]): TransmitterDetail['duct_levels_db'] {
  const levels: TransmitterDetail['duct_levels_db'] = {};
  graph.edges.forEach(({ ducts }, edge) => {
    const at = (joint: number): number | null =>
      levelDb(powers[2 * edge][joint] + powers[2 * edge + 1][ducts.length - joint]);
    ducts.forEach(({ place }, index) => (levels[place] = [at(index), at(index + 1)]));
  });
  return levels;
}

export function routeOf(setup: Setup, routes: Routes, powers: number[][], link: Link): RouteStop[] {
  const { nodes, edges, nodeAtPort } = setup.graph;
  const stops: RouteStop[] = [];
  const stop = (step: Step, distance_m: number, level_db: number | null): number =>
    stops.push({
      place: step.place,
      kind: step.kind,
      name: 'name' in step ? step.name : null,
      distance_m,
      level_db,
      ...(hasUnknownLoss(step) && { is_loss_unknown: true }),
    });
  for (const port of portsOnRoute(setup.graph, routes, link.node).map(farPort)) {
    let distanceM = routes.distances[nodeAtPort[port]] + edges[edgeOfPort(port)].reachesM[port & 1];
    stop(nodes[nodeAtPort[port]].step, distanceM, levelDb(powers[port][0]));
    ductsFrom(setup, port).forEach((duct, index) =>
      stop(duct, (distanceM += duct.length_m), levelDb(powers[port][index + 1])),
    );
  }
  if (stops.length > 0) stop(nodes[link.node].step, routes.distances[link.node], link.result.path_gain_db);
  return stops;
}
