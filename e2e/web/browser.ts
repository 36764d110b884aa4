import { readFile } from 'node:fs/promises';
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import type { Env } from '../support/command.js';
import { LocalServer } from '../support/local-server.js';
import { findOnPath, leaveOut } from '../support/tools.js';

/** It only ends a hang; it measures nothing. */
const PATIENCE_MS = 90_000;
const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const executablePath =
  process.env.CHROMIUM_PATH || findOnPath('chromium', 'chromium-browser', 'google-chrome', 'chrome');
let browser: Browser;

/** A suite with a browser. */
export function describeInBrowser(name: string, suite: () => void): void {
  if (!executablePath) leaveOut(`the tests of ${name}`, 'Chromium (on PATH, or at CHROMIUM_PATH)');
  describe.runIf(executablePath)(name, () => {
    beforeAll(async () => void (browser = await chromium.launch({ executablePath, args: QUIET_FLAGS })));
    afterAll(() => browser.close());
    suite();
  });
}

/** A server without the example sweep that a new data folder starts with. */
export function emptyServer(settings: Env = {}): Promise<LocalServer> {
  return LocalServer.start({ DUCTSWEEP_FIRST_SWEEPS: 'none', ...settings });
}

interface Visit extends BrowserContextOptions {
  /** Errors that the test brings about: Chromium logs every refused request as one. */
  refusals?: RegExp;
}

/** Opens a page for one test, which fails if the page logs an error or asks anything of another server. */
export async function visit(
  serverUrl: string,
  path: string,
  { refusals, ...options }: Visit = {},
): Promise<Page> {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  context.setDefaultTimeout(PATIENCE_MS);
  const faults: string[] = [];
  await context.route(
    (url) => url.origin !== serverUrl,
    (route) => {
      faults.push(`Request to ${route.request().url()}`);
      return route.abort();
    },
  );
  context.on('weberror', (error) => faults.push(String(error.error().stack)));
  context.on('dialog', (dialog) => faults.push(`Dialog: ${dialog.message()}`));
  context.on('console', (message) => {
    if (message.type() === 'error' && !refusals?.test(message.text()))
      faults.push(`${message.text()} at ${message.location().url}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(serverUrl + path);
  return page;
}

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: PATIENCE_MS });
export const textOf = (locator: Locator) => eventually(() => locator.textContent());
export const valueOf = (locator: Locator) => eventually(() => locator.inputValue());

type Role = Parameters<Page['getByRole']>[0];

export function find(within: Page | Locator, role: Role, name: string | RegExp): Locator {
  return within.getByRole(role, { name, exact: true });
}

/** Fills a field that takes effect on Enter. */
export async function enter(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.press('Enter');
}

export async function download(control: Locator): Promise<{ name: string; bytes: Buffer; text: string }> {
  const [file] = await Promise.all([control.page().waitForEvent('download'), control.click()]);
  const bytes = await readFile(await file.path());
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

export function upload(control: Locator, name: string, buffer: Buffer): Promise<void> {
  return control.setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
}

/** Drags files in from the desktop, by the browser's own input, so that it would open one that the page left alone. */
export async function drop(page: Page, ...files: string[]): Promise<void> {
  await page.getByRole('heading', { level: 1 }).waitFor();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  const send = (type: 'dragEnter' | 'dragOver' | 'drop') =>
    session.send('Input.dispatchDragEvent', { type, x: 200, y: 300, data });
  await send('dragEnter');
  await page.getByText('Drop it anywhere').waitFor();
  await send('dragOver');
  await send('drop');
}

/** Presses Tab until the control has the focus, as someone with no mouse would. */
export async function tabTo(control: Locator): Promise<void> {
  await control.waitFor();
  const focused = control.and(control.page().locator(':focus'));
  for (let presses = 0; (await focused.count()) === 0; presses++) {
    if (presses > 200) throw new Error(`Tab never reaches ${control}`);
    await control.page().keyboard.press('Tab');
  }
}
