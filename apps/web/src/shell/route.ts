import { useEffect, useState } from 'preact/hooks';

/** A view, held in the URL's fragment as `#/path?query`. */
export interface Route {
  path: string;
  query: URLSearchParams;
}

/** An empty or undefined value leaves its key out. */
export type QueryChanges = Record<string, string | string[] | undefined>;

export function currentRoute(): Route {
  const [, path, search] = /^#?([^?]*)(.*)$/s.exec(location.hash) as RegExpExecArray;
  return { path: path.replace(/\/+$/, '') || '/', query: new URLSearchParams(search) };
}

export function href(path: string, changes: QueryChanges = {}, base?: URLSearchParams): string {
  const query = new URLSearchParams(base);
  for (const [key, values] of Object.entries(changes)) {
    query.delete(key);
    for (const value of [values ?? []].flat()) if (value !== '') query.append(key, value);
  }
  return `#${path}${query.size > 0 ? `?${query}` : ''}`;
}

export function navigate(address: string): void {
  location.hash = address;
}

/** Goes there without leaving a step for Back. */
export function redirect(address: string): void {
  history.replaceState(null, '', address);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

/** Changes the view in place, so that Back leaves the page and does not undo each choice. */
export function changeQuery(changes: QueryChanges): void {
  const { path, query } = currentRoute();
  redirect(href(path, changes, query));
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useEffect(() => {
    const update = (): void => setRoute(currentRoute());
    addEventListener('hashchange', update);
    update();
    return () => removeEventListener('hashchange', update);
  }, []);
  return route;
}
