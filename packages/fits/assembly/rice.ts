// Rice decoding with a 64-bit window on the stream. It gives what src/tiles/codecs/rice.ts gives.
// WebAssembly cannot load big-endian words, so the stream is reversed first and then read backwards.

/** Bits of a window that are sure to come from the stream. */
const VALID: i32 = 57;
/** With more low bits than this, four codes seldom fit. */
const MAX_SPLIT_OF_FOUR: i32 = 11;

/** Writes `length` bytes from `from`, last first, to end at `end`. It may overrun either by 15 bytes. */
function reverse(from: usize, length: i32, end: usize): void {
  for (let i = 0; i < length; i += 16) {
    const bytes = v128.load(from + i);
    v128.store(
      end - i - 16,
      i8x16.shuffle(bytes, bytes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0),
    );
  }
}

function windowAt(end: usize, bit: i32): u64 {
  return load<u64>(end - 8 - (bit >>> 3)) << (bit & 7);
}

function unfold(folded: u32): i32 {
  return (folded >>> 1) ^ -(folded & 1);
}

/** The difference in the code of `length` bits that starts a window. Its stop bit stands for one of the zeros. */
function difference(window: u64, length: i32, split: i32): i32 {
  return unfold(((length - split - 2) << split) + i32(window >>> (64 - length)));
}

function decodeAs<T>(end: usize, bits: i32, out: usize, count: i32, blockSize: i32): bool {
  const width = i32(8 * sizeof<T>());
  const splitBits = width === 8 ? 3 : width === 16 ? 4 : 5;
  const rawSplit = width === 8 ? 6 : width === 16 ? 14 : 25;
  let pixel = i32(windowAt(end, 0) >>> (64 - width));
  let bit = width;
  for (let i = 0; i < count; ) {
    if (bit > bits) return false;
    const split = i32(windowAt(end, bit) >>> (64 - splitBits)) - 1;
    bit += splitBits;
    const stop = min(count, i + blockSize);
    if (split > rawSplit) return false;
    if (split < 0) for (; i < stop; i++) store<T>(out + i * sizeof<T>(), pixel);
    else if (split === rawSplit) {
      for (; i < stop && bit <= bits; i++, bit += width) {
        pixel += unfold(u32(windowAt(end, bit) >>> (64 - width)));
        store<T>(out + i * sizeof<T>(), pixel);
      }
    } else {
      const mask = (1 << split) - 1;
      while (i < stop && bit <= bits) {
        let window = windowAt(end, bit);
        if (split <= MAX_SPLIT_OF_FOUR && i + 4 <= stop) {
          // Four codes mostly fit a window, so they are read without a test between them.
          const first = i32(clz(window)) + 1 + split;
          const atSecond = window << first;
          const second = i32(clz(atSecond)) + 1 + split;
          const atThird = atSecond << second;
          const third = i32(clz(atThird)) + 1 + split;
          const atFourth = atThird << third;
          const fourth = i32(clz(atFourth)) + 1 + split;
          if (first + second + third + fourth <= VALID) {
            const to = out + i * sizeof<T>();
            pixel += difference(window, first, split);
            store<T>(to, pixel);
            pixel += difference(atSecond, second, split);
            store<T>(to, pixel, sizeof<T>());
            pixel += difference(atThird, third, split);
            store<T>(to, pixel, 2 * sizeof<T>());
            pixel += difference(atFourth, fourth, split);
            store<T>(to, pixel, 3 * sizeof<T>());
            bit += first + second + third + fourth;
            i += 4;
            continue;
          }
        }
        let used = 0;
        for (const last = min(stop, i + 4); i < last; i++) {
          const length = i32(clz(window)) + 1 + split;
          if (used + length > VALID) break;
          pixel += difference(window, length, split);
          store<T>(out + i * sizeof<T>(), pixel);
          window <<= length;
          used += length;
        }
        if (used === 0) {
          // One code that is longer than a window.
          const start = bit;
          while (bit <= bits && windowAt(end, bit) >>> 32 === 0) bit += 32;
          if (bit > bits) return false;
          bit += i32(clz(windowAt(end, bit)));
          pixel += unfold(((bit - start) << split) | (i32(windowAt(end, bit) >>> (63 - split)) & mask));
          store<T>(out + i * sizeof<T>(), pixel);
          i++;
          used = 1 + split;
        }
        bit += used;
      }
    }
  }
  return bit <= bits;
}

/** Decodes `count` pixels of `width` bytes. The room before `end` must hold the stream and 32 bytes more. */
export function decode(
  from: usize,
  length: i32,
  end: usize,
  out: usize,
  count: i32,
  width: i32,
  blockSize: i32,
): bool {
  reverse(from, length, end);
  if (width === 1) return decodeAs<u8>(end, 8 * length, out, count, blockSize);
  if (width === 2) return decodeAs<i16>(end, 8 * length, out, count, blockSize);
  return decodeAs<i32>(end, 8 * length, out, count, blockSize);
}
