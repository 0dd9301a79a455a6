/**
 * The container of all that Ganglion stores: a version byte, the length of a JSON header, the header, then blobs.
 * Bodies are blobs, so that they cross Redis without being escaped or encoded.
 */

export const FORMAT_VERSION = 1;
const HEADER_START = 5;

/** Data written by a later release. Whoever meets it leaves it where it is. */
export class UnknownFormatError extends Error {
  constructor(version: unknown) {
    super(`it is stored in format ${version}, and this release reads up to ${FORMAT_VERSION}; upgrade this process`);
  }
}

/** A blob's offset after the header, and its length. */
export type BlobReference = readonly [offset: number, length: number];
export type WriteBlob = (bytes: Buffer) => BlobReference;
export type ReadBlob = (reference: BlobReference) => Buffer;

/** Turns one kind of thing into a header and back. */
export interface Codec<T, Header> {
  write(value: T, blob: WriteBlob): Header;
  read(header: Header, blob: ReadBlob): T;
}

export function encode<T, Header>(codec: Codec<T, Header>, value: T): Buffer {
  const blobs: Buffer[] = [];
  let blobBytes = 0;
  const header = JSON.stringify(
    codec.write(value, (bytes) => {
      blobs.push(bytes);
      blobBytes += bytes.length;
      return [blobBytes - bytes.length, bytes.length];
    }),
  );
  const headerBytes = Buffer.byteLength(header);
  const frame = Buffer.allocUnsafe(HEADER_START + headerBytes + blobBytes);
  frame.writeUInt32BE(headerBytes, frame.writeUInt8(FORMAT_VERSION));
  let offset = HEADER_START + frame.write(header, HEADER_START);
  for (const blob of blobs) offset += blob.copy(frame, offset);
  return frame;
}

export function decode<T, Header>(codec: Codec<T, Header>, frame: Buffer): T {
  if (frame[0] !== FORMAT_VERSION) throw new UnknownFormatError(frame[0]);
  const blobStart = HEADER_START + frame.readUInt32BE(1);
  const header: Header = JSON.parse(frame.toString('utf8', HEADER_START, blobStart));
  return codec.read(header, ([offset, length]) => frame.subarray(blobStart + offset, blobStart + offset + length));
}

export function listOf<T, Header>(codec: Codec<T, Header>): Codec<readonly T[], Header[]> {
  return {
    write: (values, blob) => values.map((value) => codec.write(value, blob)),
    read: (headers, blob) => headers.map((header) => codec.read(header, blob)),
  };
}

/** For what JSON carries as it is. */
export function plain<T>(): Codec<T, T> {
  return { write: (value) => value, read: (header) => header };
}

/** For a listing, which passes over what is absent or was stored by a later release. */
export function decodeKnown<T, Header>(codec: Codec<T, Header>, frames: readonly unknown[]): T[] {
  return frames.flatMap((frame) =>
    frame instanceof Buffer && frame[0] === FORMAT_VERSION ? [decode(codec, frame)] : [],
  );
}
