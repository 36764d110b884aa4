// The inner loops of the power flow. src/flow/kernel.ts and src/flow/stepper.ts write the records that they read.
// A state is given by its byte offset in `arriving` and `leaving`.

/** A node's record: eight 32-bit words. The first five are its matrix, as src/fittings/sparse-matrix.ts has it. */
const FOURS = 0;
const ROWS = 4;
const STARTS = 8;
const COLUMNS = 12;
const VALUES = 16;
const FIRST_STATE = 20;
const END_STATE = 24;

/** A delay line's record: six 32-bit words and three doubles. */
const STATE = 0;
const FEEDER = 4;
const RING = 8;
const MASK = 12;
const NEAR_LAG = 16;
const FAR_LAG = 20;
const NEAR_PART = 24;
const FAR_PART = 32;
const GAIN = 40;
const LINE_BYTES = 48;

/** @inline */
function scatter(node: usize, arriving: usize, leaving: usize, isSquared: bool): void {
  const input = arriving + load<u32>(node, FIRST_STATE);
  const output = leaving + load<u32>(node, FIRST_STATE);
  const starts = load<u32>(node, STARTS);
  const columns = load<u32>(node, COLUMNS);
  let rows = load<u32>(node, ROWS);
  let values = load<u32>(node, VALUES);
  let column = columns;
  for (let four: u32 = 0, fours = load<u32>(node, FOURS); four < fours; four++, rows += 8) {
    let upper = f64x2.splat(0);
    let lower = f64x2.splat(0);
    for (
      const stop = columns + 2 * load<u32>(starts + 4 * four, 4);
      column < stop;
      column += 2, values += 32
    ) {
      const power = v128.load64_splat(input + 8 * load<u16>(column));
      const first = v128.load(values);
      const second = v128.load(values, 16);
      upper = f64x2.add(upper, f64x2.mul(power, isSquared ? f64x2.mul(first, first) : first));
      lower = f64x2.add(lower, f64x2.mul(power, isSquared ? f64x2.mul(second, second) : second));
    }
    v128.store64_lane(output + 8 * load<u16>(rows), upper, 0);
    v128.store64_lane(output + 8 * load<u16>(rows, 2), upper, 1);
    v128.store64_lane(output + 8 * load<u16>(rows, 4), lower, 0);
    v128.store64_lane(output + 8 * load<u16>(rows, 6), lower, 1);
  }
}

/** Visits a list of nodes in turn: each takes in what its neighbours last sent, scatters it, and adds its `sources`. */
export function sweep(
  visits: usize,
  visitsEnd: usize,
  feeders: usize,
  decays: usize,
  sources: usize,
  arriving: usize,
  leaving: usize,
  isSquared: bool,
): void {
  for (; visits < visitsEnd; visits += 4) {
    const node = load<u32>(visits);
    const end = load<u32>(node, END_STATE);
    for (let state = load<u32>(node, FIRST_STATE); state < end; state += 8) {
      const sent = load<f64>(leaving + 8 * load<u32>(feeders + (state >> 1)));
      store<f64>(arriving + state, load<f64>(decays + state) * sent);
    }
    if (isSquared) scatter(node, arriving, leaving, true);
    else scatter(node, arriving, leaving, false);
    if (sources !== 0) addSources(node, sources, leaving);
  }
}

function addSources(node: usize, sources: usize, leaving: usize): void {
  for (let state = load<u32>(node, FIRST_STATE), end = load<u32>(node, END_STATE); state < end; state += 8)
    store<f64>(leaving + state, load<f64>(leaving + state) + load<f64>(sources + state));
}

/** Where a line's ring has its running total at a step. @inline */
function slot(line: usize, step: i32): usize {
  return load<u32>(line, RING) + 8 * (step & load<i32>(line, MASK));
}

/** The running total at some steps and a part before `step`. @inline */
function totalAt(line: usize, step: i32, part: f64): f64 {
  const total = load<f64>(slot(line, step));
  return total - part * (total - load<f64>(slot(line, step - 1)));
}

/**
 * One step of time. A visit is three words: the node, the end of its incoming lines in `lines`, and the end of its
 * outgoing ones in `outgoing`, which lists lines by their addresses.
 */
export function advance(
  now: i32,
  visits: usize,
  visitsEnd: usize,
  lines: usize,
  outgoing: usize,
  sources: usize,
  arriving: usize,
  leaving: usize,
): void {
  for (; visits < visitsEnd; visits += 12) {
    for (const stop = load<u32>(visits, 4); lines < stop; lines += LINE_BYTES) {
      const energy =
        totalAt(lines, now - load<i32>(lines, NEAR_LAG), load<f64>(lines, NEAR_PART)) -
        totalAt(lines, now - load<i32>(lines, FAR_LAG), load<f64>(lines, FAR_PART));
      store<f64>(arriving + load<u32>(lines, STATE), energy * load<f64>(lines, GAIN));
    }
    scatter(load<u32>(visits), arriving, leaving, false);
    if (now === 0) addSources(load<u32>(visits), sources, leaving);
    for (const stop = load<u32>(visits, 8); outgoing < stop; outgoing += 4) {
      const line = load<u32>(outgoing);
      store<f64>(
        slot(line, now),
        load<f64>(slot(line, now - 1)) + load<f64>(leaving + load<u32>(line, FEEDER)),
      );
    }
  }
}
