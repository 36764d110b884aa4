import { describe, expect, it } from 'vitest';
import { composeDrawing, type Drawing, NO_ZOOM, type Point, VIEWS } from '#drawing';
import { layoutCaseAt, type LayoutSpec, resolveDraftSpec } from '#sweep';

const layoutOf = (run: object[]) =>
  layoutCaseAt(
    resolveDraftSpec({ layout: { diameter: 0.3, run: [{ end: 'closed' }, ...run] } }) as LayoutSpec,
    0,
  ).layout;
const outlet = (index: number) => [
  { duct: 3 },
  { tee: { side: 'left', run: [{ duct: 2 }, { grille: `room-${index}` }] } },
];
const CORRIDOR = layoutOf([
  ...Array.from({ length: 300 }, (_, index) => outlet(index)).flat(),
  { end: 'open' },
]);
const at = (drawing: Drawing, index: number) => drawing.pointOf(`layout.run[${index}]`) as Point;

function zoomedOn(whole: Drawing, [x, y]: Point, factor: number) {
  return { factor, shift: [x * (1 - factor), y * (1 - factor)] as const, frame: whole.frame };
}

describe('a zoomed drawing', () => {
  it('keeps its size, leaves out what is far off, and labels all that shows', () => {
    const whole = composeDrawing(CORRIDOR, { view: 'plan', zoom: NO_ZOOM });
    const close = composeDrawing(CORRIDOR, { view: 'plan', zoom: zoomedOn(whole, at(whole, 301), 24) });
    expect(close.frame).toEqual(whole.frame);
    expect(whole.frame.bottom - whole.frame.top).toBeGreaterThan(150);
    expect(whole.svg).toContain('Zoom in to see the names');
    expect(close.svg).not.toMatch(/No room for|Zoom in/);
    for (const room of [147, 150, 153]) expect(close.svg).toContain(`>room-${room}</text>`);
    expect(close.svg).not.toContain('room-10"');
  });

  it.each(VIEWS)('finds the spot along a duct in the %s view, from a little beside it too', (view) => {
    const whole = composeDrawing(CORRIDOR, { view });
    const close = composeDrawing(CORRIDOR, { view, zoom: zoomedOn(whole, at(whole, 301), 64) });
    const [[x0, y0], [x1, y1]] = [at(close, 301), at(close, 302)];
    const length = Math.hypot(x1 - x0, y1 - y0);
    const beside = (px: number): Point => [
      x0 + (x1 - x0) * 0.25 - ((y1 - y0) * px) / length,
      y0 + (y1 - y0) * 0.25 + ((x1 - x0) * px) / length,
    ];
    for (const px of [0, 12])
      expect(close.ductSpotNear(beside(px))).toEqual({
        place: 'layout.run[301]',
        share: expect.closeTo(0.25, 6),
      });
    expect(close.ductSpotNear(beside(60))).toBeUndefined();
  });

  it('gives the upper of two storeys in a plan', () => {
    const storeys = layoutOf([
      { duct: 10 },
      { elbow: 'up' },
      { duct: 3 },
      { elbow: 'up' },
      { duct: 10 },
      { end: 'open' },
    ]);
    const drawing = composeDrawing(storeys, { view: 'plan' });
    const [x, y] = at(drawing, 1);
    expect(drawing.ductSpotNear([x + 100, y])?.place).toBe('layout.run[5]');
  });
});
