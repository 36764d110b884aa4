import { edgeOfPort, farPort, type Graph } from './graph.js';

/** The shortest ways from one node to all the others. */
export interface Routes {
  /** By node, along the centrelines; infinite where there is no way. */
  distancesM: Float64Array;
  /** By node, the port that its way arrives by, or −1. */
  inlets: Int32Array;
  /** The nodes that have a way, nearest first. */
  order: number[];
}

/** `isOpen` says which edges may be used. */
export function routesFrom(
  graph: Graph,
  start: number,
  isOpen: (edge: number) => boolean = () => true,
): Routes {
  const { nodes, edges, nodeAtPort } = graph;
  const distancesM = new Float64Array(nodes.length).fill(Infinity);
  const inlets = new Int32Array(nodes.length).fill(-1);
  const hops = new Int32Array(nodes.length);
  distancesM[start] = 0;
  // Ducts are nearly a tree, so a plain queue visits few nodes twice.
  const queue = [start];
  for (const node of queue) {
    for (const port of nodes[node].ports) {
      const next = nodeAtPort[farPort(port)];
      const distanceM = distancesM[node] + edges[edgeOfPort(port)].lengthM;
      if (distanceM >= distancesM[next] || !isOpen(edgeOfPort(port))) continue;
      distancesM[next] = distanceM;
      inlets[next] = farPort(port);
      hops[next] = hops[node] + 1;
      queue.push(next);
    }
  }
  const order = [...new Set(queue)].sort((a, b) => distancesM[a] - distancesM[b] || hops[a] - hops[b]);
  return { distancesM, inlets, order };
}

/** The ports by which the way to a node arrives at each node on it, from the start on. */
export function portsOnRoute({ nodeAtPort }: Graph, { inlets }: Routes, node: number): number[] {
  const ports: number[] = [];
  for (let port = inlets[node]; port >= 0; port = inlets[nodeAtPort[farPort(port)]]) ports.push(port);
  return ports.reverse();
}
