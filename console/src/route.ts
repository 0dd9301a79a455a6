import { useEffect, useState } from 'preact/hooks';

export const VIEWS = {
  flows: 'Flows',
  send: 'Send',
  requests: 'Requests',
  cluster: 'Cluster',
  jobs: 'Jobs',
  stores: 'Stores',
  'dead-letters': 'Dead letters',
};

export type View = keyof typeof VIEWS;

export interface Route {
  readonly view: View;
  /** The flow, request or dead letter in view. */
  readonly id: string | undefined;
}

export function href(view: View, id?: string): string {
  return `#${view}${id ? `?${new URLSearchParams({ id })}` : ''}`;
}

function currentRoute(): Route {
  const [view = '', query] = location.hash.slice(1).split('?');
  const id = new URLSearchParams(query).get('id') ?? undefined;
  return Object.hasOwn(VIEWS, view) ? { view: view as View, id } : { view: 'flows', id: undefined };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useEffect(() => {
    const follow = (): void => setRoute(currentRoute());
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  return route;
}
