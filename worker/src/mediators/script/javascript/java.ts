/** The parts of the Java classes that need more than QuickJS has. Bytes cross as lists of signed numbers. */

import { createHash, createHmac } from 'node:crypto';
import type { Limits } from '@ganglion/shared/config';
import type { NumberType } from '@ganglion/shared/message';
import { decodeText, decodeXml, encodeText } from '@ganglion/shared/xml';
import {
  compileDatePattern,
  compileRegex,
  doubleToString,
  floatToString,
  parseDouble,
  parseFloat32,
  parseInteger,
  parseLong,
  parseShort,
} from '../../../java/index.ts';
import type { Operations, Wire } from './wire.ts';

const printed = (value: number | undefined, print: (value: number) => string): string | undefined =>
  value === undefined ? undefined : print(value);

const NUMBER_READERS: Readonly<Record<NumberType, (text: string) => string | undefined>> = {
  SHORT: (text) => parseShort(text)?.toString(),
  INTEGER: (text) => parseInteger(text)?.toString(),
  LONG: (text) => parseLong(text)?.toString(),
  FLOAT: (text) => printed(parseFloat32(text), floatToString),
  DOUBLE: (text) => printed(parseDouble(text), doubleToString),
};

function box(type: NumberType, value: Wire): Wire {
  const isWhole = type !== 'FLOAT' && type !== 'DOUBLE';
  const text = NUMBER_READERS[type](String(typeof value === 'number' && isWhole ? Math.trunc(value) : value));
  if (text === undefined) throw new Error(`java.lang.NumberFormatException: For input string: "${value}"`);
  return { kind: 'number', type, text };
}

function receive(bytes: Wire): Buffer {
  if (!Array.isArray(bytes)) throw new TypeError('bytes are needed here');
  return Buffer.from(bytes.map(Number));
}

function send(bytes: Buffer): Wire {
  return [...new Int8Array(bytes)];
}

function urlEncode(text: string, charset: string): string {
  const escaped = (run: string): string => encodeText(run, charset).toString('hex').toUpperCase().replace(/../g, '%$&');
  return text.replace(/[^\w.* -]+/g, escaped).replaceAll(' ', '+');
}

function urlDecode(text: string, charset: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) throw new Error('URLDecoder: Illegal hex characters in escape (%) pattern');
  const unescaped = (run: string): string => decodeText(Buffer.from(run.replaceAll('%', ''), 'hex'), charset);
  return text.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, unescaped);
}

export function javaOperations({ regexMs }: Limits): Operations {
  return {
    number: (type, value) => box(type as NumberType, value),
    regex(operation, text, pattern, argument) {
      const regex = compileRegex(String(pattern), { timeLimitMs: regexMs });
      if (operation === 'matches') return regex.matches(String(text));
      if (operation === 'split') return regex.split(String(text), Number(argument));
      return regex[operation === 'replaceAll' ? operation : 'replaceFirst'](String(text), String(argument));
    },
    formatDate: (pattern, millis, zone) =>
      compileDatePattern(String(pattern)).format(Number(millis), zone === null ? undefined : String(zone)),
    encode: (text, charset) => send(encodeText(String(text), String(charset))),
    decode: (bytes, charset) => (charset ? decodeText(receive(bytes), String(charset)) : decodeXml(receive(bytes))),
    urlEncode: (text, charset) => urlEncode(String(text), String(charset)),
    urlDecode: (text, charset) => urlDecode(String(text), String(charset)),
    fromBase64: (text) => send(Buffer.from(String(text), 'base64')),
    toBase64(bytes, alphabet, padded) {
      const standard = receive(bytes).toString('base64');
      const text = alphabet === 'url' ? standard.replaceAll('+', '-').replaceAll('/', '_') : standard;
      return padded ? text : text.replaceAll('=', '');
    },
    hash(algorithm, key, bytes) {
      const name = String(algorithm).replace(/^Hmac/i, '');
      return send((key ? createHmac(name, receive(key)) : createHash(name)).update(receive(bytes)).digest());
    },
  };
}
