// Each fast or Node-only path gives what the plain one gives.
import { loadKernel } from '@astro/core/wasm';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { riceWasm } from '../src/generated/rice-wasm.js';
import { openFits } from '../src/index.js';
import { gatherElements } from '../src/table/elements.js';
import { parseInteger, parseReal, scanNumber } from '../src/table/fortran.js';
import { decodeRice, encodeRice } from '../src/tiles/codecs/rice.js';
import { decodeRiceFast } from '../src/tiles/codecs/rice-kernel.js';
import { FIXTURES, fixture, fixturePath, ramp, readData } from './helpers.js';

const types = fc.constantFrom(Uint8Array, Int16Array, Int32Array);
const blockSizes = fc.constantFrom(1, 7, 16, 32, 100);

function decodeRicePlain(bytes, Type, count, blockSize) {
  const pixels = new Type(count);
  return decodeRice(bytes, pixels, blockSize) ? pixels : undefined;
}

it('decodes Rice in WebAssembly as in JavaScript, at any level of noise', () => {
  expect(loadKernel(riceWasm)).not.toBeNull();
  const noise = fc.array(fc.noBias(fc.integer()), { minLength: 1, maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(types, blockSizes, noise, fc.nat(32), fc.nat(31), (Type, blockSize, values, bits, spike) => {
      const pixels = Type.from(values, (value, i) =>
        i % 61 === 60 ? 1 << spike : bits && value >> (32 - bits),
      );
      const bytes = encodeRice(pixels, blockSize);
      for (const decode of [decodeRicePlain, decodeRiceFast])
        expect(decode(bytes, Type, pixels.length, blockSize)).toEqual(pixels);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('gives the same for streams that no encoder wrote', () => {
  const streams = fc.array(fc.oneof(fc.constant(0), fc.nat(255)), { maxLength: 120, size: 'max' });
  const outcomes = new Set();
  fc.assert(
    fc.property(streams, types, fc.integer({ min: 1, max: 60 }), blockSizes, (bytes, ...rest) => {
      const [slow, fast] = [decodeRicePlain, decodeRiceFast].map((decode) =>
        decode(Uint8Array.from(bytes), ...rest),
      );
      outcomes.add(typeof slow);
      expect(fast).toEqual(slow);
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(outcomes.size).toBe(2);
});

it('reads and writes the same in the default build, without WebAssembly', async () => {
  const readAll = async (file) => Promise.all(file.hdus.map(readData));
  const wanted = await Promise.all(FIXTURES.map(async (name) => readAll(await openFits(fixturePath(name)))));
  vi.stubGlobal('WebAssembly', undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  const browser = await import('../dist/index.js');
  for (const [i, name] of FIXTURES.entries())
    expect(await readAll(await browser.openFits(fixture(name)))).toEqual(wanted[i]);
  const image = ramp(Float64Array, [5, 9]);
  const bytes = await browser.encodeFits([
    browser.imageHdu(image, { compression: { type: 'GZIP_1', quantizeLevel: 0 } }),
  ]);
  expect(await (await openFits(bytes)).hdu(1).readImage()).toEqual(image);
});

it('scans the numbers of an ASCII table as it parses their text', () => {
  const field = fc.stringMatching(/^ {0,2}[-+]?\d{0,9}\.?\d{0,9}([ED][-+][0-2]\d|[E .+-]\d?)? ?$/);
  let scanned = 0;
  fc.assert(
    fc.property(field, fc.constantFrom(undefined, 0, 3), (text, decimals) => {
      const value = scanNumber(Buffer.from(`1${text}-1`), 1, text.length + 1, decimals);
      if (Number.isNaN(value)) return;
      scanned++;
      expect(value).toBe(decimals === undefined ? parseInteger(text, false) : parseReal(text, decimals));
    }),
    { seed: 1, numRuns: 4000 },
  );
  expect(scanned).toBeGreaterThan(1000);
});

it('keeps every bit of the table elements that look like NaN', () => {
  const word = fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.constantFrom(-1n, 0x7ff0000000000001n));
  fc.assert(
    fc.property(fc.array(word, { maxLength: 42, size: 'max' }), fc.constantFrom(1, 2, 7), (words, count) => {
      const rows = Math.floor(words.length / count);
      const stride = 8 * count + 3;
      const view = new DataView(new ArrayBuffer(rows * stride));
      const expected = BigInt64Array.from(words.slice(0, rows * count));
      for (const [i, value] of expected.entries())
        view.setBigInt64(Math.floor(i / count) * stride + 3 + 8 * (i % count), value);
      const target = new BigInt64Array(expected.length);
      gatherElements(target, count, {
        bytes: new Uint8Array(view.buffer),
        offset: 3,
        stride,
        rows,
        before: 0,
      });
      expect(target).toEqual(expected);
    }),
    { seed: 5 },
  );
});
