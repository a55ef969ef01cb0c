// The framing of RFC 1952. It is ours because both platforms' gunzip fail on bytes after the last member,
// and DecompressionStream fails on a second member too.
import { checkLimit } from '../errors.js';
import { throwIfAborted } from '../progress.js';
import { warn } from '../warnings.js';
import { ByteQueue } from './byte-queue.js';
import { isGzip } from './gzip.js';
import { crc32, inflate } from './inflate.js';
import { Inflater } from './inflater.js';

const HAS_HEADER_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;

/**
 * Decompresses every member of a gzip stream.
 * @param sizeOnly Only the lengths of the pieces are right, and nothing but the limit and the codes is checked.
 */
export async function* gunzipMembers(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name: string,
  limit: number,
  signal: AbortSignal | undefined,
  sizeOnly = false,
): AsyncGenerator<Uint8Array, void, undefined> {
  const input = new ByteQueue(chunks, name);
  let total = 0;
  try {
    for (let first = true; ; first = false) {
      const ahead = await input.next(3);
      if (!isGzip(ahead)) {
        if (first) throw input.damaged('it does not begin as gzip does');
        if (!sizeOnly && ahead.some((byte) => byte !== 0)) {
          warn('GZIP_TRAILING_BYTES', `Ignored the bytes after the gzip stream of ${name}`);
        }
        return;
      }
      input.giveBack(ahead);
      await skipHeader(input);
      const start = total;
      let crc = 0;
      for await (const piece of sizeOnly ? new Inflater(input, true).run() : inflate(input)) {
        throwIfAborted(signal);
        total += piece.length;
        checkLimit(total, limit, `bytes of gzip output from ${name}`, 'maxDecompressedBytes');
        if (!sizeOnly) crc = crc32(piece, crc);
        yield piece;
      }
      const trailer = await input.take(8);
      if (sizeOnly) continue;
      const words = new DataView(trailer.buffer, trailer.byteOffset, 8);
      if (words.getUint32(0, true) !== crc || words.getUint32(4, true) !== (total - start) % 2 ** 32) {
        throw input.damaged('its checksum does not match');
      }
    }
  } finally {
    await input.close();
  }
}

async function skipHeader(input: ByteQueue): Promise<void> {
  const flags = (await input.take(10))[3];
  if (flags & HAS_EXTRA) {
    const [low, high] = await input.take(2);
    await input.take(low + 256 * high);
  }
  if (flags & HAS_NAME) await skipText(input);
  if (flags & HAS_COMMENT) await skipText(input);
  if (flags & HAS_HEADER_CRC) await input.take(2);
}

async function skipText(input: ByteQueue): Promise<void> {
  for (let bytes = await input.next(); bytes.length > 0; bytes = await input.next()) {
    const end = bytes.indexOf(0);
    if (end >= 0) return input.giveBack(bytes.subarray(end + 1));
  }
}
