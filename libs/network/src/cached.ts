import type { LRUCache } from 'lru-cache';

/** The cache's value for a key, made if it has none. */
export function cached<Value extends object>(
  cache: LRUCache<string, Value>,
  key: string,
  make: () => Value,
): Value {
  let value = cache.get(key);
  if (!value) cache.set(key, (value = make()));
  return value;
}
