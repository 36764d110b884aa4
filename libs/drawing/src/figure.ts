/** What a drawing shows of a solution: the quantity that colours the ducts, and the figure beside each receiver. */
import type { LinkResult, TransmitterDetail } from '#network';

export interface Figure {
  /** The heading of the colours' legend. */
  ductTitle: string;
  /** At the start and the end of the duct at a place. Null is no signal, and undefined is not known. */
  ofDuct(transmitter: TransmitterDetail, place: string): readonly (number | null)[] | undefined;
  /** The colours cover at least and at most this much, from the largest value down. */
  span: readonly [least: number, most: number];
  /** What the receivers' figures are. */
  receiverTitle: string;
  ofReceiver(link: LinkResult): string;
  /** The same in the least room: a whole number with no unit. */
  inBrief(link: LinkResult): string;
}

export const formatDb = (value: number): string =>
  `${value.toFixed(1).replace(/^-(0\.0$)?/, (_, zero) => zero ?? '−')} dB`;

export const describeGain = ({ path_gain_db, status }: LinkResult): string =>
  path_gain_db !== null ? formatDb(path_gain_db) : status === 'no_signal' ? 'no signal' : '';

export const FIGURE: Figure = {
  ductTitle: 'Power in the duct (dB of that sent)',
  ofDuct: ({ duct_levels_db }, place) => duct_levels_db[place],
  span: [5, 60],
  receiverTitle: 'Path gain',
  ofReceiver: describeGain,
  inBrief: ({ path_gain_db, status }) =>
    path_gain_db !== null
      ? String(Math.round(path_gain_db)).replace('-', '−')
      : status === 'no_signal'
        ? 'none'
        : '',
};
