import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { GenericContainer, type StartedTestContainer, Wait } from 'testcontainers';
import { REDIS_OPTIONS, type Service } from './service.js';
import { waitFor } from './wait.js';

const run = promisify(execFile);

/** Testcontainers makes and removes it. It cannot kill or pause one, so the docker command does that. */
class ContainerService implements Service {
  private container: StartedTestContainer | undefined;
  private isFrozen = false;

  constructor(
    readonly url: string,
    private readonly recipe: GenericContainer,
    private readonly probe: string[],
  ) {}

  async start(): Promise<void> {
    if (this.container) await this.docker('start');
    const container = (this.container ??= await this.recipe.start());
    await waitFor('the container to answer', async () => (await container.exec(this.probe)).exitCode === 0);
  }

  stop(): Promise<void> {
    return this.docker('stop');
  }

  kill(): Promise<void> {
    return this.docker('stop', '--signal', 'SIGKILL');
  }

  async freeze(): Promise<void> {
    await this.docker('pause');
    this.isFrozen = true;
  }

  async thaw(): Promise<void> {
    if (this.isFrozen) await this.docker('unpause');
    this.isFrozen = false;
  }

  async dispose(): Promise<void> {
    await this.thaw();
    await this.container?.stop();
  }

  private async docker(...args: string[]): Promise<void> {
    if (this.container) await run('docker', [...args, this.container.getId()]);
  }
}

export function postgresContainer(port: number, password: string): Service {
  const recipe = new GenericContainer('postgres:18')
    .withEnvironment({ POSTGRES_USER: 'ductsweep', POSTGRES_PASSWORD: password })
    .withCommand(['postgres', '-c', 'max_connections=200'])
    .withExposedPorts({ container: 5432, host: port })
    // The image starts a server of its own first, to set the database up.
    .withWaitStrategy(Wait.forLogMessage(/ready to accept connections/, 2));
  const url = `postgresql://ductsweep:${password}@127.0.0.1:${port}/postgres`;
  return new ContainerService(url, recipe, ['pg_isready', '-h', '127.0.0.1']);
}

export function redisContainer(port: number, password: string): Service {
  const recipe = new GenericContainer('redis:7')
    .withEnvironment({ REDISCLI_AUTH: password })
    .withCommand(['redis-server', '--requirepass', password, ...REDIS_OPTIONS])
    .withExposedPorts({ container: 6379, host: port });
  return new ContainerService(`redis://:${password}@127.0.0.1:${port}`, recipe, ['redis-cli', '-e', 'ping']);
}
