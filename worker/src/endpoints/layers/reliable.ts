import { ConfigError, element, optional, type Reader, text } from '../../compiler/index.ts';
import type { AddressingVersion, Format } from '../../content/index.ts';
import { RESOURCES } from '../../resources/index.ts';
import { Fault } from '../../runtime/index.ts';
import { goesAsSoap } from './addressing.ts';
import type { Layer } from './layer.ts';

const NEEDS_SOAP = 'WS-ReliableMessaging needs SOAP; give the endpoint format="soap11" or format="soap12"';

/** Gives the layer for an endpoint of some format. It adds the WS-Addressing headers itself. */
export const enableRM: Reader<(format: Format | undefined, addressing?: AddressingVersion) => Layer> = element(
  { policy: optional(text, 'The key of a WS-Policy document that says how often and for how long to resend.') },
  ({ policy: key }, site) => {
    const findPolicy = key ? site.refer(RESOURCES, key) : undefined;
    return (format, addressing = 'final') => {
      if (format && format !== 'soap11' && format !== 'soap12') throw new ConfigError('invalid-value', NEEDS_SOAP);
      const source = site.prepare(async () => {
        const { reliableSource } = await import('../../ws-rm/source.ts');
        const { flowMs } = site.compiler.limits;
        return reliableSource({ endpoint: site.address, addressing, policy: findPolicy?.(), flowMs });
      });
      return (request, ...rest) => {
        if (findPolicy && !findPolicy()) throw new Fault(`the WS-ReliableMessaging policy "${key}" does not exist`);
        if (!goesAsSoap(request, format)) throw new Fault(NEEDS_SOAP);
        return source.value(request, ...rest);
      };
    };
  },
);
