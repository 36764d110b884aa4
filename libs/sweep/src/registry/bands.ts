export interface Band {
  name: string;
  start_hz: number;
  stop_hz: number;
}

export const BANDS: readonly Band[] = [
  { name: 'ism-915', start_hz: 902e6, stop_hz: 928e6 },
  { name: 'ism-2400', start_hz: 2400e6, stop_hz: 2500e6 },
  { name: 'ism-5800', start_hz: 5725e6, stop_hz: 5875e6 },
  { name: 'wifi-2400', start_hz: 2400e6, stop_hz: 2483.5e6 },
  { name: 'unii-1', start_hz: 5150e6, stop_hz: 5250e6 },
  { name: 'unii-3', start_hz: 5725e6, stop_hz: 5850e6 },
];
