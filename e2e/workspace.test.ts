import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { packagePath } from '#runtime';

const PROJECTS = ['apps', 'libs'].flatMap((folder) =>
  readdirSync(packagePath(folder)).map((name) => `${folder}/${name}`),
);

it.each(PROJECTS)('Nx lints %s, and has a test target for it just if it has tests', (project) => {
  const { targets } = JSON.parse(readFileSync(packagePath(project, 'project.json'), 'utf8'));
  expect(targets).toHaveProperty('lint');
  expect('test' in targets).toBe(existsSync(packagePath(project, 'test')));
});
