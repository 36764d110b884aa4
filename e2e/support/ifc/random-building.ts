import { Building } from './building.js';
import type { Equipment } from './families.js';
import type { Run } from './run.js';
import { rectangular, round, type Section } from './sections.js';
import { opposite, type Side } from './space.js';

const STOREY_M = 4;
const ROOM_HEIGHT_M = 3.5;
/** Between systems, so that no two ducts cross. */
const PLOT_M = 30;
const EQUIPMENT: Equipment[] = ['damper', 'filter', 'silencer', 'coil'];

export interface BuildingSize {
  systems?: number;
  storeys?: number;
  /** On each storey of each system. */
  branches?: number;
}

/** Park and Miller's generator. */
class Dice {
  private state: number;

  constructor(seed: number) {
    this.state = 1 + (Math.imul(seed, 0x9e3779b1) >>> 2);
  }

  between(low: number, high: number): number {
    this.state = (this.state * 48271) % 0x7fffffff;
    return low + ((high - low) * this.state) / 0x7fffffff;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.between(0, choices.length))];
  }
}

function bend(dice: Dice, run: Run, side: Side, degrees: number): Run {
  return dice.pick([
    () => run.elbow(side, { degrees }),
    () => run.elbow(side, { degrees, joints: 3 }),
    () => run.mitre(side, degrees),
  ])();
}

function walkBranch(dice: Dice, run: Run, section: Section): void {
  const duct = (): Run => run.duct(dice.between(0.3, 1));
  const isRound = section.shape === 'round';
  const offset = (): Run => {
    const side = isRound ? dice.pick([0, 30, 90, 200, 270]) : dice.pick(['left', 'up'] as const);
    const degrees = dice.pick([15, 30, 45]);
    return bend(dice, bend(dice, run, side, degrees).duct(0.3), opposite(side), degrees);
  };
  duct();
  dice.pick([duct, offset, () => run.equipment(dice.pick(EQUIPMENT)), () => run.reducer(round(0.125))])();
  duct();
  const arm = (branch: Run): Run => branch.duct(0.3).terminal();
  dice.pick([
    () => run.terminal(),
    () => bend(dice, run, 'down', 90).duct(0.3).terminal(),
    () => run.reducer(round(0.1), { lengthM: 0.06 }).flexible('down').terminal(),
    () => run.split({ side: 'left', degrees: dice.pick([45, 90]), walk: arm }, { walk: arm }),
  ])();
}

function walkStorey(dice: Dice, run: Run, isRound: boolean, branches: number): void {
  for (let index = 0; index < branches; index++) {
    const section = dice.pick([round(0.16), round(0.2), ...(isRound ? [] : [rectangular(0.2, 0.15)])]);
    const side = dice.pick(['left', 'right'] as const);
    const branch = { side, section, walk: (own: Run) => walkBranch(dice, own, section) };
    run.duct(dice.between(6, 8));
    dice.pick([
      () => run.tee(branch),
      () => run.tee({ ...branch, degrees: 45 }),
      () => run.tee(branch, { ...branch, side: opposite(side) }),
      () => run.tap(5, branch, dice.pick(['axis', 'wall'] as const)).duct(0.5),
      () => run.wallTerminal(3, 'down', rectangular(0.1, 0.2)).duct(0.5),
    ])();
  }
  run.duct(0.5).cap();
}

/** Each system is a fan and a riser, with a main on every storey. The same seed gives the same building. */
export function randomBuilding(
  seed: number,
  { systems = 1, storeys = 2, branches = 4 }: BuildingSize = {},
): Building {
  const dice = new Dice(seed);
  const levels = Array.from({ length: storeys }, (_, index) => ({
    name: `Level ${index + 1}`,
    elevationM: index * STOREY_M,
  }));
  const building = new Building(levels);
  for (let plot = 0; plot < systems; plot++) {
    const yM = plot * PLOT_M;
    const isRound = dice.pick([true, false]);
    const section = isRound ? round(dice.pick([0.25, 0.315])) : rectangular(dice.pick([0.3, 0.4]), 0.25);
    const riser = building.run(section, { at: [-3, yM, 0.5], system: `Supply ${plot + 1}` });
    riser.duct(1).equipment('fan', 0.6).duct(1).elbow('up');
    for (const [level, { elevationM }] of levels.entries()) {
      building.rooms.push({
        number: `${level + 1}.${plot + 1}`,
        name: 'Open office',
        from: [0, yM - PLOT_M / 2, elevationM],
        to: [10 * (branches + 1), yM + PLOT_M / 2, elevationM + ROOM_HEIGHT_M],
      });
      riser.duct(elevationM + 2.8 - riser.frame.at[2]);
      riser.tee({ side: 'down', walk: (main) => walkStorey(dice, main, isRound, branches) });
    }
    riser.duct(0.3).cap();
  }
  return building;
}
