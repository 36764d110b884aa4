/**
 * How many steps of time the edges take. Each node's clock starts about when light could first reach it, so the
 * steps cover only the echoes and not the distance. Clocks differ by whole steps only, so an edge blurs a pulse alike
 * in both directions, and a link does not depend on which of its ends sends.
 */
import { edgeOfPort, farPort, type Graph } from '../graph/graph.js';
import { type Routes, routesFrom, sumsAlong } from '../graph/routes.js';

export interface Lags {
  /** How far light goes in a step. */
  stepM: number;
  /** A node gets nothing within the same step from one that comes later. */
  order: number[];
  /** By node: the step in which light could first reach it. */
  firstSteps: Float64Array;
  /** By edge: a part of a step that every wave takes on top of its own slowness. */
  common: number[];
  /** By the port that it arrives at: the whole steps that a wave takes on top of both. */
  shifts: number[];
}

/** By edge: the steps there and back, which are at least one, and an even number round each ring. */
function roundTripsOf(graph: Graph, halfSteps: number[]): number[] {
  const nearest = halfSteps.map((exact) => Math.round(exact));
  const fromFirst = sumsAlong(graph, routesFrom(graph, 0), (edge) => nearest[edge]);
  return nearest.map((steps, edge) => {
    const round = steps + fromFirst[graph.nodeAtPort[2 * edge]] + fromFirst[graph.nodeAtPort[2 * edge + 1]];
    return round % 2 === 0 ? steps : steps > 1 && steps > halfSteps[edge] ? steps - 1 : steps + 1;
  });
}

export function lagsOf(graph: Graph, routes: Routes, stepM: number): Lags {
  const { edges, nodeAtPort } = graph;
  const halfSteps = edges.map(({ lengthM }) => Math.max(1, (2 * lengthM) / stepM));
  const roundTrips = roundTripsOf(graph, halfSteps);
  const isReached = (port: number): boolean => routes.distances[nodeAtPort[port]] < Infinity;
  const { distances: clocks, order } = routesFrom(graph, routes.order[0], (edge) =>
    isReached(2 * edge) && isReached(2 * edge + 1) ? roundTrips[edge] : Infinity,
  );
  return {
    stepM,
    order,
    firstSteps: sumsAlong(graph, routes, (edge) => halfSteps[edge]).map(
      (sum, node) => (sum - clocks[node]) / 2,
    ),
    common: halfSteps.map((exact, edge) => (exact - roundTrips[edge]) / 2),
    shifts: nodeAtPort.map(
      (node, port) => (roundTrips[edgeOfPort(port)] + clocks[nodeAtPort[farPort(port)]] - clocks[node]) / 2,
    ),
  };
}
