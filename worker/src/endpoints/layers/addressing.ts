import { boolean, element, oneOf, optional, type Reader } from '../../compiler/index.ts';
import { addressedRequest, type Format } from '../../content/index.ts';
import type { Layer } from './layer.ts';

/** Gives the layer for an endpoint of some format, since only SOAP has a place for the headers. */
export const enableAddressing: Reader<(format: Format | undefined) => Layer> = element(
  {
    version: optional(oneOf('final', 'submission'), 'The standard of 2005, or the draft of 2004.', 'final'),
    separateListener: optional(boolean, "Has no effect: the reply is asked for on the request's connection.", false),
  },
  ({ version, separateListener }, site) => {
    if (separateListener) site.warn('no-effect', "the reply is asked for on the request's own connection");
    return (format) => (request, next) => {
      const isSoap = format ? format === 'soap11' || format === 'soap12' : !request.isRest;
      return next(isSoap ? addressedRequest(site.content, request, version) : request);
    };
  },
);
