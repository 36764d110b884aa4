import { describe, expect, it } from 'vitest';
import { placeLayout } from '../src/placement.js';
import {
  duct,
  elbow,
  end,
  grille,
  layoutOf,
  obstacle,
  rectangle,
  reducer,
  RING,
  round,
  split,
  tee,
} from './layouts.js';

const near = (vector: number[]) => vector.map((value) => expect.closeTo(value, 9));

/** Where each grille is, in a layout of 0.4 m round duct unless another size is given. */
function grillesOf(steps, section = round(0.4)) {
  const placed = placeLayout(layoutOf(section, [end(), ...steps]));
  return Object.fromEntries(
    placed.flatMap(({ step, inlet }) => (step.kind === 'grille' ? [[step.name, inlet]] : [])),
  );
}

describe('placement, with x ahead, y to the left and z up', () => {
  it.each([
    ['left', [2.5, 3.5, 0]],
    ['right', [2.5, -3.5, 0]],
    ['up', [2.5, 0, 3.5]],
    ['down', [2.5, 0, -3.5]],
  ])('adds the radius to both legs of an elbow that turns %s', (turn, centre) => {
    expect(grillesOf([duct(2), elbow(turn, 0.5), duct(3), grille('g')]).g.centre).toEqual(near(centre));
  });

  it('follows the arc of a 60° elbow', () => {
    const { g } = grillesOf([elbow('left', 1, 60), duct(2), grille('g')]);
    expect(g.centre).toEqual(near([Math.sqrt(3) / 2 + 1, 0.5 + Math.sqrt(3), 0]));
  });

  it('adds half the width to the legs of a level mitre, and half the height to those of an upright one', () => {
    const after = (turn) =>
      grillesOf([duct(2), elbow(turn, 0), duct(3), grille('g')], rectangle(0.6, 0.2)).g.centre;
    expect(after('left')).toEqual(near([2.3, 3.3, 0]));
    expect(after('up')).toEqual(near([2.1, 0, 3.1]));
  });

  it("starts a branch at its trunk's wall, and carries the trunk on past its mouth", () => {
    const { a, b } = grillesOf([
      duct(2),
      tee('right', round(0.2), [duct(3), grille('a')]),
      duct(1),
      grille('b'),
    ]);
    expect(a.centre).toEqual(near([2.1, -3.2, 0]));
    expect(b.centre).toEqual(near([3.2, 0, 0]));
  });

  it('leans a wye forwards', () => {
    const { g } = grillesOf([tee('left', round(0.2), [duct(1), grille('g')], 45), end()]);
    expect(g.ahead).toEqual(near([Math.SQRT1_2, Math.SQRT1_2, 0]));
  });

  it("sends a split's arms both ways from its stem's walls", () => {
    const { a, b } = grillesOf([duct(2), split(round(0.2), [duct(1), grille('a')], [duct(3), grille('b')])]);
    expect(a.centre).toEqual(near([2.1, 1.2, 0]));
    expect(b.centre).toEqual(near([2.1, -3.2, 0]));
  });

  it("keeps a reducer's size for the fittings after it", () => {
    const { g } = grillesOf([reducer(round(0.2), 0.5), duct(1), elbow('left', 0), duct(1), grille('g')]);
    expect(g.centre).toEqual(near([1.6, 1.1, 0]));
  });

  it('takes directions as the walker sees them: in a riser, left is as before and up is backwards', () => {
    const after = (turn) =>
      grillesOf([elbow('up', 1), duct(2), elbow(turn, 1), duct(1), grille('g')]).g.centre;
    expect(after('left')).toEqual(near([1, 2, 4]));
    expect(after('up')).toEqual(near([-1, 0, 4]));
    expect(after('down')).toEqual(near([3, 0, 4]));
  });

  it("adds an obstacle's length", () => {
    const { g } = grillesOf([duct(1), { ...obstacle(3), length_m: 0.6 }, obstacle(3), grille('g')]);
    expect(g.centre).toEqual(near([1.6, 0, 0]));
  });

  it("rolls a tee's branch clockwise, and leaves its trunk as it was", () => {
    const leaning = { ...tee('up', round(0.2), [duct(1), grille('a')]), roll_deg: 30 };
    const { a, b } = grillesOf([leaning, elbow('left'), grille('b')]);
    expect(a.ahead).toEqual(near([0, -0.5, Math.sqrt(3) / 2]));
    expect(b.ahead).toEqual(near([0, 1, 0]));
  });

  it('rolls all that follows an elbow or a reducer', () => {
    const rolledLeft = near([0, Math.sqrt(3) / 2, 0.5]);
    expect(grillesOf([{ ...elbow('left'), roll_deg: 30 }, grille('g')]).g.ahead).toEqual(rolledLeft);
    const { g } = grillesOf([{ ...reducer(round(0.2)), roll_deg: 30 }, elbow('left'), grille('g')]);
    expect(g.ahead).toEqual(rolledLeft);
  });

  it.each(['up', 'down'] as const)('starts with the heading %s as if after an elbow that way', (heading) => {
    const steps = [duct(2), elbow('down'), duct(1), elbow('left'), grille('g')];
    const { ahead, up } = placeLayout({ ...layoutOf(round(0.4), [end(), ...steps]), heading }).at(-1).inlet;
    expect(grillesOf([elbow(heading), ...steps]).g).toMatchObject({
      ahead: near([...ahead]),
      up: near([...up]),
    });
  });

  it('comes back to the start of a ring', () => {
    expect(placeLayout(RING).at(-1).outlet.centre).toEqual(near([0, 0, 0]));
  });
});
