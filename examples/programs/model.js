// The channel model in your own process, with no server.
import { computeChannel, computeSweep } from 'ductsweep';

const { result } = computeChannel(
  { distance: '25 m', diameter: '30.5 cm', gamma: 'open' },
  { frequency_points: 1601 },
);
console.log(
  `${result.path_gain_db?.toFixed(1)} dB, ${result.rms_delay_spread_ns?.toFixed(0)} ns, mostly ${result.dominant_mode}`,
);

for (const row of computeSweep({ grid: { distance: '25 m', diameter: ['8 in', '12 in', '18 in'] } })) {
  console.log(row.diameter_m, row.mode_count);
}
