// Deflate (RFC 1951).
import type { ByteQueue } from './byte-queue.js';

const WINDOW = 1 << 15;
const PIECE = 1 << 18;
const MAX_MATCH = 258;
/** More input than a block's header or any symbol takes. */
const LOOKAHEAD = 1024;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A table from the next bits of input to `symbol << 4 | length`; 0 where there is no code. */
function huffmanTable(lengths: Uint8Array): Uint16Array {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, code = 0; length <= longest; length++, code <<= 1) {
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1)) {
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed |= ((code >> bit) & 1) << (length - 1 - bit);
      for (let i = reversed; i < table.length; i += 1 << length) table[i] = (symbol << 4) | length;
      code++;
    }
  }
  return table;
}

export class Inflater {
  readonly #input: ByteQueue;
  readonly #sizeOnly: boolean;
  #bytes: Uint8Array = new Uint8Array(0);
  #bit = 0;
  /** The bit at which to fetch more input. */
  #refillAt = 0;
  readonly #output = new Uint8Array(WINDOW + PIECE + 2 ** 16);
  #start = 0;
  #end = 0;

  /** @param sizeOnly Gives pieces of the right lengths but not the right bytes, which for long runs is far quicker. */
  constructor(input: ByteQueue, sizeOnly: boolean) {
    this.#input = input;
    this.#sizeOnly = sizeOnly;
  }

  async *run(): AsyncGenerator<Uint8Array, void, undefined> {
    for (let last = 0; !last; ) {
      await this.#refill();
      last = this.#bits(1);
      const type = this.#bits(2);
      if (type === 3) throw this.#input.damaged('invalid block type');
      const tables = type === 0 ? undefined : this.#readCodeLengths(type === 1).map(huffmanTable);
      for (let done = false; !done; ) {
        await this.#refill();
        done = tables ? this.#decode(tables[0], tables[1]) : await this.#copyStored();
        if (this.#end >= WINDOW + PIECE) yield this.#flush();
      }
    }
    this.#release();
    yield this.#flush();
  }

  async #refill(): Promise<void> {
    if (this.#bit < this.#refillAt) return;
    this.#input.giveBack(this.#bytes.subarray(this.#bit >> 3));
    const bytes = await this.#input.next(2 * LOOKAHEAD);
    // Bounded, so that bit positions fit 32 bits.
    this.#bytes = bytes.subarray(0, 1 << 24);
    this.#input.giveBack(bytes.subarray(1 << 24));
    this.#bit &= 7;
    this.#refillAt = bytes.length < 2 * LOOKAHEAD ? 2 ** 30 : (this.#bytes.length - LOOKAHEAD) * 8;
  }

  /** Returns the input from the next byte boundary to the queue. */
  #release(): void {
    this.#input.giveBack(this.#bytes.subarray((this.#bit + 7) >> 3));
    this.#bytes = new Uint8Array(0);
    this.#bit = this.#refillAt = 0;
  }

  #flush(): Uint8Array {
    const piece = this.#output[this.#sizeOnly ? 'subarray' : 'slice'](this.#start, this.#end);
    this.#output.copyWithin(0, Math.max(0, this.#end - WINDOW), this.#end);
    this.#start = this.#end = Math.min(WINDOW, this.#end);
    return piece;
  }

  #peek(): number {
    const bytes = this.#bytes;
    const at = this.#bit >> 3;
    return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >> (this.#bit & 7);
  }

  #bits(count: number): number {
    const value = this.#peek() & ((1 << count) - 1);
    this.#skip(count);
    return value;
  }

  #skip(count: number): void {
    this.#bit += count;
    if (this.#bit > this.#bytes.length * 8) throw this.#input.damaged('it is truncated');
  }

  #symbol(table: Uint16Array): number {
    const entry = table[this.#peek() & (table.length - 1)];
    if (entry === 0) throw this.#input.damaged('invalid code');
    this.#skip(entry & 15);
    return entry >> 4;
  }

  async #copyStored(): Promise<true> {
    this.#release();
    const [low, high, notLow, notHigh] = await this.#input.take(4);
    if ((low ^ notLow) !== 255 || (high ^ notHigh) !== 255) throw this.#input.damaged('invalid block length');
    const bytes = await this.#input.take(low + 256 * high);
    this.#output.set(bytes, this.#end);
    this.#end += bytes.length;
    return true;
  }

  /** The code lengths of the literals and of the distances (sections 3.2.6 and 3.2.7). */
  #readCodeLengths(fixed: boolean): Uint8Array[] {
    if (fixed)
      return [new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280), new Uint8Array(30).fill(5)];
    const literals = this.#bits(5) + 257;
    const lengths = new Uint8Array(literals + this.#bits(5) + 1);
    const lengthLengths = new Uint8Array(19);
    for (const symbol of CODE_LENGTH_ORDER.slice(0, this.#bits(4) + 4)) lengthLengths[symbol] = this.#bits(3);
    const table = huffmanTable(lengthLengths);
    for (let i = 0; i < lengths.length; ) {
      const symbol = this.#symbol(table);
      if (symbol < 16) lengths[i++] = symbol;
      else {
        const run = symbol === 18 ? 11 + this.#bits(7) : 3 + this.#bits(symbol - 14);
        lengths.fill(symbol === 16 ? lengths[i - 1] : 0, i, i + run);
        i += run;
      }
    }
    return [lengths.subarray(0, literals), lengths.subarray(literals)];
  }

  /** Decodes until the block ends (true), or the input runs low or the output is full (false). */
  #decode(literals: Uint16Array, distances: Uint16Array): boolean {
    const output = this.#output;
    while (this.#bit < this.#refillAt && this.#end < WINDOW + PIECE) {
      const symbol = this.#symbol(literals);
      if (symbol < 256) output[this.#end++] = symbol;
      else if (symbol === 256) return true;
      else {
        const length = symbol === 285 ? MAX_MATCH : 3 + this.#expand(symbol - 257, 2);
        const distance = 1 + this.#expand(this.#symbol(distances), 1);
        if (length > MAX_MATCH || distance > this.#end) throw this.#input.damaged('invalid match');
        const end = this.#end + length;
        if (!this.#sizeOnly) for (let i = this.#end; i < end; i++) output[i] = output[i - distance];
        this.#end = end;
      }
    }
    return false;
  }

  /** A length or distance code is a small float: `precision` bits of mantissa, and extra bits below them. */
  #expand(code: number, precision: number): number {
    const extra = (code >> precision) - 1;
    if (extra <= 0) return code;
    return (((1 << precision) | (code & ((1 << precision) - 1))) << extra) + this.#bits(extra);
  }
}
