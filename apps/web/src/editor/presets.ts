import { STARTING_OPTIONS } from './draft/physics.js';
import { asYaml, writeSpec } from './draft/spec-text.js';

export interface Preset {
  name: string;
  summary: string;
  text: string;
}

const FILES = import.meta.glob<string>('../../../../examples/*.{yaml,json,csv}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

function presetOf(path: string, content: string): Preset {
  const [, name, extension] = /([^/]+)\.(\w+)$/.exec(path) as RegExpExecArray;
  const text =
    extension === 'csv' ? writeSpec({ name, points: content, options: STARTING_OPTIONS }) : asYaml(content);
  const summary = /^# *(.*)/.exec(content)?.[1] ?? 'A plain grid of distances, ducts, ends and bands.';
  return { name, summary, text };
}

export const PRESETS = Object.entries(FILES).map(([path, content]) => presetOf(path, content));

export const BLANK_SPEC = `name: my-sweep
grid:
  distance: { from: 1 m, to: 100 m, count: 100, scale: log }
  diameter: [8 in, 12 in, 18 in]
  gamma: open
  band: ism-2400
options:
  physics: ${STARTING_OPTIONS.physics}
`;

/** Its tee is one that the office floor has, so a new server already knows it. */
export const BLANK_LAYOUT = `name: my-layout
layout:
  diameter: 12 in
  run:
    - end: closed
    - duct: 0.5 m
    - transmitter: ap
    - duct: 4 m
    - tee:
        side: left
        diameter: 7 in
        run:
          - duct: 3 m
          - grille: room-1
    - duct: 5 m
    - grille: room-2
grid:
  band: ism-2400
`;
