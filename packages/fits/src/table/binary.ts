// The fields of a binary table: section 7.3 of the standard.
import { quote, shapeSize, warn } from '@astro/core';
import { unclearedBuffer } from '../data/bytes.js';
import { readScaling, type Scaling, UNSCALED } from '../data/scaling.js';
import { allocate, type StoredType, storedType } from '../data/types.js';
import type { StoredHdu } from '../data/unit.js';
import { checkArrayBytes, corrupt } from '../limits.js';
import type { ColumnInfo, ColumnType } from './column.js';
import { gatherElements, stringReader, toLogical, toPhysical, unpackBits } from './elements.js';
import { type Field, type FieldDecoder, readLabels } from './field.js';
import { heapDecoder } from './heap.js';

/** How the elements of one column are stored. */
export interface Encoding {
  readonly type: ColumnType;
  /** The type of an element, or of half a complex one. */
  readonly stored: StoredType;
  readonly scaling: Scaling;
  /** The place, for messages. */
  readonly where: string;
}

const COLUMN_TYPES: Readonly<Record<string, ColumnType>> = {
  L: 'logical',
  X: 'bit',
  A: 'string',
  C: 'complex',
  M: 'complex',
};

/** Bytes that `count` elements take. */
export function byteLength({ type, stored }: Pick<Encoding, 'type' | 'stored'>, count: number): number {
  if (type === 'bit') return Math.ceil(count / 8);
  return count * stored.array.BYTES_PER_ELEMENT * (type === 'complex' ? 2 : 1);
}

/** Reads the layout of a binary table's rows. */
export function binaryFields(hdu: StoredHdu, count: number): Field[] {
  const [rowBytes] = hdu.axes;
  const widthOf = (fields: Field[]): number => fields.reduce((sum, field) => sum + field.bytes, 0);
  const fields = layOut(hdu, count, (format) => format);
  if (widthOf(fields) === rowBytes) return fields;
  const fault = `the TFORMs add up to ${widthOf(fields)} bytes, but NAXIS1 is ${rowBytes}`;
  if (widthOf(fields) > rowBytes) throw corrupt(hdu.where, fault);
  warn('FITS_ROW_WIDTH', `${hdu.where}: ${fault}`);
  // Some writers spell 8A as an ASCII table does, A8.
  const respelled = layOut(hdu, count, (format) => format.replace(/^A(\d+)$/, '$1A'));
  return widthOf(respelled) === rowBytes ? respelled : fields;
}

function layOut(hdu: StoredHdu, count: number, respell: (format: string) => string): Field[] {
  const { header } = hdu;
  let offset = 0;
  return readLabels(header, count).map((label, i): Field => {
    const n = i + 1;
    const where = `${hdu.where}, column ${quote(label.name)}`;
    const format = respell(String(header.get(`TFORM${n}`) ?? '').trim());
    const [, digits, pointer, code, rest] =
      /^(\d{0,15})([PQ]?)([LXBIJKAEDCM])(.*)$/.exec(format.toUpperCase()) ?? [];
    const repeat = Number(digits || 1);
    if (!code || (pointer && repeat > 1))
      throw corrupt(where, `TFORM${n} = ${quote(format)} is not a valid format`);
    const type = COLUMN_TYPES[code] ?? 'number';
    const stored = storedType(code === 'C' ? 'E' : code === 'M' ? 'D' : type === 'number' ? code : 'B');
    const numeric = type === 'number' || type === 'complex';
    const scaling = numeric
      ? readScaling(header, [`TSCAL${n}`, `TZERO${n}`, `TNULL${n}`], stored, where)
      : UNSCALED;
    const encoding: Encoding = { type, stored, scaling, where };
    const info = { ...label, type, format, variable: pointer !== '', ...nullValueOf(encoding) };
    const start = offset;

    if (pointer) {
      const bytes = repeat * (pointer === 'P' ? 8 : 16);
      offset += bytes;
      const decoder: Field['decoder'] = (rows, firstRow) => heapDecoder(hdu, encoding, bytes, rows, firstRow);
      return { info: { ...info, shape: [] }, offset: start, bytes, decoder };
    }
    const bytes = byteLength(encoding, repeat);
    offset += bytes;
    const axes = cellAxes(header.get(`TDIM${n}`), repeat, `${where}: TDIM${n}`);
    if (type === 'string') {
      // Without TDIM, the form rAw cuts the field into strings of w characters.
      const piece =
        /^\d+$/.test(rest) && repeat % Number(rest) === 0 && repeat > Number(rest) ? Number(rest) : 0;
      const shape = axes ?? (piece ? [repeat / piece, piece] : [repeat]);
      const width = shape.pop() as number;
      const decoder: Field['decoder'] = (rows) => stringDecoder(hdu, where, width, shapeSize(shape), rows);
      return { info: { ...info, shape, width }, offset: start, bytes, decoder };
    }
    const shape = [...(axes ?? (repeat === 1 ? [] : [repeat])), ...(type === 'complex' ? [2] : [])];
    const decoder: Field['decoder'] = (rows) => fixedDecoder(hdu, encoding, shapeSize(shape), rows);
    return { info: { ...info, shape }, offset: start, bytes, decoder };
  });
}

