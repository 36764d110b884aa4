// A layout in your own process, with no server. It writes floor.svg.
import { writeFileSync } from 'node:fs';
import { computeNetwork, drawNetwork } from 'ductsweep';

const layout = {
  diameter: '10 in',
  run: [
    { end: 'closed' },
    { duct: '1 m' },
    { transmitter: 'ap' },
    { duct: '4 m' },
    { tee: { side: 'left', run: [{ duct: '3 m' }, { grille: 'office' }] } },
    { duct: '6 m' },
    { elbow: { turn: 'right' } },
    { duct: '5 m' },
    { grille: 'lobby' },
  ],
};

const network = computeNetwork(layout, { band: 'ism-915' });
for (const { receiver, path_gain_db } of network.links) {
  console.log(`${receiver}: ${path_gain_db?.toFixed(1)} dB`);
}
writeFileSync('floor.svg', drawNetwork(network));
