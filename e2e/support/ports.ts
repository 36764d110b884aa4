import { randomInt } from 'node:crypto';
import { createServer } from 'node:net';
import { freePort } from '#embedded';

/**
 * A port that stays free while its server is down. It lies below the range of outgoing connections,
 * and this process holds its odd neighbour as a sign to other test runs.
 */
export async function reservePort(): Promise<number> {
  for (;;) {
    const port = 2 * randomInt(10_000, 16_000);
    const sign = createServer().unref();
    const isOurs = await new Promise((resolve) =>
      sign.on('error', () => resolve(false)).listen(port + 1, '127.0.0.1', () => resolve(true)),
    );
    if (isOurs && (await freePort(port)) === port) return port;
    sign.close();
  }
}
