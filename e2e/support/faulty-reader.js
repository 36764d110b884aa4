// Preloaded with --import, this makes the IFC reader fail as web-ifc can, by the model's name.
import { parentPort, workerData } from 'node:worker_threads';

/** (module (func (export "f") (loop br 0))) */
const ENDLESS_LOOP = 'AGFzbQEAAAABBAFgAAADAgEABwUBAWYAAAoJAQcAA0AMAAsL';

const filename = workerData?.task === 'import' && workerData.options.filename;
if (filename === 'aborts.ifc')
  throw new globalThis.WebAssembly.RuntimeError('Aborted(native code called abort())');
if (filename === 'exits.ifc') process.exit(0);
if (filename === 'hangs.ifc') {
  parentPort.postMessage({ progress: { stage: 'reading', share: 0 } });
  const { instance } = await globalThis.WebAssembly.instantiate(
    globalThis.Buffer.from(ENDLESS_LOOP, 'base64'),
  );
  instance.exports.f();
}
