import { constants as buffers } from 'node:buffer';
import * as zlib from 'node:zlib';
import { type Limits, theLimit } from '@ganglion/shared/config';
import { describeError } from '@ganglion/shared/telemetry';
import { BodyError } from './error.ts';

interface Coding {
  pack(bytes: Buffer): Buffer;
  unpack(bytes: Buffer, options: { maxOutputLength: number }): Buffer;
}

const GZIP: Coding = { pack: zlib.gzipSync, unpack: zlib.gunzipSync };

const CODINGS = new Map<string, Coding>([
  ['gzip', GZIP],
  ['x-gzip', GZIP],
  [
    'deflate',
    {
      pack: zlib.deflateSync,
      // Many senders leave out the zlib wrapper that the standard asks for.
      unpack: (bytes, options) => (hasZlibHeader(bytes) ? zlib.inflateSync : zlib.inflateRawSync)(bytes, options),
    },
  ],
  [
    'br',
    {
      // The default quality is meant for files packed once, and takes seconds for a megabyte.
      pack: (bytes) => zlib.brotliCompressSync(bytes, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } }),
      unpack: zlib.brotliDecompressSync,
    },
  ],
]);

/** Each layer may unpack to the body limit, so their number needs a bound too. */
const MAX_LAYERS = 3;

function hasZlibHeader(bytes: Buffer): boolean {
  return bytes.length >= 2 && (bytes.readUInt8(0) & 0x0f) === 8 && bytes.readUInt16BE(0) % 31 === 0;
}

function codingsOf(contentEncoding: string): Coding[] {
  const names = contentEncoding.toLowerCase().match(/[^\s,]+/g) ?? [];
  // Some senders name their charset in this header.
  const layers = names.filter((name) => !/^(identity|utf-?8)$/.test(name));
  if (layers.length > MAX_LAYERS) throw new BodyError(`it is compressed more than ${MAX_LAYERS} times over`, 415);
  return layers.map((name) => {
    const coding = CODINGS.get(name);
    if (!coding) throw new BodyError(`the Content-Encoding "${name}" is not supported; use gzip, deflate or br`, 415);
    return coding;
  });
}

export function compress(bytes: Buffer, contentEncoding: string | undefined): Buffer {
  if (!contentEncoding || bytes.length === 0) return bytes;
  return codingsOf(contentEncoding).reduce((packed, coding) => coding.pack(packed), bytes);
}

export function decompress(bytes: Buffer, contentEncoding: string | undefined, limits: Limits): Buffer {
  if (!contentEncoding || bytes.length === 0) return bytes;
  const options = { maxOutputLength: Math.min(limits.bodyBytes, buffers.MAX_LENGTH) };
  return codingsOf(contentEncoding).reduceRight((packed, coding) => {
    try {
      return coding.unpack(packed, options);
    } catch (error) {
      if (error instanceof RangeError) {
        throw new BodyError(`once decompressed, it is larger than ${theLimit(limits, 'bodyBytes')}`, 413);
      }
      throw new BodyError(`it is not ${contentEncoding}, as its Content-Encoding says: ${describeError(error)}`);
    }
  }, bytes);
}
