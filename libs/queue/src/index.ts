export { migrateQueue, type QueueBackend } from './backend.js';
export { ChunkConsumer } from './chunk-consumer.js';
export { ChunkQueue } from './chunk-queue.js';
export { rangeCostNs } from './chunk-sizing.js';
export { Dispatcher, SMALLEST_CHUNK_NS } from './dispatcher.js';
export { BACKEND, LOGGER, openServices, providersOf, type Services, SETTINGS } from './services.js';
