import { expect, it } from 'vitest';
import { createKernel } from '#channel';
import { PARAMETERS, resolvePoint } from '#sweep';

const COLUMNS = PARAMETERS.flatMap(({ columns, shape }) =>
  columns.filter((column) => column !== 'band').map((column) => ({ column, shape })),
);

// The kernel reuses work while the parameters that it compares stay the same, so one that it forgets goes stale.
it.each(COLUMNS)('the kernel notices a change of $column alone', ({ column, shape }) => {
  const sizes = PARAMETERS.filter((size) => shape && size.shape === shape).map(({ key }) => [key, 0.2]);
  const { point, options } = resolvePoint({
    point: { distance: 5, gamma: -0.5, ...Object.fromEntries(sizes) },
    options: { mismatch: 'two-port', probe_model: 'wire' },
  });
  const changed = { ...point, [column]: 1.01 * point[column] || 0.1 };
  const [first, second] = createKernel(options).evaluate([point, changed]);
  expect(second).not.toEqual(first);
  expect(second).toEqual(createKernel(options).evaluate([changed])[0]);
});
