// The layout that astropy's CCDData reads and writes: the image, then the HDUs MASK and UNCERT.
import { AstroError, type NdArray, type Source, toFloat64, warn } from '@astro/core';
import type {
  EncodeFitsOptions,
  FitsFile,
  Hdu,
  HduSelector,
  NewHdu,
  OpenFitsOptions,
  WriteFitsOptions,
} from '@astro/fits';
import { Header } from '@astro/fits/header';
import { formatUnit, parseUnit, toUnit, type Unit, type UnitLike } from '@astro/units';
import type { Wcs } from '@astro/wcs';
import { CCDData } from './ccd-data.js';
import { UNCERTAINTY_TYPES, UNIT_POWERS, type Uncertainty } from './uncertainty.js';

/** Options of {@link readCCDData}. */
export interface ReadCCDDataOptions extends OpenFitsOptions {
  /** The image. Default: the first HDU that has one. */
  readonly hdu?: HduSelector | undefined;
  /** The unit of the pixels, in place of BUNIT. */
  readonly unit?: UnitLike | undefined;
  /** The HDU of the mask, or `null` for none. Default `'MASK'`, if there is one. */
  readonly hduMask?: HduSelector | null | undefined;
  /** The HDU of the uncertainties, such as `'ERR'`, or `null` for none. Default `'UNCERT'`, if there is one. */
  readonly hduUncertainty?: HduSelector | null | undefined;
  /** What the uncertainties are. Default: what UTYPE says, else what the HDU's name says (VAR, IVAR), else `'std'`. */
  readonly uncertaintyType?: Uncertainty['type'] | undefined;
}

const UTYPES = { std: 'StdDevUncertainty', var: 'VarianceUncertainty', ivar: 'InverseVariance' } as const;

function unitOf(hdu: Hdu): Unit | undefined {
  const text = hdu.header.getString('BUNIT');
  return text === undefined ? undefined : parseUnit(text, { lenient: true, onUnknown: 'keep' });
}

function uncertaintyOf(
  hdu: Hdu,
  values: NdArray,
  imageUnit: Unit,
  chosen: Uncertainty['type'] | undefined,
): Uncertainty {
  const utype = hdu.header.getString('UTYPE');
  const byName = /^IVAR|^INVVAR/i.test(hdu.name) ? 'ivar' : /^VAR/i.test(hdu.name) ? 'var' : 'std';
  const type = chosen ?? (utype ? UNCERTAINTY_TYPES.find((each) => UTYPES[each] === utype) : byName);
  if (!type)
    throw new AstroError('UNSUPPORTED', `HDU ${hdu.index} has the UTYPE ${utype}; pass uncertaintyType`);
  const own = unitOf(hdu);
  const factor = own && `${own}` ? own.to(imageUnit.pow(UNIT_POWERS[type] as number)) : 1;
  const { data } = toFloat64(values);
  return { type, data: factor === 1 ? data : data.map((value) => value * factor) };
}

async function wcsOf(file: FitsFile, hdu: Hdu): Promise<Wcs | undefined> {
  if (!['CTYPE1', 'CTYPE2', 'AMDX1'].some((keyword) => hdu.header.has(keyword))) return undefined;
  const wcs = await import('@astro/wcs');
  try {
    return await wcs.Wcs.fromFits(file, hdu);
  } catch (error) {
    if (!(error instanceof AstroError)) throw error;
    warn('IMAGE_BAD_WCS', `HDU ${hdu.index} of ${file.name} is read without its WCS: ${error.message}`);
    return undefined;
  }
}

