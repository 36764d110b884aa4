import { bandwidthHz, complexVector } from '#waveguide';
import { commonLossDb, type Engine } from '../engine.js';
import { responseStatistics } from '../response/statistics.js';
import { transmission } from '../two-port.js';
import type { ChannelOptions } from '../types.js';
import { twoPorts } from './mode-sums.js';

export function plainEngine(options: ChannelOptions): Engine {
  return (computables, receive) =>
    computables.forEach((prepared, index) => {
      const { point, duct, frequencyPoints } = prepared;
      const h = {
        ...complexVector(frequencyPoints),
        scaleDb: -commonLossDb(prepared),
        bandwidthHz: bandwidthHz(point),
      };
      const modePowers = new Float64Array(duct.coupled.length);
      let sample = 0;
      for (const twoPort of twoPorts(prepared, options.mismatch, modePowers)) {
        ({ re: h.re[sample], im: h.im[sample] } = transmission(twoPort, point.port_impedance_ohm));
        sample++;
      }
      receive(
        { statistics: responseStatistics(h, options, point.distance_m), modePowers, response: () => h },
        index,
      );
    });
}
