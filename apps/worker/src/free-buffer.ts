const { port1: closedPort } = new MessageChannel();
closedPort.close();

/**
 * Frees a buffer now, by handing it to a port that drops it. The main thread allocates so little that
 * the collector would let tens of megabytes of stored rows pile up first.
 */
export function freeBuffer(buffer: ArrayBuffer): void {
  closedPort.postMessage(null, [buffer]);
}
