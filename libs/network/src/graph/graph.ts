/** A layout as nodes, which scatter or absorb power, and the straight edges between them. */
import type { Shape } from '#waveguide';
import {
  type Axis,
  axisOfTurn,
  boreOf,
  type Fitting,
  fittingOf,
  portsOf,
  turnOf,
} from '../fittings/fitting.js';
import {
  branchesOf,
  type DuctStep,
  type FittingStep,
  type Layout,
  type ProbeStep,
  type Run,
  type Step,
} from '../layout.js';

export interface Node {
  step: Exclude<Step, DuctStep>;
  /** In the order of its fitting's bores. Edge e starts at the port 2e and ends at the port 2e + 1. */
  ports: number[];
  /** In metres, and in the frame whose z lies along `axis`. */
  fitting: Fitting | null;
  /** Of a probe's wire, or the one that a fitting turns about. A reducer takes that of its ducts. */
  axis: Axis | null;
}

export interface Edge {
  section: Shape;
  ducts: DuctStep[];
  /** The length of centreline inside the fitting or obstacle at each of its two ports. */
  reachesM: [number, number];
  lengthM: number;
  /** The frame in which its waves are counted. */
  axis: Axis;
}

export interface Graph {
  /** In the spec's order. */
  nodes: Node[];
  edges: Edge[];
  nodeAtPort: number[];
}

export const edgeOfPort = (port: number): number => port >> 1;
export const farPort = (port: number): number => port ^ 1;

export const isProbe = (step: Step): step is ProbeStep =>
  step.kind === 'transmitter' || step.kind === 'receiver';
export const axisOfProbe = ({ wall }: ProbeStep): Axis =>
  wall === 'top' || wall === 'bottom' ? 'vertical' : 'level';

export const isFittingStep = (step: Step): step is FittingStep =>
  step.kind === 'elbow' || step.kind === 'tee' || step.kind === 'split' || step.kind === 'reducer';

function axisOf(step: Step): Axis | null {
  if (isProbe(step)) return axisOfProbe(step);
  const turn = isFittingStep(step) ? turnOf(step) : null;
  return turn && axisOfTurn(turn);
}

function connect(layout: Layout): Graph {
  const graph: Graph = { nodes: [], edges: [], nodeAtPort: [] };
  const joins = new Map<string, number>();

  function nodeOf(step: Node['step']): number {
    if (step.kind === 'join') {
      const first = joins.get(step.name);
      if (first !== undefined) return first;
      joins.set(step.name, graph.nodes.length);
    }
    return graph.nodes.push({ step, ports: [], fitting: null, axis: axisOf(step) }) - 1;
  }

  function attach(node: number, port: number): void {
    graph.nodes[node].ports.push(port);
    graph.nodeAtPort[port] = node;
  }

  function leave(node: number, section: Shape): number {
    const edge = graph.edges.push({ section, ducts: [], reachesM: [0, 0], lengthM: 0, axis: 'vertical' }) - 1;
    attach(node, 2 * edge);
    return edge;
  }

  function follow({ section, steps }: Run, inlet: number | null): void {
    let edge = inlet;
    for (const step of steps) {
      if (step.kind === 'duct') {
        if (edge === null) throw new RangeError(`${step.place} has no end, grille or join before it.`);
        graph.edges[edge].ducts.push(step);
        continue;
      }
      const node = nodeOf(step);
      if (edge !== null) attach(node, 2 * edge + 1);
      if (step.kind === 'reducer') section = step.section;
      edge = step === steps[steps.length - 1] ? null : leave(node, section);
      for (const branch of branchesOf(step)) follow(branch, leave(node, branch.section));
    }
    if (edge !== null) throw new RangeError(`The run of ${steps.at(-1)?.place ?? 'a branch'} has no end.`);
  }

  follow(layout, null);
  return graph;
}

/**
 * Changing frames forgets the phase between two polarisations, so each straight stretch takes the axis that most of
 * its probes and turns have. At a tie, its first probe decides, or else its first turn.
 */
function chooseAxes({ nodes, edges, nodeAtPort }: Graph): void {
  const isSeen = edges.map(() => false);
  edges.forEach((_, first) => {
    const [stretch, voters]: number[][] = [isSeen[first] ? [] : [first], []];
    isSeen[first] = true;
    for (const edge of stretch) {
      for (const node of [nodeAtPort[2 * edge], nodeAtPort[2 * edge + 1]]) {
        const { axis, step, ports } = nodes[node];
        if (axis) voters.push(node);
        if (axis && !isProbe(step)) continue;
        for (const next of ports.map(edgeOfPort).filter((other) => !isSeen[other])) {
          isSeen[next] = true;
          stretch.push(next);
        }
      }
    }
    const votes = [...new Set(voters)].sort((a, b) => a - b).map((node) => nodes[node]);
    const lead = 2 * votes.filter(({ axis }) => axis === 'vertical').length - votes.length;
    const casting = (votes.find(({ step }) => isProbe(step)) ?? votes.at(0))?.axis ?? 'vertical';
    for (const edge of stretch) edges[edge].axis = lead === 0 ? casting : lead > 0 ? 'vertical' : 'level';
  });
}

function placeFitting(node: Node, edges: Edge[]): void {
  const [inlet, outlet] = node.ports.map((port) => edges[edgeOfPort(port)]);
  if (isFittingStep(node.step))
    node.fitting = fittingOf(node.step, inlet.section, (node.axis ??= inlet.axis));
  if (node.step.kind === 'join') {
    const [from, to] = [inlet, outlet].map(({ section }) => boreOf(section, inlet.axis));
    if (from.join() === to.join()) return;
    node.axis = inlet.axis;
    node.fitting = { kind: 'reducer', bores: [from, to], length: 0 };
  }
}

/** By port. */
function reachesOf({ step, fitting, ports }: Node): number[] {
  if (fitting) return portsOf(fitting).map(({ reach }) => reach);
  return ports.map(() => (step.kind === 'obstacle' ? (step.length_m ?? 0) / 2 : 0));
}

const PORT_COUNTS: Partial<Record<Step['kind'], number>> = { end: 1, grille: 1, tee: 3, split: 3 };

export function graphOf(layout: Layout): Graph {
  const graph = connect(layout);
  for (const { step, ports } of graph.nodes) {
    const wanted = PORT_COUNTS[step.kind] ?? 2;
    if (ports.length !== wanted)
      throw new RangeError(
        `The ${step.kind} at ${step.place} must meet ${wanted} ducts, not ${ports.length}.`,
      );
  }
  chooseAxes(graph);
  for (const node of graph.nodes) {
    placeFitting(node, graph.edges);
    const reachesM = reachesOf(node);
    node.ports.forEach((port, index) => (graph.edges[edgeOfPort(port)].reachesM[port & 1] = reachesM[index]));
  }
  for (const edge of graph.edges)
    edge.lengthM = edge.ducts.reduce(
      (sum, { length_m }) => sum + length_m,
      edge.reachesM[0] + edge.reachesM[1],
    );
  return graph;
}
