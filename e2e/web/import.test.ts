import { copyFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page, Route } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { parse } from 'yaml';
import { MOST_IFC_BYTES } from '#input';
import {
  Building,
  randomBuilding,
  rectangular,
  round,
  smallBuilding,
  writeIfc,
} from '../support/ifc/index.js';
import { type LocalServer, scratchFolder } from '../support/local-server.js';
import {
  describeInBrowser,
  download,
  drop,
  emptyServer,
  enter,
  eventually,
  find,
  tabTo,
  textOf,
  upload,
  valueOf,
  visit,
} from './browser.js';

const IMPORT_ROUTE = /\/api\/v1\/layouts\/import/;
const REFUSALS = /status of (400|422)/;

/** With no fitting, it is solved at once. */
function corridor(): Building {
  const building = new Building();
  building
    .run(round(0.25), { system: 'Corridor' })
    .duct(10)
    .equipment('damper', 0.2)
    .duct(2)
    .equipment('damper', 0.2)
    .duct(3)
    .terminal();
  building.run(rectangular(0.4, 0.07), { at: [0, 5, 2.8], system: 'Slot <b>' }).duct(6);
  return building;
}

const yamlOf = (page: Page) => find(page, 'textbox', 'Spec as YAML');
const distanceIn = (within: Page | Locator) => find(within, 'textbox', 'From the duct’s start');
const ductOf = (page: Page, length: string) =>
  page.locator('figure [data-place]', { hasText: `Duct, ${length}` });

async function boxOf(part: Locator) {
  await part.waitFor({ state: 'attached' });
  return (await part.boundingBox()) as { x: number; y: number; width: number; height: number };
}

