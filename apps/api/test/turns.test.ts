import { expect, it } from 'vitest';
import { MOST_WAITING, Turns } from '../src/threads/turns.js';

const staying = () => new AbortController().signal;

function occupy(turns: Turns) {
  let finish: () => void;
  const taken = turns.take(staying(), () => new Promise<void>((resolve) => (finish = resolve)));
  return () => {
    finish();
    return taken;
  };
}

it('gives turns in order, skipping a caller that has left and surviving work that fails', async () => {
  const turns = new Turns(1);
  const finish = occupy(turns);
  const order: string[] = [];
  const leave = new AbortController();
  const outcomes = Promise.allSettled([
    turns.take(leave.signal, async () => order.push('left')),
    turns.take(staying(), () => Promise.reject(new Error('failed'))),
    turns.take(staying(), async () => order.push('third')),
    turns.take(staying(), async () => order.push('fourth')),
  ]);
  leave.abort();
  expect(order).toEqual([]);
  await finish();
  expect((await outcomes).map(({ status }) => status)).toEqual([
    'rejected',
    'rejected',
    'fulfilled',
    'fulfilled',
  ]);
  expect(order).toEqual(['third', 'fourth']);
  expect(await turns.take(staying(), async () => 'free again')).toBe('free again');
});

it('refuses a caller when too many wait', async () => {
  const turns = new Turns(1);
  const finish = occupy(turns);
  const waiting = Array.from({ length: MOST_WAITING }, () => turns.take(staying(), async () => undefined));
  await expect(turns.take(staying(), async () => undefined)).rejects.toMatchObject({ status: 429 });
  await Promise.all([finish(), ...waiting]);
});
