// Everything that needs Vega at run time. It is imported on demand.
import { parse, View } from 'vega';
import { expressionInterpreter } from 'vega-interpreter';
import { compile } from 'vega-lite';
import { Handler } from 'vega-tooltip';
import type { Chart } from '#charts';

/** Beyond this many rows, a page of SVG elements is slow to build. */
const MOST_SVG_ROWS = 4000;

export const tooltip = new Handler({ disableDefaultStyle: true });

/** The interpreter stands in for eval, which the server's content policy forbids. */
export function viewOf(chart: Chart, container?: HTMLElement): Promise<View> {
  const rowCount = (chart.data as { values?: unknown[] } | undefined)?.values?.length ?? 0;
  const renderer = !container ? 'none' : rowCount > MOST_SVG_ROWS ? 'canvas' : 'svg';
  const runtime = parse(compile(chart).spec, undefined, { ast: true });
  return new View(runtime, {
    expr: expressionInterpreter,
    renderer,
    container,
    tooltip: () => undefined,
  }).runAsync();
}
