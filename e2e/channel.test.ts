import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readMeasurement } from '#measurement';
import { LocalServer } from './support/local-server.js';

const exported = (point, format, options = {}) =>
  server.client.http.request('/channel', { method: 'POST', body: { point, options }, query: { format } });
let server: LocalServer;

beforeAll(async () => (server = await LocalServer.start()));
afterAll(() => server?.dispose());

describe('single points', () => {
  it("gives the paper's Fig. 3(d) with its curves and modes", async () => {
    const { result, modes, frequency_response, delay_profile } = await server.client.channel(
      { distance: '25 m', gamma: 'closed' },
      { frequency_points: 1601 },
    );
    expect(result.rms_delay_spread_ns).toBeCloseTo(191.0795958, 4);
    expect(modes).toHaveLength(17);
    expect(frequency_response.re[533]).toBeCloseTo(-0.05387499013, 8);
    expect(Math.max(...delay_profile.power_db)).toBe(0);
  });

  it('answers a point with no signal, and explains why it has no export', async () => {
    const point = { distance: 10, diameter: '6 in', band: 'ism-915' };
    expect((await server.client.channel(point)).result).toMatchObject({
      status: 'no_signal',
      path_gain_db: null,
    });
    await expect(exported(point, 's2p')).rejects.toThrow(/no_signal/);
  });

  it('names the field of a wrong point, and the choices for a wrong format', async () => {
    await expect(server.client.channel({ distance: 1, diameter: 305 })).rejects.toMatchObject({
      problem: { status: 400, errors: [{ field: 'point.diameter' }] },
    });
    await expect(exported({ distance: 1 }, 'xml')).rejects.toThrow(/json, s2p, tdl/);
  });

  it('lists modes', async () => {
    const modes = await server.client.modes({ Diameter: '30,5 cm', frequency: '2500 MHz' });
    expect(modes.find(({ name }) => name === 'TE6,1').attenuation_db_per_m).toBeCloseTo(0.116, 3);
    await expect(server.client.modes({ diameter: '12in' })).rejects.toThrow(/frequency.*required/);
  });

  it("recomputes a sweep's point, and names its export after the sweep", async () => {
    const { id } = await server.run({ name: '=Café "1"/<b>', grid: { distance: [5, 25] } });
    const [row] = await server.sql('SELECT * FROM results WHERE sweep_id = $1 AND point_index = 1', [id]);
    expect((await server.client.point(id, 1)).result.rms_delay_spread_ns).toBeCloseTo(
      row.rms_delay_spread_ns,
      6,
    );
    await expect(server.client.point(id, 2)).rejects.toThrow(/from 0 to 1/);

    const taps = await server.client.http.request(`/sweeps/${id}/points/1`, { query: { format: 'tdl' } });
    expect(taps.headers.get('content-disposition')).toBe(
      `attachment; filename="Cafe-1-b-point-1.tdl.csv"; filename*=UTF-8''Caf%C3%A9-1-b-point-1.tdl.csv`,
    );
    expect(await taps.text()).toMatch(/^delay_ns,re,im\n([-\d.e]+,[-\d.e]+,[-\d.e]+\n)+$/);
  });

  it('answers light requests while a heavy point is computed', async () => {
    const gone = new AbortController();
    const heavy = server.client.channel(
      { distance: 50, diameter: '18 in', band: 'ism-5800', gamma: -0.9 },
      { frequency_points: 65537, oversample: 16 },
      gone.signal,
    );
    const light = (async () => {
      for (let count = 0; count < 5; count++) await server.client.list();
    })();
    expect(await Promise.race([heavy.then(() => 'heavy'), light.then(() => 'light')])).toBe('light');
    gone.abort();
    await expect(heavy).rejects.toThrow(/abort/);
  });
});

