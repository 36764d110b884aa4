import { spawn, spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { DuctsweepClient } from '#client';
import { packagePath } from '#runtime';
import { cleanEnv, type Env, Running } from '../support/command.js';
import { query, scratchFolder } from '../support/local-server.js';
import { reaped } from '../support/local-services.js';
import { reservePort } from '../support/ports.js';
import { randomSecret, startService } from '../support/services.js';
import { findOnPath, leaveOut } from '../support/tools.js';
import { waitFor } from '../support/wait.js';
import { composeServices, image, layOutImage, readText, stages } from './image.js';

const secrets = {
  POSTGRES_PASSWORD: randomSecret(),
  REDIS_PASSWORD: randomSecret(),
  DUCTSWEEP_API_KEYS: randomSecret(),
};

function lacks(tests: string, ...tools: string[]) {
  const missing = tools.find((tool) => !findOnPath(tool));
  return missing !== undefined && Boolean(leaveOut(tests, missing));
}

const manifests = parse(readText('infra', 'kubernetes', 'kustomization.yaml')).resources.flatMap((file) =>
  parseAllDocuments(readText('infra', 'kubernetes', file)).map((document) => document.toJS()),
);
const manifest = (kind: string, name: string) =>
  manifests.find((found) => found.kind === kind && found.metadata.name === name);
const containerOf = (role: string) =>
  manifest(role === 'migrate' ? 'Job' : 'Deployment', `ductsweep-${role}`).spec.template.spec.containers[0];
const [trigger] = manifest('ScaledObject', 'ductsweep-worker').spec.triggers;

describe('the Compose file', () => {
  const services = composeServices(secrets);

  test.skipIf(lacks('the check of the Compose file', 'docker-compose'))(
    'passes docker-compose config, but not with any one secret missing',
    () => {
      const check = (env: Env) =>
        spawnSync('docker-compose', ['--env-file', '.env.example', 'config', '-q'], {
          cwd: packagePath(),
          env: cleanEnv(env),
          encoding: 'utf8',
        });
      expect(check(secrets)).toMatchObject({ status: 0, stderr: '' });
      for (const name of Object.keys(secrets)) {
        const { status, stderr } = check({ ...secrets, [name]: undefined });
        expect(status).not.toBe(0);
        expect(stderr).toContain('set it in .env');
      }
    },
  );

  test('checks and restarts every lasting service, keeps the data, and publishes on loopback only', () => {
    for (const name of ['postgres', 'redis', 'api', 'worker']) {
      expect(services[name]).toMatchObject({
        restart: 'unless-stopped',
        healthcheck: { test: expect.any(Array) },
      });
      for (const port of services[name].ports ?? []) expect(port).toMatch(/^127\.0\.0\.1:/);
    }
    for (const name of ['postgres', 'redis']) expect(services[name].volumes[0]).toMatch(`${name}:/`);
    for (const name of ['api', 'worker'])
      expect(services[name].depends_on.migrate.condition).toBe('service_completed_successfully');
  });

  test('gives the worker nothing that only one container could have', () => {
    for (const key of ['ports', 'container_name', 'volumes']) expect(services.worker).not.toHaveProperty(key);
  });
});

test('the image is built in stages, without the secrets file, and does not run as root', () => {
  expect(stages.length).toBeGreaterThan(1);
  expect(image.user).toMatch(/^[1-9]\d*:[1-9]\d*$/);
  expect(readText('.dockerignore').split('\n')).toContain('.env');
});

test('the Kubernetes manifests agree with the Compose file and with each other', () => {
  const services = composeServices(secrets);
  for (const role of ['migrate', 'api', 'worker']) {
    const { args, env } = containerOf(role);
    expect(args).toEqual(services[role].command);
    expect(env.map(({ name }) => name).sort()).toEqual(Object.keys(services[role].environment).sort());
  }
  const setting = (name: string) => containerOf('worker').env.find((entry) => entry.name === name).value;
  expect(String(containerOf('api').ports[0].containerPort)).toBe(image.env.PORT);
  expect(String(containerOf('worker').ports[0].containerPort)).toBe(setting('DUCTSWEEP_WORKER_PORT'));
  expect(containerOf('worker').resources.requests.cpu).toBe(setting('DUCTSWEEP_WORKERS'));

  const service = manifest('Service', new URL(trigger.metadata.url).hostname.split('.')[0]);
  expect(manifest('Deployment', 'ductsweep-api').spec.template.metadata.labels).toEqual(
    service.spec.selector,
  );
  expect(manifest('TriggerAuthentication', trigger.authenticationRef.name)).toBeDefined();
});

test.skipIf(lacks("the run of the image's commands", 'redis-server', 'redis-cli', 'pg_isready'))(
  'the commands, settings and health checks of the image and the Compose file run a sweep',
  async () => {
    const folder = scratchFolder();
    const postgres = await startService('postgres');
    const processes: Running[] = [];
    onTestFinished(async () => {
      await Promise.all([postgres.dispose(), ...processes.map((running) => running.stop('SIGKILL'))]);
      rmSync(folder, { recursive: true, force: true });
    });
    await query(postgres.url, 'CREATE DATABASE ductsweep');
    layOutImage(folder);
    chmodSync(folder, 0o755);
    mkdirSync(join(folder, 'redis'));

    // Only addresses are changed: each container's own becomes a free port on loopback.
    const { password, port: PGPORT } = new URL(postgres.url);
    const services = composeServices({ ...secrets, POSTGRES_PASSWORD: password });
    const [redisPort, PORT, ...workerPorts] = (await Promise.all([1, 2, 3, 4].map(reservePort))).map(String);
    const run = (service: string, [program, ...args]: string[], ports: Env = {}) => {
      const settings = JSON.stringify({ ...image.env, ...services[service].environment })
        .replace('@postgres:5432', `@127.0.0.1:${PGPORT}`)
        .replace('@redis:6379', `@127.0.0.1:${redisPort}`);
      const env = {
        PATH: process.env.PATH,
        ...JSON.parse(settings),
        HOST: '127.0.0.1',
        PORT,
        PGPORT,
        ...ports,
      };
      const place = program === 'redis-cli' ? ['-p', redisPort] : [];
      processes.push(reaped(new Running(spawn(program, [...place, ...args], { cwd: folder, env }))));
      return processes[processes.length - 1];
    };
    const start = (service: string, ports?: Env) =>
      run(service, [...image.entrypoint, ...services[service].command], ports);
    const isHealthy = async (service: string, ports?: Env) =>
      (await run(service, services[service].healthcheck.test.slice(1), ports).exited) === 0;
    const healthy = (service: string, ports?: Env) => waitFor(service, () => isHealthy(service, ports));

    const redisPlace = ['--bind', '127.0.0.1', '--port', redisPort, '--dir', 'redis'];
    const redis = run('redis', [...services.redis.command, ...redisPlace]);
    await Promise.all([healthy('postgres'), healthy('redis')]);
    const config = run('redis', ['redis-cli', 'config', 'get', 'appendonly', 'maxmemory-policy']);
    await config.exited;
    expect(config.stdout).toContain('appendonly\nyes');
    expect(config.stdout).toContain('maxmemory-policy\nnoeviction');

    expect(await start('migrate').exited).toBe(0);
    const api = start('api');
    await api.printed(/api ready/);
    await healthy('api');
    const url = `http://127.0.0.1:${PORT}`;
    const get = (path: string) =>
      fetch(url + path, { headers: { authorization: `Bearer ${secrets.DUCTSWEEP_API_KEYS}` } });
    const scalerValue = async () =>
      (await (await get(new URL(trigger.metadata.url).pathname)).json())[trigger.metadata.valueLocation];
    const client = new DuctsweepClient({ url, apiKey: secrets.DUCTSWEEP_API_KEYS });
    const { id } = await client.submit(readText('examples', 'paper-fig4.yaml'));
    expect(await scalerValue()).toBeGreaterThan(0);

    const scaled = workerPorts.map((DUCTSWEEP_WORKER_PORT) => ({ DUCTSWEEP_WORKER_PORT }));
    expect(await isHealthy('worker', scaled[0])).toBe(false);
    const workers = scaled.map((ports) => start('worker', ports));
    await Promise.all(workers.map((worker) => worker.printed(/worker ready/)));
    await Promise.all(scaled.map((ports) => healthy('worker', ports)));
    expect(await client.wait(id)).toMatchObject({ status: 'completed' });
    expect(await scalerValue()).toBe(0);

    // What the API reads from files must be in the image too.
    for (const path of ['/', '/docs', '/queues'])
      expect([path, (await get(path)).status]).toEqual([path, 200]);
    for (const [role, port] of [
      ['api', PORT],
      ['worker', workerPorts[0]],
    ]) {
      const { startupProbe, livenessProbe, readinessProbe } = containerOf(role);
      for (const { httpGet } of [startupProbe, livenessProbe, readinessProbe ?? livenessProbe])
        await waitFor(httpGet.path, async () => (await fetch(`http://127.0.0.1:${port}${httpGet.path}`)).ok);
    }

    await redis.stop();
    expect([await isHealthy('redis'), await isHealthy('api')]).toEqual([false, false]);
    expect(await Promise.all([api, ...workers].map((running) => running.stop()))).toEqual([0, 0, 0]);
  },
);
