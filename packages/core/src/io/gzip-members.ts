// The framing of RFC 1952. It is ours because both platforms' gunzip fail on bytes after the last member,
// and DecompressionStream fails on a second member too.
import { AstroError, checkLimit } from '../errors.js';
import { throwIfAborted } from '../progress.js';
import { warn } from '../warnings.js';
import { ByteQueue } from './byte-queue.js';
import { measureDeflate } from './deflate-size.js';
import { isGzip } from './gzip.js';
import { crc32, inflate } from './inflate.js';

const HAS_HEADER_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;

/** Decompresses every member of a gzip stream. */
export async function* gunzipMembers(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  name: string,
  limit: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<Uint8Array, void, undefined> {
  const input = new ByteQueue(chunks, name);
  let total = 0;
  try {
    for (let first = true; ; first = false) {
      const ahead = await input.next(3);
      if (!isGzip(ahead)) {
        if (first) throw input.damaged('it does not begin as gzip does');
        if (ahead.some((byte) => byte !== 0)) {
          warn('GZIP_TRAILING_BYTES', `Ignored the bytes after the gzip stream of ${name}`);
        }
        return;
      }
      input.giveBack(ahead);
      await skipHeader(input);
      const start = total;
      let crc = 0;
      for await (const piece of inflate(input)) {
        throwIfAborted(signal);
        total += piece.length;
        checkLimit(total, limit, `bytes of gzip output from ${name}`, 'maxDecompressedBytes');
        crc = crc32(piece, crc);
        yield piece;
      }
      const trailer = await input.take(8);
      const words = new DataView(trailer.buffer, trailer.byteOffset, 8);
      if (words.getUint32(0, true) !== crc || words.getUint32(4, true) !== (total - start) % 2 ** 32) {
        throw input.damaged('its checksum does not match');
      }
    }
  } finally {
    await input.close();
  }
}

/** The size that the start of a gzip stream expands to, counted until it passes `limit`. Damage ends the count. */
export async function measureMembers(bytes: Uint8Array, limit: number): Promise<number> {
  let total = 0;
  for (let rest = bytes; isGzip(rest); ) {
    const input = new ByteQueue([rest], '');
    try {
      await skipHeader(input);
    } catch (error) {
      if (error instanceof AstroError) break;
      throw error;
    }
    rest = await input.next();
    const { size, used = rest.length } = measureDeflate(rest, limit - total);
    total += size;
    rest = rest.subarray(used + 8);
  }
  return total;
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
