import type { Locator, Page, Route } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import type { LocalServer } from '../support/local-server.js';
import {
  describeInBrowser,
  emptyServer,
  enter,
  eventually,
  find,
  textOf,
  valueOf,
  visit,
} from './browser.js';

/** At 915 MHz these ducts have few modes, so their fittings are cheap. */
const HALL = `# The hall.
name: hall
layout:
  diameter: 12 in
  run:
    - end: closed
    - duct: 0.5 m
    # By the lift.
    - transmitter: ap
    - duct: 4 m # paced out
    - grille: lobby
grid:
  band: ism-915
`;

const yamlOf = (page: Page) => find(page, 'textbox', 'Spec as YAML');
const stepOf = (page: Page, place: string) => find(page, 'group', `layout.${place}`);
const open = (step: Locator) => step.getByRole('button', { expanded: false }).click();
const choose = (within: Page | Locator, menu: string, value: string) =>
  find(within, 'combobox', menu).selectOption(value);

describeInBrowser('making layouts in the web app', () => {
  let server: LocalServer;
  beforeAll(async () => void (server = await emptyServer()));
  afterAll(() => server.dispose());

  async function editHall(): Promise<Page> {
    // A spec is often wrong while it is half typed.
    const page = await visit(server.url, '/#/new', { refusals: /status of (400|422)/ });
    await yamlOf(page).fill(HALL);
    return page;
  }

  /** Keeps the requests for signal levels from the server until the test lets them go. */
  async function holdSolving(page: Page): Promise<Route[]> {
    const held: Route[] = [];
    await page.route(/\/api\/v1\/network\?/, (route) => void held.push(route));
    return held;
  }

  it('starts a layout from the home page, and keeps a draft of each kind', async () => {
    const page = await visit(server.url, '/');
    await holdSolving(page);
    await find(page, 'link', 'New layout').click();
    await textOf(find(page, 'figure', 'Ducts')).toContain('room-2');
    await find(page, 'textbox', 'Name').fill('mine');
    await find(page, 'button', 'One straight duct').click();
    await valueOf(find(page, 'textbox', 'Diameter')).toBe('8 in, 12 in, 18 in');
    await find(page, 'button', 'A building’s layout').click();
    await valueOf(yamlOf(page)).toMatch(/^name: mine\nlayout:/);
  });

  it('builds a layout with every kind of step, and keeps the comments', async () => {
    const page = await editHall();
    await holdSolving(page);
    const opened = page.getByRole('group').filter({ has: page.locator('> [aria-expanded=true]') });
    await choose(page, 'Add to the trunk', 'tee');
    await choose(opened, 'Side', 'right');
    await choose(opened, 'Shape', 'round');
    await find(opened, 'textbox', 'Diameter').fill('9 in');
    await choose(page, 'Add to the branch', 'receiver');
    await find(opened, 'textbox', 'Name').fill('desk');
    await choose(opened, 'Wall', 'left');
    await choose(opened, 'Add after it', 'obstacle');
    await find(opened, 'textbox', 'Loss, dB').fill('6');
    await choose(page, 'Add to the branch', 'end');
    await choose(page, 'Add to the trunk', 'elbow');
    await choose(opened, 'Add after it', 'reducer');
    await choose(page, 'Add to the trunk', 'duct');
    await find(opened, 'textbox', 'Added loss, dB/m').fill('0.5');
    await choose(page, 'Add to the trunk', 'split');
    await choose(opened, 'Arms', 'up down');
    await choose(page, 'Add to the up arm', 'join');
    await choose(page, 'Add to the down arm', 'join');

    const arm = { run: [{ duct: '2 m' }, { join: 'ring' }] };
    const branch = [
      { duct: '2 m' },
      { receiver: { name: 'desk', wall: 'left' } },
      { obstacle: { loss_db: 6, reflects: 0.5 } },
      { end: 'closed' },
    ];
    await eventually(async () => parse(await yamlOf(page).inputValue()).layout.run.slice(4)).toEqual([
      { tee: { side: 'right', diameter: '9 in', run: branch } },
      { elbow: { turn: 'left' } },
      { reducer: { diameter: '10 in', length: '0.2 m' } },
      { duct: { length: '2 m', loss_db_per_m: 0.5 } },
      { split: { up: arm, down: arm } },
    ]);
    const text = await yamlOf(page).inputValue();
    expect(text.startsWith(HALL.slice(0, HALL.indexOf('    - grille')))).toBe(true);
    expect(await server.client.estimate(text)).toMatchObject({ total_rows: 1 });
    await textOf(find(page, 'figure', 'Ducts')).toContain('desk');
  });

  it('moves a step by keyboard with its comment, removes it, and takes that back', async () => {
    const page = await editHall();
    await open(stepOf(page, 'run[2]'));
    await find(page, 'button', 'Move down').press('Enter');
    await valueOf(yamlOf(page)).toContain('# paced out\n    # By the lift.\n    - transmitter: ap\n');
    await find(stepOf(page, 'run[3]'), 'button', 'Move down').and(page.locator(':focus')).waitFor();
    await find(page, 'button', 'Move up').press('Enter');
    await valueOf(yamlOf(page)).toBe(HALL);
    await find(page, 'button', 'Remove the step').click();
    await textOf(find(page, 'region', 'Steps').locator('> .issues')).toMatch(/transmitter/);
    await find(page, 'button', 'Undo').click();
    await valueOf(yamlOf(page)).toBe(HALL);
  });

  it('drops a variable with its last use, and takes that back', async () => {
    const page = await editHall();
    await holdSolving(page);
    async function expectDropped(change: () => Promise<unknown>): Promise<void> {
      await valueOf(yamlOf(page)).toContain('variables:');
      const varied = await yamlOf(page).inputValue();
      await change();
      await valueOf(yamlOf(page)).not.toContain('variables:');
      await find(page, 'button', 'Undo').click();
      await valueOf(yamlOf(page)).toBe(varied);
    }
    await open(stepOf(page, 'run[3]'));
    await find(page, 'button', 'Vary Length').click();
    await expectDropped(() => find(page, 'button', 'Remove the step').click());

    await open(stepOf(page, 'run[3]'));
    await expectDropped(async () => {
      const length = find(stepOf(page, 'run[3]'), 'textbox', 'Length');
      await length.fill('5 m');
      await valueOf(yamlOf(page)).toMatch(/duct: 5 m.*variables:/s);
      await length.blur();
    });

    await yamlOf(page).fill(HALL);
    await find(page, 'button', 'Vary Diameter').click();
    await expectDropped(() => choose(page, 'Shape', 'rectangular'));
  });

  it('edits a reducer that is written in short', async () => {
    const page = await editHall();
    await holdSolving(page);
    await yamlOf(page).fill(HALL.replace('duct: 4 m', 'reducer: 10 in'));
    const reducer = stepOf(page, 'run[3]');
    await open(reducer);
    await valueOf(find(reducer, 'textbox', 'Diameter')).toBe('10 in');
    await find(reducer, 'textbox', 'Diameter').fill('9 in');
    await eventually(async () => parse(await yamlOf(page).inputValue()).layout.run[3]).toEqual({
      reducer: { diameter: '9 in' },
    });
  });

  it('solves the other links where a probe does not fit', async () => {
    const page = await editHall();
    const probe = '- receiver: { name: desk, probe_length: $pin }\n    - grille';
    await yamlOf(page).fill(`${HALL.replace('- grille', () => probe)}variables: { pin: [50 cm, 5 cm] }`);
    const { layout, grid } = parse(HALL);
    const { links } = await server.client.network({ layout, point: grid });
    const drawing = textOf(find(page, 'figure', 'Coverage'));
    await drawing.toContain('layout.run[4]: ');
    await drawing.toContain(`${links[0].path_gain_db?.toFixed(1).replace('-', '−')} dB`);
  });

  it('shows a mistake at its step, and keeps the last good drawing', async () => {
    const page = await editHall();
    const duct = stepOf(page, 'run[3]');
    await open(duct);
    await find(duct, 'textbox', 'Length').fill('4 kg');
    await textOf(duct).toMatch(/Line 10: .*kg/);
    expect(await find(duct, 'textbox', 'Length').getAttribute('aria-invalid')).toBe('true');
    expect(await stepOf(page, 'run[1]').textContent()).toBe('Duct 0.5 m');
    await textOf(find(page, 'region', 'Drawing')).toMatch(/as it last was without a mistake.*lobby/s);

    // Where it is swept, a radius that is too tight spoils one point only.
    await yamlOf(page).fill(
      `${HALL.replace('duct: 4 m', 'elbow: { turn: left, radius: $bend }')}variables: { bend: [1 cm, 1 m] }`,
    );
    await textOf(find(page, 'figure', 'Coverage')).toMatch(/layout\.run\[3\]: .*too tight/);
    await textOf(find(page, 'region', 'Estimate')).toContain('Points2');
  });

  it('draws a change at once, gives up the stale request, and colours the ducts when they are solved', async () => {
    const page = await editHall();
    await find(page, 'figure', 'Coverage').waitFor();
    const held = await holdSolving(page);
    const length = find(stepOf(page, 'run[3]'), 'textbox', 'Length');
    await page.locator('figure [data-place="layout.run[3]"]').first().click();
    await length.fill('7 m');
    await textOf(find(page, 'figure', 'Ducts')).toContain('Duct, 7 m');
    await eventually(() => held.length).toBe(1);
    const abandoned = page.waitForEvent('requestfailed', (request) => request === held[0].request());
    await length.fill('90 m');
    await abandoned;
    await eventually(() => held.length).toBe(2);
    await held[1].continue();

    const { layout, grid } = parse(await yamlOf(page).inputValue());
    const { links } = await server.client.network({ layout, point: grid });
    await textOf(find(page, 'figure', 'Coverage')).toContain(
      `${links[0].path_gain_db?.toFixed(1).replace('-', '−')} dB`,
    );
  });

  it('sweeps a value as a variable, and runs it', async () => {
    const page = await editHall();
    await open(stepOf(page, 'run[3]'));
    await find(page, 'button', 'Vary Length').click();
    await enter(find(page, 'textbox', 'Name of duct_length'), 'reach');
    await find(page, 'textbox', 'reach').fill('4 m, 8 m, 16 m');
    await valueOf(yamlOf(page)).toBe(
      `${HALL.replace('duct: 4 m', () => 'duct: $reach')}variables:\n  reach: [4 m, 8 m, 16 m]\n`,
    );
    await choose(find(page, 'region', 'Drawing'), 'reach', '2');
    await textOf(find(page, 'figure', 'Coverage')).toContain('Duct, 16 m');
    await find(page, 'button', 'Run sweep').click();
    await page.getByText('completed', { exact: true }).waitFor();
    await textOf(find(page, 'table', 'Receivers')).toContain('lobby');
    const { data } = await server.client.results(page.url().split('/').at(-1) as string);
    expect(data).toMatchObject([{ reach: 4 }, { reach: 8 }, { reach: 16 }]);
  });
});
