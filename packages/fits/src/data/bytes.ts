// FITS is big-endian, and every platform that runs JavaScript today is little-endian.

/** Reverses each group of `width` bytes in place. `bytes` starts on a multiple of `width`. */
export function swapBytes(bytes: Uint8Array, width: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = bytes.length;
  if (width === 2) for (let i = 0; i < end; i += 2) view.setInt16(i, view.getInt16(i), true);
  if (width === 4) for (let i = 0; i < end; i += 4) view.setInt32(i, view.getInt32(i), true);
  for (let i = 0; width === 8 && i < end; i += 8) {
    const high = view.getInt32(i);
    view.setInt32(i, view.getInt32(i + 4), true);
    view.setInt32(i + 4, high, true);
  }
}

/** Text with one character for each byte. `TextDecoder` has no such encoding: its latin1 is windows-1252. */
export function latin1(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192) as unknown as number[]);
  }
  return text;
}

/** Memory that the caller will overwrite whole, and so need not be cleared. */
export function unclearedBuffer(length: number): ArrayBuffer {
  return new ArrayBuffer(length);
}