/** Reads an image with its unit, mask, uncertainties and WCS from a FITS file. */
export async function readCCDData(source: Source, options: ReadCCDDataOptions = {}): Promise<CCDData> {
  const { openFits } = await import('./fits-calls.js');
  const file = await openFits(source, options);
  try {
    const hdu =
      options.hdu === undefined
        ? file.hdus.find(({ kind, shape }) => kind === 'image' && shape.length > 0)
        : file.hdu(options.hdu);
    if (!hdu) throw new AstroError('NOT_FOUND', `${file.name} holds no image`);
    const unit = options.unit === undefined ? unitOf(hdu) : toUnit(options.unit);
    if (!unit)
      throw new AstroError(
        'NOT_FOUND',
        `HDU ${hdu.index} of ${file.name} has no BUNIT; pass a unit, such as { unit: 'adu' }`,
      );
    const companion = async (
      selector: HduSelector | null | undefined,
      usual: string,
    ): Promise<[Hdu, NdArray] | []> => {
      const candidates = file.hdus.filter((each) => each !== hdu && each.name.toUpperCase() === usual);
      const found =
        selector === undefined
          ? candidates.find(({ version }) => version === hdu.version)
          : selector !== null && file.hdu(selector);
      if (!found) return [];
      if (`${found.shape}` === `${hdu.shape}`) return [found, await found.readImage(options)];
      throw new AstroError(
        'SHAPE_MISMATCH',
        `HDU ${found.index} of ${file.name} has the shape [${found.shape.join(', ')}], and the image [${hdu.shape.join(', ')}]`,
      );
    };
    const image = await hdu.readImage(options);
    const [, mask] = await companion(options.hduMask, 'MASK');
    const [errorHdu, errors] = await companion(options.hduUncertainty, 'UNCERT');
    const header = new Header(hdu.header);
    // An extension's image takes the observation's keywords from the primary header.
    if (hdu.index > 0 && file.hdus[0].shape.length === 0) {
      const inherited = file.hdus[0].header.cards.filter(
        ({ keyword }) =>
          !hdu.header.has(keyword) && !/^(SIMPLE|EXTEND|NEXTEND|CHECKSUM|DATASUM)$/.test(keyword),
      );
      for (const card of inherited) header.append(card);
    }
    const uncertainty =
      errorHdu && errors && uncertaintyOf(errorHdu, errors, unitOf(hdu) ?? unit, options.uncertaintyType);
    return new CCDData(image, { unit, mask, uncertainty, wcs: await wcsOf(file, hdu), header });
  } finally {
    await file.close();
  }
}

/** A unit as the FITS standard spells it, if it can, and else as astropy does. */
function spell(unit: Unit): string {
  try {
    const text = formatUnit(unit, 'fits');
    if (parseUnit(text).equals(unit)) return text;
  } catch (error) {
    if (!(error instanceof AstroError)) throw error;
  }
  return formatUnit(unit);
}

async function hdusOf(ccd: CCDData): Promise<NewHdu[]> {
  const { shape, mask, uncertainty, wcs } = ccd;
  const header = new Header(ccd.header).set('BUNIT', spell(ccd.unit));
  // Readers pair an image with the MASK and UNCERT of its own version.
  header.delete('EXTVER');
  const tables = wcs ? (await import('@astro/wcs')).writeWcs(wcs, header) : [];
  const { binTableHdu, imageHdu } = await import('./fits-calls.js');
  return [
    imageHdu({ data: ccd.data, shape }, { header }),
    ...(mask ? [imageHdu({ data: mask, shape }, { name: 'MASK' })] : []),
    ...(uncertainty
      ? [
          imageHdu(
            { data: uncertainty.data, shape },
            { name: 'UNCERT', header: { UTYPE: UTYPES[uncertainty.type] } },
          ),
        ]
      : []),
    ...tables.map((table) =>
      table.kind === 'image' ? imageHdu(table.image, table) : binTableHdu(table.columns, table),
    ),
  ];
}

/** The bytes of a FITS file that astropy's `CCDData.read` opens. */
export async function encodeCCDData(
  ccd: CCDData,
  options?: EncodeFitsOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const hdus = await hdusOf(ccd);
  return (await import('./fits-calls.js')).encodeFits(hdus, options);
}

/** Writes {@link encodeCCDData}'s file, in Node. A failure leaves an earlier file whole. */
export async function writeCCDData(
  path: string | URL,
  ccd: CCDData,
  options?: WriteFitsOptions,
): Promise<void> {
  const hdus = await hdusOf(ccd);
  await (await import('./fits-calls.js')).writeFits(path, hdus, options);
}