describe('measurements', () => {
  const truth = { distance: 12, gamma: -0.6, conductivity: 2e6 };
  const options = { frequency_points: 801, mismatch: 'two-port' };
  let file;
  let measurement;

  beforeAll(async () => {
    file = new Uint8Array(await (await exported(truth, 's2p', options)).arrayBuffer());
    measurement = await server.client.upload(file, 'riser é.s2p', { distance: '12 m' });
  });

  it('gives an uploaded file the metrics of the point that it was exported from, in the API and in SQL', async () => {
    const { result } = await server.client.channel(truth, options);
    expect(measurement).toMatchObject({ frequency_points: 801, band_start_hz: 2.4e9, band_stop_hz: 2.5e9 });
    const [row] = await server.sql('SELECT * FROM measurements WHERE id = $1', [measurement.id]);
    for (const metric of ['path_gain_db', 'mean_delay_ns', 'rms_delay_spread_ns', 'capacity_mbps']) {
      expect(measurement[metric] / result[metric]).toBeCloseTo(1, 6);
      expect(row[metric]).toBe(measurement[metric]);
    }
  });

  it('analyses it again under other options, and hands back the file unchanged', async () => {
    const strict = await server.client.measurement(measurement.id, { threshold_db: '−6' });
    expect(strict.analysis).toMatchObject({ threshold_db: -6, distance_m: 12 });
    expect(strict.max_excess_delay_ns).toBeLessThan(measurement.max_excess_delay_ns);
    await expect(server.client.measurement(measurement.id, { window: 'han' })).rejects.toThrow(
      /^window: .*hann/,
    );
    const download = await server.client.http.request(`/measurements/${measurement.id}/file`);
    expect(new Uint8Array(await download.arrayBuffer())).toEqual(file);
  });

  it('recovers Γ, conductivity and distance from a noisy copy with one ORDER BY', async () => {
    const { frequency_hz, re, im } = readMeasurement(file).response;
    let state = 1;
    const noise = () => 0.02 * ((state = (state * 48271) % 2147483647) / 2147483647 - 0.5);
    const csv = [
      'Frequency (Hz),Re,Im',
      ...frequency_hz.map((hz, index) => `${hz},${re[index] + noise()},${im[index] + noise()}`),
      '',
    ].join('\n');
    const upload = await server.command(['upload', '-', '--json'], csv);
    const noisy = JSON.parse(upload.stdout);

    const grid = {
      distance: { from: 11.9, to: 12.1, step: 0.02 },
      gamma: { from: -0.9, to: 0, step: 0.1 },
      conductivity: [5e5, 1e6, 2e6, 4e6, 8e6],
    };
    const { id } = await server.run({ measurement: noisy.id, grid, options: { mismatch: 'two-port' } });
    for (const order of ['fit_correlation DESC', 'fit_rms_error_db']) {
      const best = await server.sql(
        `SELECT distance_m, gamma, conductivity_s_per_m, frequency_points FROM results WHERE sweep_id = $1 ORDER BY ${order} LIMIT 1`,
        [id],
      );
      expect(best).toEqual([
        { distance_m: 12, gamma: -0.6, conductivity_s_per_m: 2e6, frequency_points: 801 },
      ]);
    }

    const [row] = (await server.client.results(id, { point_index: 7 })).data;
    expect(row.fit_correlation).toBeGreaterThan(0);
    expect({ sweep_id: id, point_index: 7, ...(await server.client.point(id, 7)).result }).toEqual(row);

    await expect(server.client.deleteMeasurement(noisy.id)).rejects.toMatchObject({
      problem: { status: 409 },
    });
    await server.client.delete(id);
    const { stdout } = await server.command(['measurements', '--delete', noisy.id]);
    expect(stdout).toContain('riser é.s2p');
    expect(stdout).not.toContain(noisy.id);
  });

  it('refuses a file that is cut short, and stores nothing', async () => {
    await expect(server.client.upload(file.subarray(0, file.length - 70), 'cut.s2p')).rejects.toThrow(
      /cut short/,
    );
    expect((await server.client.measurements()).map(({ filename }) => filename)).not.toContain('cut.s2p');
  });
});
