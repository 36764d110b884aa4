// Submits a sweep to a running server, waits for it, and reads its best point.
import { DuctsweepClient } from 'ductsweep';

const client = new DuctsweepClient({ url: process.env.DUCTSWEEP_URL ?? 'http://127.0.0.1:3000' });
const { id } = await client.submit({
  name: 'from-node',
  grid: { distance: '40 ft', diameter: ['8 in', '12 in', '18 in'] },
});
const { status } = await client.wait(id);
const { data } = await client.results(id, { sort: '-path_gain_db', limit: 1 });
console.log(status, data[0].diameter_m);