function nullValueOf({ stored, scaling: { blank, kind } }: Encoding): Pick<ColumnInfo, 'nullValue'> {
  if (blank === undefined || kind === 'linear') return {};
  const value = BigInt(blank) + (kind === 'shifted' ? (stored.shifted?.zero ?? 0n) : 0n);
  return { nullValue: typeof blank === 'bigint' ? value : Number(value) };
}

/** The axes of TDIM, slowest first. They may hold fewer elements than the field, but not more. */
function cellAxes(value: unknown, repeat: number, what: string): number[] | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  const text = String(value).replaceAll(' ', '');
  const axes = /^\(\d+(,\d+)*\)$/.test(text) ? text.slice(1, -1).split(',').map(Number).reverse() : undefined;
  if (
    axes &&
    shapeSize(axes.map((length) => length || 1)) <= Math.max(1, repeat) &&
    shapeSize(axes) <= repeat
  )
    return axes;
  if (repeat > 0)
    warn('FITS_INVALID_TDIM', `${what} = ${quote(String(value))} does not fit the field and is ignored`);
  return undefined;
}

/** Decodes `count` numbers, logicals or bits from each row. */
export function fixedDecoder(
  { limits }: StoredHdu,
  encoding: Encoding,
  count: number,
  rows: number,
): FieldDecoder {
  const { type, stored, scaling, where } = encoding;
  const data = allocate(stored.array, rows * count, where, limits, unclearedBuffer);
  return {
    add(chunk): void {
      if (type !== 'bit') gatherElements(data, count, chunk);
      for (let row = 0; type === 'bit' && row < chunk.rows; row++) {
        unpackBits(
          chunk.bytes,
          chunk.offset + row * chunk.stride,
          data as Uint8Array,
          (chunk.before + row) * count,
          count,
        );
      }
    },
    finish: () =>
      type === 'logical' ? toLogical(data as Uint8Array) : toPhysical(data, stored, scaling, where, limits),
  };
}

/** What a string or a typed array costs beside its content, roughly; it bounds how many a header can ask for. */
export const OBJECT_BYTES = 64;

/** Decodes `count` strings of `width` bytes from each row. */
export function stringDecoder(
  hdu: StoredHdu,
  where: string,
  width: number,
  count: number,
  rows: number,
): FieldDecoder {
  checkArrayBytes(rows * count * (width + OBJECT_BYTES), where, hdu.limits);
  const data: string[] = [];
  return {
    add(chunk): void {
      // The field is packed first: slices keep their parent string alive, which must not be the whole rows.
      const packed = new Uint8Array(chunk.rows * count * width);
      gatherElements(packed, count * width, { ...chunk, before: 0 });
      const read = stringReader(packed);
      for (let i = 0; i < chunk.rows * count; i++) data.push(read(i * width, width));
    },
    finish: () => ({ data }),
  };
}