describeInBrowser('importing a building in the web app', () => {
  let server: LocalServer;
  const folder = scratchFolder();
  beforeAll(async () => void (server = await emptyServer()));
  afterAll(async () => {
    await server.dispose();
    rmSync(folder, { recursive: true });
  });

  function fileOf(name: string, content: string | Uint8Array): string {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }

  async function openSystem(building: Building, name: RegExp): Promise<Page> {
    const page = await visit(server.url, '/', { refusals: REFUSALS });
    await drop(page, fileOf('model.ifc', writeIfc(building)));
    await find(page, 'link', name).first().click();
    return page;
  }

  it('goes from a dropped file to the coverage, with the transmitter where it was clicked', async () => {
    const page = await openSystem(corridor(), /Corridor/);
    await find(page, 'heading', 'Click a duct to place the transmitter').waitFor();
    await find(page, 'button', 'Run sweep').click();
    await textOf(page.getByRole('alert')).toContain('Place the transmitter first');
    const { x, y, width, height } = await boxOf(ductOf(page, '10 m'));
    // The second click falls on a piece of the duct that the first has cut.
    for (const along_m of [2, 7]) {
      await page.mouse.click(x + (width * along_m) / 10, y + height / 2);
      await eventually(async () => parseFloat(await distanceIn(page).inputValue())).toBeCloseTo(along_m, 1);
    }
    await enter(distanceIn(page), '11 m');
    await textOf(find(page, 'region', 'Transmitter')).toContain('Give from 0 to 10 m.');
    await enter(distanceIn(page), '700 cm');

    const losses = find(page, 'region', 'Losses');
    await textOf(losses).toContain('2 obstacles will count as 0');
    const { layout } = parse((await download(find(page, 'button', 'Save as YAML'))).text);
    const [lossless] = (await server.client.network({ layout, point: { band: 'ism-915' } })).links;
    await find(page, 'combobox', 'Band').selectOption('ism-915');
    await find(losses, 'textbox', 'Damper (2), dB').fill('1,5');
    await find(page, 'button', 'Run sweep').click();

    await find(page, 'figure', 'Coverage').waitFor();
    const { id } = await server.client.wait(page.url().split('/').at(-1) as string);
    const [row] = (await server.client.results(id)).data;
    expect(row.route_length_m).toBeCloseTo(8.4, 2);
    expect(row.path_gain_db).toBeCloseTo((lossless.path_gain_db as number) - 3, 1);
  });

  it('keeps a click clear of the duct’s end in any band, in the model’s feet, and takes a loss for flexible ducts', async () => {
    const building = new Building();
    building.run(round(0.254)).duct(6.096).flexible('left').terminal();
    const page = await visit(server.url, '/');
    await drop(page, fileOf('feet.ifc', writeIfc(building, { unit: 'ft' })));
    await textOf(page.getByRole('main')).toMatch(/2 ducts, 22\.\d ft in all/);
    const { x, y, height } = await boxOf(ductOf(page, '20 ft of 10 in round'));
    await page.mouse.click(x + 2, y + height / 2);
    await valueOf(distanceIn(page)).toBe('0.4 ft');
    await find(page, 'combobox', 'Band').selectOption('ism-915');
    await valueOf(distanceIn(page)).toBe('1.1 ft');
    await enter(distanceIn(page), '21');
    await textOf(find(page, 'region', 'Transmitter')).toContain('Give from 0 to 20 ft.');
    await enter(distanceIn(page), '0.25');

    const losses = find(page, 'region', 'Losses');
    await textOf(losses).toContain('flexible ducts will count as smooth metal');
    await enter(find(losses, 'textbox', 'Flexible duct (1), dB/m'), '2,5');
    await textOf(losses).not.toContain('smooth metal');
    const { layout } = parse((await download(find(page, 'button', 'Save as YAML'))).text);
    const flexible = { length: expect.stringMatching(/ ft$/), label: expect.any(String), loss_db_per_m: 2.5 };
    expect(layout.run.flatMap(({ duct }: { duct?: object }) => duct ?? [])).toEqual([
      { length: '0.25 ft' },
      { length: '19.75 ft' },
      flexible,
      flexible,
    ]);
  });

  it('runs with the defaults, in a view that shows every storey, and says that losses are unknown', async () => {
    const building = new Building();
    const riser = building.run(round(0.1), { heading: 'up', system: 'Stack' });
    riser.duct(1).wallTerminal(1, 'left', round(0.1)).equipment('filter', 0.3).duct(4).terminal();
    const page = await visit(server.url, '/#/import');
    await upload(page.getByLabel('Choose an IFC file'), 'stack.ifc', writeIfc(building));
    await find(page, 'combobox', 'Duct').selectOption('0');
    await find(page, 'button', 'Run sweep').click();
    await textOf(find(page, 'figure', 'Coverage')).toMatch(
      /Path gain from ap.*−\d.*1 obstacle has no loss given/,
    );
    expect(await find(page, 'button', 'Isometric').getAttribute('aria-pressed')).toBe('true');
    await find(page, 'link', 'Results').click();
    await textOf(find(page, 'list', 'Notices')).toContain('1 obstacle has no loss given');
  });

  it("keeps a system's notices apart from the file's, and shows an id's element in the drawing", async () => {
    const page = await openSystem(smallBuilding(), /Supply/);
    await page.getByText('1 notice about the rest of the file').click();
    await textOf(find(page, 'list', 'Notices about the rest of the file')).toMatch(/^Pipes/);
    await page.getByText(/notices about this system/).click();
    await find(page, 'list', 'Notices about this system').getByRole('button').nth(1).click();
    await textOf(page.locator('[data-selected]')).toContain('Damper');
  });

  it('places both probes by keyboard where there is no terminal, and says why one would not work', async () => {
    const page = await openSystem(corridor(), /Slot <b>/);
    const [transmitter, receiver] = ['Transmitter', 'Receiver'].map((name) => find(page, 'region', name));
    for (const panel of [transmitter, receiver]) {
      await tabTo(find(panel, 'combobox', 'Duct'));
      await page.keyboard.press('ArrowDown');
      await valueOf(distanceIn(panel)).toBe('3 m');
    }
    await enter(distanceIn(receiver), '5 m');
    await find(page, 'combobox', 'Band').selectOption('ism-915');
    await textOf(transmitter).toMatch(/does not fit: in this duct it must be shorter than 70 mm/);
    await find(transmitter, 'combobox', 'Wall').selectOption('left');
    await textOf(transmitter).toContain('The left wall is too narrow for the band');

    await page.reload();
    await find(page, 'button', 'Edit as a spec').click();
    const { layout, grid } = parse(await yamlOf(page).inputValue());
    expect(grid).toEqual({ band: 'ism-915' });
    expect(layout.run.slice(1, -1)).toMatchObject([
      { duct: { length: '3 m' } },
      { transmitter: { name: 'ap', wall: 'left' } },
      { duct: { length: '2 m' } },
      { receiver: 'rx' },
      { duct: { length: '1 m' } },
    ]);
  });

  it('warns of ducts below cutoff, fits a phone, and opens in the editor without a transmitter', async () => {
    const page = await openSystem(smallBuilding(), /Supply/);
    await page.setViewportSize({ width: 360, height: 700 });
    await find(page, 'combobox', 'Band').selectOption('ism-915');
    await textOf(find(page, 'region', 'Band')).toMatch(/4 of the \d+ ducts are too small for this band/);
    await eventually(() => page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);

    await find(page, 'button', 'Edit as a spec').click();
    await textOf(page.getByRole('figure')).toContain('Kitchen');
    await find(page, 'button', /^Obstacle .*Damper/).click();
    await valueOf(find(page, 'textbox', 'Loss, dB')).toBe('unknown');
    await find(page, 'textbox', 'Label').fill('$5');
    await find(page, 'textbox', 'Loss, dB').fill('4');
    await valueOf(yamlOf(page)).toMatch(/obstacle: \{ loss_db: 4, length: [^,]+, label: \$5 \}/);
    expect(await find(page, 'textbox', /^Name of/).count()).toBe(0);
    await find(page, 'textbox', 'Length').fill('40 cm');
    await find(page, 'combobox', 'Heading').selectOption('up');
    await find(page, 'button', /^Elbow up/).click();
    await find(page, 'textbox', /^Roll/).fill('15');
    await valueOf(yamlOf(page)).toMatch(/elbow: \{ turn: up, roll: 15 \}[^]*length: 40 cm/);
    expect(parse(await yamlOf(page).inputValue()).layout.heading).toBe('up');
  });

  it('zooms and pans a large system, and edits it with its branches folded', async () => {
    const page = await openSystem(randomBuilding(1, { systems: 2, storeys: 4, branches: 10 }), /\d/);
    await find(page, 'combobox', 'Duct').selectOption('40');
    const notices = find(page, 'list', 'Notices about this system');
    await page.getByText(/notices about this system/).click();
    const idCount = () => notices.getByTitle('Show it in the drawing').count();
    const clamped = await idCount();
    await find(notices, 'button', 'Show all').first().click();
    await eventually(idCount).toBeGreaterThan(clamped);
    const placed = await distanceIn(page).inputValue();
    const scale = () => page.locator('[data-scale-m]').getAttribute('data-scale-m').then(Number);
    const wholeScale = await scale();
    for (let presses = 0; presses < 3; presses++) await find(page, 'button', 'Zoom in').click();
    await eventually(scale).toBeLessThan(wholeScale / 3);

    const probe = page.locator('[data-transmitter]:not([data-label])');
    const { x, y } = await boxOf(probe);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 30, y + 20, { steps: 2 });
    await page.mouse.up();
    await eventually(async () => (await probe.boundingBox())?.x).toBeCloseTo(x + 30, 0);
    expect(await distanceIn(page).inputValue()).toBe(placed);
    await find(page, 'button', 'Show it all').click();
    await eventually(scale).toBe(wholeScale);

    await page.route(/\/api\/v1\/network\?/, () => 'held, since its fittings are not needed');
    await find(page, 'button', 'Edit as a spec').click();
    await find(page, 'button', /^Show its \d+ steps/)
      .first()
      .click();
    await find(page, 'textbox', 'Label').fill('by the lift');
    await valueOf(yamlOf(page)).toContain('label: by the lift');
  });

  it('shows progress until it is cancelled, and says why a file is refused', async () => {
    const page = await visit(server.url, '/#/import', { refusals: REFUSALS });
    const held: Route[] = [];
    await page.route(IMPORT_ROUTE, (route) => void held.push(route));
    const model = writeIfc(smallBuilding());
    await upload(page.getByLabel('Choose an IFC file'), 'small.ifc', model);
    await find(page, 'progressbar', 'Import').waitFor();
    await eventually(() => held.length).toBe(1);
    await Promise.all([page.waitForEvent('requestfailed'), find(page, 'button', 'Cancel').click()]);

    const huge = fileOf('huge.ifc', model);
    truncateSync(huge, MOST_IFC_BYTES + 1);
    await drop(page, huge);
    await textOf(page.getByRole('alert')).toMatch(/huge\.ifc was not imported.*200 M/);
    expect(held).toHaveLength(1);

    await page.unroute(IMPORT_ROUTE);
    await drop(page, fileOf('cut.ifc', model.subarray(0, model.length / 2)));
    await textOf(page.getByRole('alert')).toMatch(/cut\.ifc was not imported.*cut short/);

    const pipes = new Building();
    pipes.run(round(0.05), { isPipe: true }).duct(3);
    await drop(page, fileOf('pipes.ifc', writeIfc(pipes)));
    await textOf(page.getByRole('alert')).toMatch(/pipes\.ifc was not imported.*no ducts/);
  });

  it('takes other files where they belong, and asks before it replaces an edited draft', async () => {
    const page = await visit(server.url, '/#/new', { refusals: REFUSALS });
    await find(page, 'textbox', 'Name').fill('mine');
    await drop(page, fileOf('plan.pdf', '%PDF-1.7'));
    await textOf(page.getByRole('dialog')).toContain('The app has no place for plan.pdf.');
    await find(page, 'button', 'Close').click();

    const trace = join(folder, 'duct.s2p');
    copyFileSync('examples/synthetic-duct.s2p', trace);
    await drop(page, trace);
    await textOf(find(page, 'region', 'Upload')).toContain('duct.s2p is stored.');
    await find(page, 'link', 'New sweep').click();

    const schedule = fileOf('runs.csv', 'label,distance (m)\nlobby,12\n');
    await drop(page, schedule);
    await find(page, 'button', 'Keep it').click();
    await valueOf(yamlOf(page)).toContain('name: mine');
    await drop(page, schedule);
    await find(page, 'button', 'Replace it').click();
    await valueOf(yamlOf(page)).toContain('lobby,12');

    await drop(page, fileOf('short.yaml', 'name: short\ngrid: { distance: 1 m }\n'));
    await valueOf(yamlOf(page)).toContain('name: short');
    expect(page.context().pages()).toHaveLength(1);
  });
});
