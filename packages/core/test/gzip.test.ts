import { constants, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { fuzz } from '../../../tools/testing/fuzz.mjs';
import * as browser from '../dist/io/index.js';
import { onWarning as onBrowserWarning } from '../dist/warnings.js';
import { gunzipMembers } from '../src/io/gzip-members.js';
import * as node from '../src/io/index.js';
import { onWarning } from '../src/warnings.js';
import { expectBytes, failure, pattern } from './io-helpers.js';

const text = Buffer.from(Array.from({ length: 90_000 }, (_, i) => (i * i) % 9973).join(' '));
const small = gzipSync(text.subarray(0, 900));

describe.each([
  ['Node', node, onWarning],
  ['the default build', browser, onBrowserWarning],
])('in %s', (_, io, subscribe) => {
  async function gunzip(bytes, size = 1 << 20, limits?) {
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
      bytes.subarray(i * size, (i + 1) * size),
    );
    const pieces = [];
    for await (const piece of io.gunzipChunks(chunks, { limits })) pieces.push(piece);
    return Buffer.concat(pieces);
  }

  function collectWarnings() {
    const codes = [];
    onTestFinished(subscribe(({ code }) => codes.push(code)));
    return codes;
  }

  it('joins members of every block type, from chunks of any size', () => {
    const member = fc.tuple(fc.nat(3000), fc.constantFrom({}, { level: 0 }, { strategy: constants.Z_FIXED }));
    return fc.assert(
      fc.asyncProperty(
        fc.array(member, { minLength: 1, maxLength: 3 }),
        fc.integer({ min: 5, max: 4000 }),
        async (members, size) => {
          const packed = Buffer.concat(
            members.map(([length, options]) => gzipSync(text.subarray(0, length), options)),
          );
          expectBytes(
            await gunzip(packed, size),
            Buffer.concat(members.map(([length]) => text.subarray(0, length))),
          );
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });

  it('gives random access to a long stream', async () => {
    const plain = Buffer.concat([text, pattern(200_000), text]);
    const source = await io.gunzipSource(await io.openSource(gzipSync(plain)));
    expectBytes(await source.read(7, source.size - 7), plain.subarray(7));
  });

  it('skips the optional fields of a header', async () => {
    const named = Buffer.concat([
      small.subarray(0, 10),
      Buffer.from('\x02\0xya.fits\0note\0cc'),
      small.subarray(10),
    ]);
    named[3] = 30;
    expectBytes(await gunzip(named, 3), text.subarray(0, 900));
  });

  it('ignores zeros after the stream, and other bytes with a warning', async () => {
    const codes = collectWarnings();
    for (const tail of ['\0\0\0\0', 'junk'])
      expect((await gunzip(Buffer.concat([small, Buffer.from(tail)]))).length).toBe(900);
    expect(codes).toEqual(['GZIP_TRAILING_BYTES']);
  });

  it('refuses a stream that is cut anywhere, or whose checksum is wrong', async () => {
    for (let end = 3; end < small.length; end += 7)
      await expect(gunzip(small.subarray(0, end))).rejects.toEqual(failure('CORRUPT_DATA'));
    await expect(gunzip(small.map((byte, i) => (i === small.length - 8 ? ~byte : byte)))).rejects.toEqual(
      failure('CORRUPT_DATA', /checksum/),
    );
  });

  it('refuses a bomb by its trailer, or as it grows if that hides it', async () => {
    const bomb = gzipSync(Buffer.alloc(2e7));
    const open = async (bytes) =>
      io.gunzipSource(await io.openSource(bytes), { limits: { maxDecompressedBytes: 1e6 } });
    await expect(open(bomb)).rejects.toEqual(failure('LIMIT_EXCEEDED', /^20000000 bytes/));
    await expect(open(Buffer.concat([bomb, small]))).rejects.toEqual(
      failure('LIMIT_EXCEEDED', /^1\d{6} bytes.*maxDecompressedBytes/),
    );
  });

  it('reads blank data whole after the measuring that a possible bomb gets', async () => {
    const blank = await io.openSource(Buffer.concat([gzipSync(Buffer.alloc(2e6)), small]));
    const source = await io.gunzipSource(blank, { limits: { maxDecompressedBytes: 2e6 + 900 } });
    expectBytes(await source.read(2e6, source.size - 2e6), text.subarray(0, 900));
  });

  it('gives the right bytes or an AstroError for any mutation', async () => {
    collectWarnings();
    const samples = [
      small,
      gzipSync(text.subarray(0, 900), { strategy: constants.Z_FIXED }),
      gzipSync(text.subarray(0, 900), { level: 0 }),
    ];
    const { read, refused } = await fuzz(
      samples,
      async (bytes) => expectBytes(await gunzip(bytes), text.subarray(0, 900)),
      { runs: 600 },
    );
    expect(Math.min(read, refused)).toBeGreaterThan(0);
  });
});

describe('measuring without expanding', () => {
  const piece = fc.oneof(
    fc.nat(text.length).map((length) => text.subarray(0, length % 70_000)),
    fc.tuple(fc.nat(300_000), fc.nat(255)).map(([length, byte]) => Buffer.alloc(length, byte)),
    fc.uint8Array({ maxLength: 400 }),
  );
  const member = fc.record({
    data: fc.array(piece, { maxLength: 4 }).map((pieces) => Buffer.concat(pieces)),
    level: fc.nat(9),
    strategy: fc.constantFrom(0, constants.Z_FIXED, constants.Z_RLE, constants.Z_HUFFMAN_ONLY),
  });

  it('counts what zlib wrote, in every kind of block', async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(member, { minLength: 1, maxLength: 3 }), async (members) => {
        const chunks = members.map(({ data, ...options }) => gzipSync(data, options));
        let size = 0;
        for await (const { length } of gunzipMembers(chunks, 'test', Infinity, undefined, true))
          size += length;
        expect(size).toBe(members.reduce((total, { data }) => total + data.length, 0));
      }),
      { seed: 3, numRuns: 60 },
    );
  });

  it('lets a stream pass that is blank only at first', async () => {
    const noise = gzipSync(text, { level: 0 });
    const bytes = Buffer.concat([gzipSync(Buffer.alloc(4e7)), noise, noise]);
    const size = 4e7 + 2 * text.length;
    const source = await node.gunzipSource(await node.openSource(bytes), {
      limits: { maxDecompressedBytes: size },
    });
    expectBytes(await source.read(size - text.length, text.length), text);
  });
});
