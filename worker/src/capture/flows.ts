import type { FlowList, FlowSummary, SampleRequest } from '@ganglion/shared/console';
import { DEFAULT_LISTENER } from '@ganglion/shared/routing';
import { attributeOf, findChild } from '@ganglion/shared/xml';
import type { Site } from '../compiler/index.ts';
import type { Program } from '../runtime/index.ts';
import { perProgram } from './outline.ts';

/** The artifacts that are flows by themselves, in the order in which they are listed after the APIs. */
const GROUPS: ReadonlyMap<string, string> = new Map([
  ['proxy', 'Proxies'],
  ['inboundEndpoint', 'Inbound endpoints'],
  ['sequence', 'Sequences'],
  ['template', 'Templates'],
]);

interface FlowSite extends FlowSummary {
  readonly site: Site;
}

function nameOf({ element }: Site): string {
  return attributeOf(element, 'name') ?? '';
}

function resourcesOf(api: Site, { routes }: Program): FlowSite[] {
  return api.children().flatMap((site) => {
    const { element, address } = site;
    const route = routes.apis.find(({ resources }) => resources.some(({ service }) => service === address));
    const resource = route?.resources.find(({ service }) => service === address);
    if (!route || !resource) return [];
    const written = attributeOf(element, 'uri-template') ?? attributeOf(element, 'url-mapping') ?? '';
    const path = `${route.base}${written.startsWith('*') ? '/' : ''}${written}` || '/';
    const { methods, bindsTo } = resource;
    const listener = bindsTo.includes(DEFAULT_LISTENER) ? undefined : bindsTo[0];
    const sample = { method: methods[0] ?? 'GET', path: path.replace('*', '{any}'), listener };
    return { site, address, group: nameOf(api), title: `${methods.join(', ') || 'ANY'} ${path}`, sample };
  });
}

function sampleFor(site: Site): SampleRequest | undefined {
  if (site.element.local === 'proxy') return { method: 'POST', path: `/services/${encodeURIComponent(nameOf(site))}` };
  if (site.element.local === 'inboundEndpoint') return { method: 'POST', path: '/', listener: nameOf(site) };
  return site.address === 'sequence:main' ? { method: 'POST', path: '/' } : undefined;
}

export const flowSites = perProgram((program): FlowSite[] => {
  const artifacts = (kind: string): Site[] => program.outline.artifacts.filter(({ element }) => element.local === kind);
  const others = [...GROUPS].flatMap(([kind, group]) =>
    artifacts(kind)
      .filter(({ element }) => kind !== 'template' || findChild(element, 'sequence'))
      .map((site) => ({ site, address: site.address, group, title: nameOf(site), sample: sampleFor(site) })),
  );
  return [...artifacts('api').flatMap((api) => resourcesOf(api, program)), ...others];
});

export function listFlows(program: Program): FlowList {
  return {
    flows: flowSites(program).map(({ site: _, ...summary }) => summary),
    listeners: program.routes.listeners.map(({ name }) => name),
  };
}
