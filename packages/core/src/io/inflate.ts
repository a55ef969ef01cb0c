// Outside Node. DecompressionStream does not tell where a stream ends, which is needed to go on to a further gzip member.
import type { ByteQueue } from './byte-queue.js';
import { Inflater } from './inflater.js';

let crcTable: Int32Array | undefined;

/** Continues a CRC-32. */
export function crc32(bytes: Uint8Array, previous: number): number {
  crcTable ??= Int32Array.from({ length: 256 }, (_, entry) => {
    for (let bit = 0; bit < 8; bit++) entry = (entry >>> 1) ^ (entry & 1 ? 0xedb88320 : 0);
    return entry;
  });
  const table = crcTable;
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Decompresses one deflate stream, leaving what follows it in the queue. */
export function inflate(input: ByteQueue): AsyncGenerator<Uint8Array, void, undefined> {
  return new Inflater(input, false).run();
}
