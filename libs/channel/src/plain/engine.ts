import { bandwidthHz, complexVector } from '#waveguide';
import { commonLossDb, type Engine } from '../engine.js';
import { transmission } from '../network.js';
import { responseStatistics } from '../response/statistics.js';
import type { ChannelOptions } from '../types.js';
import { networks } from './mode-sums.js';

export function plainEngine(options: ChannelOptions): Engine {
  return (plans, receive) =>
    plans.forEach((plan, index) => {
      const { point, duct, frequencyPoints } = plan;
      const h = {
        ...complexVector(frequencyPoints),
        scaleDb: -commonLossDb(plan),
        bandwidthHz: bandwidthHz(point),
      };
      const modePowers = new Float64Array(duct.coupled.length);
      let sample = 0;
      for (const network of networks(plan, options.mismatch, modePowers)) {
        ({ re: h.re[sample], im: h.im[sample] } = transmission(network, point.port_impedance_ohm));
        sample++;
      }
      receive(
        { statistics: responseStatistics(h, options, point.distance_m), modePowers, response: () => h },
        index,
      );
    });
}
