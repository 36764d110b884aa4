export { type RunningWorker, startWorker } from './start-worker.js';
export { serveStatus } from './status-routes.js';
