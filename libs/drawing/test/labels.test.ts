import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Box } from '#geometry';
import { LabelPlacer } from '../src/labels.js';

const PAGE = { left: 0, top: 0, right: 400, bottom: 300 };
const LABEL = { radius: 6, width: 50, height: 12, outwards: [1, 0], isOptional: false } as const;
const overlap = (a: Box, b: Box) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

describe('labels', () => {
  it('stay on the page, and cover neither each other nor a symbol', () => {
    const anchor = fc.tuple(fc.integer({ min: 10, max: 390 }), fc.integer({ min: 10, max: 290 }));
    fc.assert(
      fc.property(fc.array(anchor, { minLength: 2, maxLength: 30, size: 'max' }), (anchors) => {
        const placer = new LabelPlacer(PAGE);
        for (const each of anchors) placer.avoidSymbol(each, 4);
        const taken = anchors.map(([x, y]) => ({ left: x - 4, top: y - 4, right: x + 4, bottom: y + 4 }));
        for (const each of anchors) {
          const box = placer.place({ ...LABEL, anchor: each })?.box;
          if (!box) continue;
          expect(Math.min(box.left, box.top, 400 - box.right, 300 - box.bottom)).toBeGreaterThanOrEqual(0);
          expect(taken.filter((other) => overlap(box, other))).toEqual([]);
          taken.push(box);
        }
        expect(taken.length).toBeGreaterThan(anchors.length);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('leave a duct that they would fit inside, with a leader', () => {
    const placer = new LabelPlacer(PAGE);
    placer.avoidDuct([
      [0, 120],
      [400, 120],
      [400, 180],
      [0, 180],
    ]);
    const { box, leader } = placer.place({ ...LABEL, anchor: [200, 150] });
    expect(overlap(box, { left: 0, top: 120, right: 400, bottom: 180 })).toBe(false);
    expect(Math.hypot(leader[0][0] - 200, leader[0][1] - 150)).toBeCloseTo(LABEL.radius);
  });

  it("do not end at another's symbol", () => {
    const placer = new LabelPlacer(PAGE);
    placer.avoidSymbol([272, 150], 4);
    const { box } = placer.place({ ...LABEL, anchor: [200, 150] });
    expect(box.top > 150 || box.bottom < 150).toBe(true);
  });
});
