import { describe, expect, it } from 'vitest';
import { isLoopback, readSettings } from '../src/index.js';

describe('settings', () => {
  it('default to loopback, and treat an empty variable as unset', () => {
    expect(readSettings({ HOST: '', PORT: ' ', REDIS_URL: '' })).toMatchObject({
      host: '127.0.0.1',
      port: 3000,
      redisUrl: undefined,
      apiKeys: [],
    });
  });

  it('take numbers and keys as people type them', () => {
    const settings = readSettings({ DUCTSWEEP_MAX_POINTS: '1e9', DUCTSWEEP_API_KEYS: ' a, b ,' });
    expect([settings.limits.maxPoints, settings.apiKeys]).toEqual([1e9, ['a', 'b']]);
  });

  it.each([
    { DUCTSWEEP_WORKERS: '1.5' },
    { DUCTSWEEP_MAX_POINTS: '3e9' },
    { DUCTSWEEP_LOG_LEVEL: 'loud' },
    { REDIS_URL: 'localhost:6379' },
  ])('name the wrong one in %j', (env) => {
    expect(() => readSettings(env)).toThrow(Object.keys(env)[0]);
  });
});

it('tells loopback from names that only look like it', () => {
  const hosts = [
    'localhost',
    '127.0.0.2',
    '::1',
    '0.0.0.0',
    '::',
    '127.0.0.1.example',
    'localhost.example',
    '',
  ];
  expect(hosts.filter(isLoopback)).toEqual(['localhost', '127.0.0.2', '::1']);
});

it('submits both examples at a first start, unless told which', () => {
  const firstSweepsOf = (DUCTSWEEP_FIRST_SWEEPS?: string) =>
    readSettings({ DUCTSWEEP_FIRST_SWEEPS }).firstSweeps;
  expect(firstSweepsOf()).toEqual(['paper-fig4', 'office-floor']);
  expect(firstSweepsOf('Office-Floor, ')).toEqual(['office-floor']);
  expect(firstSweepsOf('none')).toEqual([]);
  expect(() => firstSweepsOf('office')).toThrow(/DUCTSWEEP_FIRST_SWEEPS is "office"/);
});
