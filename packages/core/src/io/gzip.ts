import { AstroError, checkLimit } from '../errors.js';
import { checkedSource } from './checked.js';
import { readChunks } from './chunks.js';
import { memoryBackend } from './memory.js';
import type { OpenSource, SourceOptions } from './types.js';

/** Deflate cannot expand data by more than this factor. */
const MAX_RATIO = 1032;
/** Only blank data expand by more than this. */
const SUSPECT_RATIO = 100;
/** A stream of countless tiny blocks is slower to measure than to expand, so measuring stops after this. */
const MEASURING_MS = 1000;

/** Whether bytes begin as gzip does. Three are enough. */
export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
}

/**
 * Decompresses a gzip stream with flat memory. Members are joined, checksums are checked, and bytes after
 * the last member are ignored (with a warning, unless they are zeros).
 * @param options `name` is what to call the stream in messages.
 */
export async function* gunzipChunks(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: Pick<SourceOptions, 'limits' | 'signal'> & { readonly name?: string } = {},
): AsyncGenerator<Uint8Array, void, undefined> {
  const { name = 'the data', limits, signal } = options;
  const { gunzipMembers } = await import('./gzip-members.js');
  yield* gunzipMembers(chunks, name, limits?.maxDecompressedBytes ?? 2 ** 40, signal);
}

/** Refuses a stream that passes the limit at a suspect ratio, without expanding it. */
async function refuseBomb(source: OpenSource, limit: number, signal: AbortSignal | undefined): Promise<void> {
  const { gunzipMembers } = await import('./gzip-members.js');
  const end = Math.min(source.size, Math.ceil(limit / SUSPECT_RATIO));
  const deadline = Date.now() + MEASURING_MS;
  async function* start(): AsyncGenerator<Uint8Array> {
    for await (const chunk of readChunks(source, { end, signal, chunkSize: 1 << 15 })) {
      if (Date.now() > deadline) return;
      yield chunk;
    }
  }
  try {
    for await (const _ of gunzipMembers(start(), source.name, limit, signal, true));
  } catch (error) {
    // The stream is cut off on purpose, and true damage is reported when it is expanded.
    if (!(error instanceof AstroError && error.code === 'CORRUPT_DATA')) throw error;
  }
}

/**
 * Random access to what a source holds, gzipped or not. A gzipped source is decompressed into memory and
 * closed; any other is returned as it is. On failure the source is closed.
 */
export async function gunzipSource(source: OpenSource, options: SourceOptions = {}): Promise<OpenSource> {
  const { name, size } = source;
  const { signal, onProgress } = options;
  const pieces: Uint8Array[] = [];
  let plain = false;
  try {
    plain = !isGzip(await source.read(0, Math.min(3, size), signal));
    if (plain) return source;
    const maxDecompressedBytes = options.limits?.maxDecompressedBytes ?? 2 ** 31;
    if (size >= 18) {
      // The last four bytes give the size of the last member, which allows a refusal before any work.
      const tail = await source.read(size - 4, 4, signal);
      const claimed = new DataView(tail.buffer, tail.byteOffset, 4).getUint32(0, true);
      if (claimed <= size * MAX_RATIO)
        checkLimit(
          claimed,
          maxDecompressedBytes,
          `bytes of gzip output from ${name}`,
          'maxDecompressedBytes',
        );
    }
    let taken = 0;
    const chunks = readChunks(source, {
      signal,
      chunkSize: 1 << 18,
      onProgress(progress) {
        taken = progress.done;
        onProgress?.(progress);
      },
    });
    let held = 0;
    let mayPassLimit = size * MAX_RATIO > maxDecompressedBytes;
    for await (const piece of gunzipChunks(chunks, { name, signal, limits: { maxDecompressedBytes } })) {
      pieces.push(piece);
      held += piece.length;
      if (!mayPassLimit || held < SUSPECT_RATIO * taken) continue;
      await refuseBomb(source, maxDecompressedBytes, signal);
      mayPassLimit = false;
    }
  } finally {
    if (!plain) await source.close();
  }
  return checkedSource(memoryBackend(name, pieces));
}
