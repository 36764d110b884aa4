export { carriesKey, isKey, isSameSecret } from './api-keys.js';
export { OutageError, UserError } from './errors.js';
export { fileNameFor } from './file-name.js';
export { closeServer, listen, sendProblem } from './listen.js';
export { createLogger, type Logger, throttledWarning } from './logger.js';
export { packagePath, packageVersion } from './package.js';
export { randomId } from './random-id.js';
export { assertMayListen, isLoopback, readSettings, type Limits, type Settings } from './settings.js';
export { repeat, withTimeout, type Repeating } from './timing.js';
