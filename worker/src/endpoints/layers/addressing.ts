import type { Message } from '@ganglion/shared/message';
import { boolean, element, oneOf, optional, type Reader } from '../../compiler/index.ts';
import { type AddressingVersion, addressedRequest, type Format } from '../../content/index.ts';
import type { Layer } from './layer.ts';

export const enableAddressing: Reader<AddressingVersion> = element(
  {
    version: optional(oneOf('final', 'submission'), 'The standard of 2005, or the draft of 2004.', 'final'),
    separateListener: optional(boolean, "Has no effect: the reply is asked for on the request's connection.", false),
  },
  ({ version, separateListener }, site) => {
    if (separateListener) site.warn('no-effect', "the reply is asked for on the request's own connection");
    return version;
  },
);

export function goesAsSoap({ isRest }: Message, format: Format | undefined): boolean {
  return format ? format === 'soap11' || format === 'soap12' : !isRest;
}

/** Only SOAP has a place for the headers. */
export function addressing(format: Format | undefined, version: AddressingVersion): Layer {
  return (request, next, { program: { content } }) =>
    next(goesAsSoap(request, format) ? addressedRequest(content, request, version) : request);
}
