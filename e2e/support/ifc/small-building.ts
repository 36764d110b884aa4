import { Building } from './building.js';
import type { Run } from './run.js';
import { round } from './sections.js';

const ROOMS = [
  ['101', 'Office', 2, 0],
  ['102', 'Kitchen', 6, 0],
  ['201', 'Bedroom', 2, 3],
  ['202', 'Bathroom', 6, 3],
] as const;

const dropToCeiling = (run: Run): Run => run.elbow('down').terminal();

/**
 * Two storeys of two rooms. "Supply" has a fan, a riser, a damper and a terminal in each room. "Exhaust" serves the
 * kitchen and the bathroom. There is also a pipe. The ducts are small, so that their fittings compute quickly.
 */
export function smallBuilding(): Building {
  const building = new Building([
    { name: 'Level 1', elevationM: 0 },
    { name: 'Level 2', elevationM: 3 },
  ]);
  for (const [number, name, xM, floorM] of ROOMS) {
    building.rooms.push({ number, name, from: [xM, -3, floorM], to: [xM + 4, 3, floorM + 2.5] });
  }

  const floor = (run: Run): void => {
    run
      .duct(3)
      .tee({ side: 'left', section: round(0.16), walk: (branch) => dropToCeiling(branch.duct(1.5)) });
    dropToCeiling(run.duct(2).reducer(round(0.16)).duct(2));
  };
  const supply = building.run(round(0.25), { at: [-2, 0, 0.5], system: 'Supply' });
  supply.duct(1).equipment('fan', 0.5).duct(0.75).elbow('up').duct(1.9);
  supply.tee({
    side: 'down',
    section: round(0.2),
    walk: (run) => floor(run.duct(0.5).equipment('damper', 0.15)),
  });
  floor(supply.reducer(round(0.2)).duct(2.45).elbow('down').duct(0.6));

  const exhaust = building.run(round(0.2), { at: [11, -2, 7], heading: 'down', system: 'Exhaust' });
  exhaust
    .duct(1.075)
    .tee({ side: 'down', section: round(0.16), walk: (run) => run.duct(2).elbow('up').terminal() });
  exhaust.duct(2.675).elbow('down').duct(2).elbow('up').terminal();

  building
    .run(round(0.05), { at: [0, 2.8, 0.2], system: 'Heating', isPipe: true })
    .duct(8)
    .elbow('up')
    .duct(3);
  return building;
}
