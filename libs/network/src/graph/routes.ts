import { edgeOfPort, farPort, type Graph } from './graph.js';

/** The shortest ways from one node to all the others. */
export interface Routes {
  /** By node, and infinite where there is no way. */
  distances: Float64Array;
  /** By node, the port that its way arrives by, or −1. */
  inlets: Int32Array;
  /** The nodes that have a way, nearest first. */
  order: number[];
}

/** An edge whose length is given as infinite is not used. */
export function routesFrom(
  graph: Graph,
  start: number,
  lengthOf = (edge: number): number => graph.edges[edge].lengthM,
): Routes {
  const { nodes, nodeAtPort } = graph;
  const distances = new Float64Array(nodes.length).fill(Infinity);
  const inlets = new Int32Array(nodes.length).fill(-1);
  const hops = new Int32Array(nodes.length);
  distances[start] = 0;
  // Ducts are nearly a tree, so a plain queue visits few nodes twice.
  const queue = [start];
  for (const node of queue) {
    for (const port of nodes[node].ports) {
      const next = nodeAtPort[farPort(port)];
      const distance = distances[node] + lengthOf(edgeOfPort(port));
      if (distance >= distances[next]) continue;
      distances[next] = distance;
      inlets[next] = farPort(port);
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  const order = [...new Set(queue)].sort((a, b) => distances[a] - distances[b] || hops[a] - hops[b]);
  return { distances, inlets, order };
}

/** By node: the sum of a value over the edges on the way to it, or whatever else `combine` makes of them. */
export function sumsAlong(
  { nodeAtPort }: Graph,
  { order, inlets }: Routes,
  valueOf: (edge: number) => number,
  combine = (a: number, b: number): number => a + b,
): Float64Array {
  const sums = new Float64Array(inlets.length);
  for (const node of order.slice(1))
    sums[node] = combine(sums[nodeAtPort[farPort(inlets[node])]], valueOf(edgeOfPort(inlets[node])));
  return sums;
}

/** The ports by which the way to a node arrives at each node on it, from the start on. */
export function portsOnRoute({ nodeAtPort }: Graph, { inlets }: Routes, node: number): number[] {
  const ports: number[] = [];
  for (let port = inlets[node]; port >= 0; port = inlets[nodeAtPort[farPort(port)]]) ports.push(port);
  return ports.reverse();
}
