/** Reverses each group of `width` bytes in place. */
export function swapBytes(bytes: Uint8Array, width: number): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (width === 2) buffer.swap16();
  if (width === 4) buffer.swap32();
  if (width === 8) buffer.swap64();
}

/** Text with one character for each byte. */
export function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** Memory that the caller will overwrite whole, and so need not be cleared. */
export function unclearedBuffer(length: number): ArrayBuffer {
  // A Buffer is limited to 4 GiB, and so large a block is new from the system, which needs no clearing.
  return length < 2 ** 31 ? Buffer.allocUnsafeSlow(length).buffer : new ArrayBuffer(length);
}
