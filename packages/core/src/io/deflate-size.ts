// The size of what a deflate stream (RFC 1951) holds, found from its codes alone. For long runs, that is many times
// quicker than writing them out.

const END_OF_BLOCK = 256;
const LONGEST_CODE = 15;
/** The order in which a block lists the lengths of the code for its code lengths (section 3.2.7). */
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A Huffman code (section 3.2.2): for each length, the symbols in the order of their codes. */
type Code = readonly (readonly number[])[];

function codeOf(lengths: Uint8Array): Code {
  const code: number[][] = [];
  while (code.length <= LONGEST_CODE) code.push([]);
  for (let symbol = 0; symbol < lengths.length; symbol++)
    if (lengths[symbol]) code[lengths[symbol]].push(symbol);
  return code;
}

class BitReader {
  /** In bits. Past the end there are zeros. */
  position = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get isSpent(): boolean {
    return this.position > 8 * this.#bytes.length;
  }

  /** Up to 16 bits, the least significant first. */
  take(count: number): number {
    const bits = this.#peek() & ((1 << count) - 1);
    this.position += count;
    return bits;
  }

  /** The next symbol. Bits that are no code spend the reader, and give -1. */
  symbol(code: Code): number {
    // `rank` counts from the first code of each length.
    for (let length = 1, bits = this.#peek(), rank = 0; length <= LONGEST_CODE; length++, bits >>= 1) {
      rank = 2 * rank + (bits & 1);
      const symbols = code[length];
      if (rank < symbols.length) {
        this.position += length;
        return symbols[rank];
      }
      rank -= symbols.length;
    }
    this.spend();
    return -1;
  }

  spend(): void {
    this.position = 8 * this.#bytes.length + 1;
  }

  #peek(): number {
    const at = this.position >> 3;
    return (
      (this.#bytes[at] | (this.#bytes[at + 1] << 8) | (this.#bytes[at + 2] << 16)) >> (this.position & 7)
    );
  }
}

let fixedCodes: [literals: Code, distances: Code] | undefined;

function readCodes(reader: BitReader, isFixed: boolean): [literals: Code, distances: Code] {
  if (isFixed) {
    // Section 3.2.6.
    fixedCodes ??= [
      codeOf(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
      codeOf(new Uint8Array(32).fill(5)),
    ];
    return fixedCodes;
  }
  const literals = 257 + reader.take(5);
  const lengths = new Uint8Array(literals + 1 + reader.take(5));
  const ownLengths = new Uint8Array(LENGTH_ORDER.length);
  for (const symbol of LENGTH_ORDER.slice(0, 4 + reader.take(4))) ownLengths[symbol] = reader.take(3);
  const code = codeOf(ownLengths);
  for (let at = 0; at < lengths.length && !reader.isSpent; ) {
    const symbol = reader.symbol(code);
    if (symbol < 16) lengths[at++] = symbol & 15;
    else if (symbol === 17) at += 3 + reader.take(3);
    else if (symbol === 18) at += 11 + reader.take(7);
    else for (const end = at + 3 + reader.take(2); at < end; at++) lengths[at] = lengths[at - 1];
  }
  return [codeOf(lengths.subarray(0, literals)), codeOf(lengths.subarray(literals))];
}

/** The size of one compressed block, or the first count of it that is past `limit` (section 3.2.5). */
function blockSize(reader: BitReader, [literals, distances]: [Code, Code], limit: number): number {
  let size = 0;
  while (size <= limit) {
    const symbol = reader.symbol(literals);
    let count = 1;
    if (symbol > END_OF_BLOCK) {
      const index = symbol - 257;
      const extra = (index >> 2) - 1;
      if (index === 28) count = 258;
      else count = 3 + (index < 8 ? index : ((4 + (index & 3)) << extra) + reader.take(extra));
      const distance = reader.symbol(distances);
      reader.position += Math.max(0, (distance >> 1) - 1);
    }
    if (symbol === END_OF_BLOCK || reader.isSpent) break;
    size += count;
  }
  return size;
}

/**
 * Counts the output of the deflate stream that starts `bytes` (under 128 MiB), until it ends, is cut off, is damaged or
 * passes `limit`. `used` is the stream's length, if it ended.
 */
export function measureDeflate(bytes: Uint8Array, limit: number): { size: number; used?: number } {
  const reader = new BitReader(bytes);
  let size = 0;
  for (let isLast = 0; !isLast; ) {
    isLast = reader.take(1);
    const type = reader.take(2);
    if (type === 3) reader.spend();
    else if (type > 0) size += blockSize(reader, readCodes(reader, type === 1), limit - size);
    else {
      reader.take(-reader.position & 7);
      const stored = reader.take(16);
      reader.position += 16 + 8 * stored;
      if (!reader.isSpent) size += stored;
    }
    if (reader.isSpent || size > limit) return { size };
  }
  return { size, used: Math.ceil(reader.position / 8) };
}
