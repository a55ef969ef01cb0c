import { checkLimit } from '../errors.js';
import { checkedSource } from './checked.js';
import { readChunks } from './chunks.js';
import { memoryBackend } from './memory.js';
import type { OpenSource, SourceOptions } from './types.js';

/** Deflate cannot expand data by more than this factor. */
const MAX_RATIO = 1032;
/** Only blank data expand by more than this. */
const SUSPECT_RATIO = 100;
const MAX_MEASURED = 1 << 26;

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
    const checkSize = (bytes: number): void =>
      checkLimit(bytes, maxDecompressedBytes, `bytes of gzip output from ${name}`, 'maxDecompressedBytes');
    if (size >= 18) {
      // The last four bytes give the size of the last member, which allows a refusal before any work.
      const tail = await source.read(size - 4, 4, signal);
      const claimed = new DataView(tail.buffer, tail.byteOffset, 4).getUint32(0, true);
      if (claimed <= size * MAX_RATIO) checkSize(claimed);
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
      // A bomb passes the limit within this many bytes, and is refused without being expanded.
      const length = Math.min(size, Math.ceil(maxDecompressedBytes / SUSPECT_RATIO), MAX_MEASURED);
      const { measureMembers } = await import('./gzip-members.js');
      checkSize(await measureMembers(await source.read(0, length, signal), maxDecompressedBytes));
      mayPassLimit = false;
    }
  } finally {
    if (!plain) await source.close();
  }
  return checkedSource(memoryBackend(name, pieces));
}
