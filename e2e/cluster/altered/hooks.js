let changes;

export function initialize(data) {
  changes = data;
}

export async function load(url, context, nextLoad) {
  const loaded = await nextLoad(url, context);
  const replacing = (pattern, text) => ({ ...loaded, source: String(loaded.source).replace(pattern, text) });
  if (changes.thread && url.endsWith('/compute-pool.js'))
    return replacing("'./compute-thread.js'", JSON.stringify(changes.thread));
  return loaded;
}
