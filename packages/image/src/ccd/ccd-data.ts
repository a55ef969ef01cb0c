import {
  AstroError,
  allocateLike,
  isNdArray,
  type NdArray,
  type Numeric,
  ndarray,
  shapeSize,
  type TypedArray,
  toFloat64,
} from '@astro/core';
import { Header, type HeaderInit } from '@astro/fits/header';
import { type Equivalency, Quantity, toUnit, type Unit, type UnitLike } from '@astro/units';
import type { Wcs } from '@astro/wcs';
import { copyBox, flagsOf, type Mask, oneOf } from '../pixels.js';
import { type ArithmeticOptions, combine, type Operation, type Term } from './arithmetic.js';
import { convertUncertainty, UNCERTAINTY_TYPES, type Uncertainty } from './uncertainty.js';

/** What a {@link CCDData} holds beside its pixels. */
export interface CCDDataOptions {
  /** The unit of the pixels, such as `'adu'`. */
  readonly unit: UnitLike;
  /** From `stdDevUncertainty`, `varianceUncertainty` or `inverseVariance`. */
  readonly uncertainty?: Uncertainty | undefined;
  /** The bad pixels. */
  readonly mask?: Mask | undefined;
  /** The world coordinates. When the image is written, they replace any in the header. */
  readonly wcs?: Wcs | undefined;
  /** The metadata. It is copied. */
  readonly header?: HeaderInit | undefined;
}

/** What a {@link CCDData} can be combined with. Plain numbers have no dimension. */
export type Operand = CCDData | Quantity | Numeric;

function termOf(operand: Operand): Term {
  if (operand instanceof CCDData) return operand;
  if (operand instanceof Quantity) return { ...operand.toNdArray(), unit: operand.unit };
  return { ...toFloat64(operand, 'operand'), unit: toUnit('') };
}

/**
 * An image with a unit, and optionally uncertainties, a mask and a WCS. It is an `NdArray`, so every function on images
 * takes it. Arithmetic broadcasts, propagates uncertainties and joins masks; the result has the left side's header.
 */
export class CCDData implements NdArray {
  /** The pixels. */
  readonly data: TypedArray;
  /** The length of each axis. */
  readonly shape: readonly number[];
  /** The unit of the pixels. */
  readonly unit: Unit;
  /** The uncertainty of each pixel. */
  readonly uncertainty: Uncertainty | undefined;
  /** 1 for each bad pixel. */
  readonly mask: Uint8Array | undefined;
  /** The world coordinates. */
  readonly wcs: Wcs | undefined;
  /** The metadata, which can be edited. */
  readonly header: Header;

  constructor(image: NdArray, options: CCDDataOptions) {
    if (!isNdArray(image))
      throw new AstroError('INVALID_ARGUMENT', 'CCDData needs an NdArray: ndarray(data, shape)');
    if (options?.unit === undefined)
      throw new AstroError('INVALID_ARGUMENT', "CCDData needs a unit, such as { unit: 'adu' }");
    const { uncertainty } = options;
    ({ data: this.data, shape: this.shape } = ndarray(image.data, image.shape));
    if (uncertainty) oneOf('The type of an uncertainty', uncertainty.type, UNCERTAINTY_TYPES);
    if (uncertainty && uncertainty.data.length !== this.data.length) {
      throw new AstroError(
        'SHAPE_MISMATCH',
        `The uncertainty has ${uncertainty.data.length} values for ${this.data.length} pixels`,
      );
    }
    const flags = flagsOf(options.mask, this.data.length);
    this.unit = toUnit(options.unit);
    this.uncertainty = uncertainty;
    this.mask =
      flags &&
      (flags instanceof Uint8Array && flags.every((flag) => flag < 2)
        ? flags
        : Uint8Array.from(flags, (flag) => +!!flag));
    this.wcs = options.wcs;
    this.header = new Header(options.header);
  }

  /** A copy with some parts replaced, sharing the rest. A new `unit` relabels the pixels; {@link to} converts them. */
  with(changes: Partial<CCDDataOptions> & { readonly image?: NdArray }): CCDData {
    return new CCDData(changes.image ?? this, { ...this, ...changes });
  }

