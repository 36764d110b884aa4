// Preloaded with --import, this gives a process the next version of the model. It changes the sweeps of one name.
import { STRAIGHT_DUCT } from '#sweep';

const affectedName = new URL(import.meta.url).searchParams.get('affects');
STRAIGHT_DUCT.changes.push({
  version: ++STRAIGHT_DUCT.version,
  reason: 'A test found a fault.',
  affects: ({ name }) => name === affectedName,
});
