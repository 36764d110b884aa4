/** Ends, grilles, obstacles and joins: they treat all waves alike, and mix none. */
import { LRUCache } from 'lru-cache';
import { fromDecibels } from '#channel';
import { cached } from '../cached.js';
import { type SparseMatrix, sparseMatrix } from '../fittings/sparse-matrix.js';
import type { Node } from '../graph/graph.js';

const screens = new LRUCache<string, SparseMatrix>({ max: 500 });

function sharesOf(step: Node['step']): [reflects: number, passes: number] {
  if (step.kind === 'end') return [step.gamma ** 2, 0];
  if (step.kind === 'grille') return [0, 0];
  if (step.kind !== 'obstacle') return [0, 1];
  const passes = fromDecibels(-step.loss_db);
  return [step.reflects * (1 - passes), passes];
}

/** `groups` is the number at each port. */
export function screenOf({ step, ports }: Node, groups: number): SparseMatrix {
  const [[reflects, passes], size] = [sharesOf(step), groups * ports.length];
  return cached(screens, `${groups} ${size} ${reflects} ${passes}`, () => {
    const dense = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      dense[row * size + ((row + groups) % size)] = passes;
      dense[row * size + row] = reflects;
    }
    return sparseMatrix(dense, [...Array(size).keys()]);
  });
}