  #combine(operation: Operation, other: Operand, options: ArithmeticOptions = {}): CCDData {
    const result = combine(operation, this, termOf(other), options);
    const fits = (ccd: Operand): ccd is CCDData =>
      ccd instanceof CCDData && ccd.wcs !== undefined && `${ccd.shape}` === `${result.shape}`;
    return new CCDData(result, { ...result, wcs: [this, other].find(fits)?.wcs, header: this.header });
  }

  /** The sum, in this unit. */
  add(other: Operand, options?: ArithmeticOptions): CCDData {
    return this.#combine('add', other, options);
  }

  /** The difference, in this unit. */
  sub(other: Operand, options?: ArithmeticOptions): CCDData {
    return this.#combine('sub', other, options);
  }

  /** The product. */
  mul(other: Operand, options?: ArithmeticOptions): CCDData {
    return this.#combine('mul', other, options);
  }

  /** The quotient. */
  div(other: Operand, options?: ArithmeticOptions): CCDData {
    return this.#combine('div', other, options);
  }

  /** The image in another unit. Uncertainties follow the slope of the conversion, also to magnitudes. */
  to(unit: UnitLike, equivalency?: Equivalency | readonly Equivalency[]): CCDData {
    const convert = (data: Float64Array): NdArray<Float64Array> =>
      new Quantity({ data, shape: this.shape }, this.unit).toNdArray(unit, equivalency);
    const values = toFloat64(this).data;
    const image = convert(values);
    if (!this.uncertainty) return this.with({ image, unit });
    let { data } = convertUncertainty(this.uncertainty, 'std');
    if (equivalency || this.unit.physicalUnit || toUnit(unit).physicalUnit) {
      const steps = values.map((value) => 1e-5 * (Math.abs(value) || 1));
      const [below, above] = [-1, 1].map(
        (side) => convert(values.map((value, i) => value + side * steps[i])).data,
      );
      data = data.map((error, i) => error * Math.abs((above[i] - below[i]) / (2 * steps[i])));
    } else {
      const factor = this.unit.to(unit);
      data = data.map((error) => error * factor);
    }
    return this.with({
      image,
      unit,
      uncertainty: convertUncertainty({ type: 'std', data }, this.uncertainty.type),
    });
  }

  /** A copy of a part, with its uncertainties, mask and WCS: `[[y0, y1], [x0, x1]]`. `null` takes a whole axis. */
  slice(section: readonly (readonly number[] | null)[]): CCDData {
    const ranges = this.shape.map((length, axis) => section[axis] ?? [0, length]);
    const valid = ([start, end]: readonly number[], axis: number): boolean =>
      Number.isInteger(start) &&
      Number.isInteger(end) &&
      start >= 0 &&
      start <= end &&
      end <= this.shape[axis];
    if (section.length > ranges.length || !ranges.every(valid)) {
      throw new AstroError(
        'OUT_OF_RANGE',
        `${JSON.stringify(section)} is not a section of the shape [${this.shape.join(', ')}]`,
      );
    }
    const origin = ranges.map(([start]) => start);
    const shape = ranges.map(([start, end]) => end - start);
    const cut = <T extends TypedArray>(data: T): T => {
      const part = allocateLike(data, shapeSize(shape));
      copyBox(shape, { data, shape: this.shape }, origin, { data: part, shape });
      return part;
    };
    // The header's own coordinate systems, alternate ones too, move with the pixels.
    const header = new Header(this.header);
    for (const { keyword, value } of this.header) {
      const axis = /^(?:CRPIX|LTV)(\d)[A-Z]?$/.exec(keyword)?.[1];
      if (axis && typeof value === 'number') header.set(keyword, value - (origin[shape.length - +axis] ?? 0));
    }
    const { uncertainty, mask, wcs } = this;
    return this.with({
      image: { data: cut(this.data), shape },
      uncertainty: uncertainty && { type: uncertainty.type, data: cut(uncertainty.data) },
      mask: mask && cut(mask),
      wcs: wcs?.window(origin, shape),
      header,
    });
  }

  /** The pixels with their unit. */
  get quantity(): Quantity {
    return new Quantity(toFloat64(this), this.unit);
  }

  /** A summary, without the pixels. */
  toJSON(): {
    shape: readonly number[];
    unit: string;
    uncertainty: string | null;
    mask: boolean;
    wcs: boolean;
  } {
    return {
      shape: this.shape,
      unit: `${this.unit}`,
      uncertainty: this.uncertainty?.type ?? null,
      mask: !!this.mask,
      wcs: !!this.wcs,
    };
  }

  /** Such as `CCDData [512, 512] adu, with uncertainty, wcs`. */
  toString(): string {
    const parts = (['uncertainty', 'mask', 'wcs'] as const).filter((part) => this[part]);
    return `CCDData [${this.shape.join(', ')}] ${this.unit}${parts.length ? `, with ${parts.join(', ')}` : ''}`;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}
