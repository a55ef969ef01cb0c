// Turns the big-endian elements of binary tables and random groups into physical values.
import type { TypedArray } from '@astro/core';
import { latin1 } from '../data/bytes.js';
import { type Scaling, scaleInto } from '../data/scaling.js';
import { allocate, bytesOf, flipSigns, type StoredType, viewAs } from '../data/types.js';
import type { FitsLimits } from '../limits.js';
import type { RowChunk } from './field.js';

/** Copies `count` elements from each row to `target`, reversing their bytes. Fields need not be aligned. */
export function gatherElements(target: TypedArray, count: number, chunk: RowChunk): void {
  const { bytes, offset, stride, rows, before } = chunk;
  const part = target.subarray(before * count, (before + rows) * count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const width = target.BYTES_PER_ELEMENT;
  // A scalar column is one strided line; in a vector column, each row is a line.
  const [lines, length, step] = count === 1 ? [1, rows, stride] : [rows, count, width];
  const words = width === 1 ? bytesOf(part) : viewAs(width === 2 ? Int16Array : Int32Array, part);
  const doubles = width === 8 ? (viewAs(Float64Array, part) as Float64Array) : undefined;
  const copy = width === 8 ? copy64 : width === 4 ? copy32 : width === 2 ? copy16 : copy8;
  for (let line = 0; line < lines; line++) {
    const from = offset + line * stride;
    const done = doubles ? copyDoubles(view, from, step, doubles, line * length, length) : 0;
    copy(view, from + done * step, step, words as never, line * length + done, length - done);
  }
}

// One function for each width keeps every loop monomorphic. These copy floats as integers, so NaNs keep their bits.
function copy8(view: DataView, from: number, step: number, to: Uint8Array, at: number, count: number): void {
  for (const end = at + count; at < end; from += step) to[at++] = view.getUint8(from);
}

function copy16(view: DataView, from: number, step: number, to: Int16Array, at: number, count: number): void {
  for (const end = at + count; at < end; from += step) to[at++] = view.getInt16(from);
}

function copy32(view: DataView, from: number, step: number, to: Int32Array, at: number, count: number): void {
  const end = at + count;
  for (; at + 3 < end; at += 4, from += 4 * step) {
    const a = view.getInt32(from);
    const b = view.getInt32(from + step);
    const c = view.getInt32(from + 2 * step);
    const d = view.getInt32(from + 3 * step);
    to[at] = a;
    to[at + 1] = b;
    to[at + 2] = c;
    to[at + 3] = d;
  }
  for (; at < end; from += step) to[at++] = view.getInt32(from);
}

function copy64(view: DataView, from: number, step: number, to: Int32Array, at: number, count: number): void {
  for (let i = 2 * at, end = 2 * (at + count); i < end; i += 2, from += step) {
    to[i] = view.getInt32(from + 4);
    to[i + 1] = view.getInt32(from);
  }
}

/** Twice as fast as `copy64`, but stops before the bits of a NaN, which an engine may change. Gives the number copied. */
function copyDoubles(
  view: DataView,
  from: number,
  step: number,
  to: Float64Array,
  at: number,
  count: number,
): number {
  let done = 0;
  for (; done + 3 < count; done += 4, from += 4 * step) {
    const a = view.getFloat64(from);
    const b = view.getFloat64(from + step);
    const c = view.getFloat64(from + 2 * step);
    const d = view.getFloat64(from + 3 * step);
    if (Number.isNaN(a) || Number.isNaN(b) || Number.isNaN(c) || Number.isNaN(d)) break;
    to[at + done] = a;
    to[at + done + 1] = b;
    to[at + done + 2] = c;
    to[at + done + 3] = d;
  }
  return done;
}

/** Elements with their nulls marked. */
export interface Masked {
  readonly data: TypedArray;
  readonly mask?: Uint8Array;
}

/** Applies a scaling, in place where the type allows. Nulls are found among the stored values. */
export function toPhysical(
  stored: TypedArray,
  type: StoredType,
  scaling: Scaling,
  where: string,
  limits: FitsLimits | undefined,
): Masked {
  const { blank, kind } = scaling;
  let mask: Uint8Array | undefined;
  const first = blank === undefined ? -1 : stored.indexOf(blank as never);
  if (first >= 0) {
    mask = new Uint8Array(stored.length);
    for (let i = first; i < stored.length; i++) if (stored[i] === blank) mask[i] = 1;
  }
  if (kind === 'none') return { data: stored, mask };
  if (kind === 'shifted' && type.shifted) {
    flipSigns(stored);
    return { data: viewAs(type.shifted.array, stored), mask };
  }
  const data = stored instanceof Float64Array ? stored : allocate(Float64Array, stored.length, where, limits);
  scaleInto(data, stored, scaling);
  return { data, mask };
}

/** Turns T and F into 1 and 0 in place. A zero byte is null. */
export function toLogical(data: Uint8Array): Masked {
  let mask: Uint8Array | undefined;
  for (let i = 0; i < data.length; i++) {
    // Lower case, the digits and a bare 1 all occur.
    const byte = data[i] | 0x20;
    const truth = byte === 0x74 || byte === 0x31 || data[i] === 1;
    if (!truth && byte !== 0x66 && byte !== 0x30) {
      mask ??= new Uint8Array(data.length);
      mask[i] = 1;
    }
    data[i] = truth ? 1 : 0;
  }
  return { data, mask };
}

/** Spreads `count` bits, most significant first, over bytes of `target`. */
export function unpackBits(
  bytes: Uint8Array,
  from: number,
  target: Uint8Array,
  at: number,
  count: number,
): void {
  for (let bit = 0; bit < count; bit++) target[at + bit] = (bytes[from + (bit >>> 3)] >> (7 - (bit & 7))) & 1;
}

/** Reads strings from bytes. Each ends at its first NUL and loses its trailing blanks. */
export function stringReader(bytes: Uint8Array): (start: number, width: number) => string {
  // Slices of one decoded string are far cheaper than a decoding for each cell.
  const text = bytes.length < 2 ** 28 ? latin1(bytes) : undefined;
  return (start, width) => {
    let end = start;
    let seen = 0;
    for (const limit = start + width; end < limit && bytes[end] !== 0; end++) seen |= bytes[end];
    while (end > start && bytes[end - 1] === 0x20) end--;
    if (text && seen < 0x80) return text.slice(start, end);
    return decodeForeign(bytes.subarray(start, end));
  };
}

let utf8: TextDecoder | undefined;

/** The standard allows only ASCII; what files hold beyond it is UTF-8 or else Latin-1. */
function decodeForeign(bytes: Uint8Array): string {
  utf8 ??= new TextDecoder();
  const text = utf8.decode(bytes);
  return text.includes('\uFFFD') ? latin1(bytes) : text;
}
