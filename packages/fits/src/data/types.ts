import { AstroError, type TypedArray } from '@astro/core';
import { checkArrayBytes, type FitsLimits } from '../limits.js';

/** The constructor of a typed array. */
export interface ArrayType {
  new (length: number): TypedArray;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): TypedArray;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

/** A type that FITS stores. */
export interface StoredType {
  readonly bitpix: number;
  /** Its letter in TFORM. */
  readonly code: string;
  readonly array: ArrayType;
  /** For an integer, the type of the other signedness, and the BZERO or TZERO that stands for it. */
  readonly shifted?: { readonly array: ArrayType; readonly zero: bigint };
}

/** Tables 8, 11 and 18 of the standard. */
export const STORED_TYPES: readonly StoredType[] = [
  { bitpix: 8, code: 'B', array: Uint8Array, shifted: { array: Int8Array, zero: -128n } },
  { bitpix: 16, code: 'I', array: Int16Array, shifted: { array: Uint16Array, zero: 32768n } },
  { bitpix: 32, code: 'J', array: Int32Array, shifted: { array: Uint32Array, zero: 2147483648n } },
  {
    bitpix: 64,
    code: 'K',
    array: BigInt64Array,
    shifted: { array: BigUint64Array, zero: 9223372036854775808n },
  },
  { bitpix: -32, code: 'E', array: Float32Array },
  { bitpix: -64, code: 'D', array: Float64Array },
];

/** The type with a BITPIX or a TFORM letter, which the caller has checked. */
export function storedType(key: number | string): StoredType {
  return STORED_TYPES.find(({ bitpix, code }) => bitpix === key || code === key) as StoredType;
}

/** The bytes of an array, shared. */
export function bytesOf(data: TypedArray): Uint8Array {
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

/** The same memory as another type. */
export function viewAs(type: ArrayType, data: TypedArray): TypedArray {
  return new type(data.buffer, data.byteOffset, data.byteLength / type.BYTES_PER_ELEMENT);
}

/**
 * Makes an array whose length comes from a file.
 * @param makeBuffer Gives its memory, by default zeros.
 */
export function allocate(
  type: ArrayType,
  length: number,
  where: string,
  limits?: FitsLimits,
  makeBuffer?: (bytes: number) => ArrayBuffer,
): TypedArray {
  const bytes = length * type.BYTES_PER_ELEMENT;
  checkArrayBytes(bytes, where, limits);
  try {
    return makeBuffer ? new type(makeBuffer(bytes), 0, length) : new type(length);
  } catch (cause) {
    throw new AstroError('LIMIT_EXCEEDED', `${where}: no memory for ${bytes} bytes; read a part`, { cause });
  }
}

/** Flips the top bit of every element in place, which adds or removes the offset of a shifted type. */
export function flipSigns(data: TypedArray): void {
  const width = data.BYTES_PER_ELEMENT;
  const bytes = bytesOf(data);
  // Narrow elements go a word at a time, where they start on one.
  const count = width < 4 && data.byteOffset % 4 === 0 ? Math.floor(bytes.length / 4) : 0;
  const words = new Int32Array(data.buffer, count && data.byteOffset, count);
  const signs = width === 1 ? 0x80808080 : 0x80008000;
  for (let i = 0; i < count; i++) words[i] ^= signs;
  for (let i = 4 * count + width - 1; i < bytes.length; i += width) bytes[i] ^= 0x80;
}
