import { AstroError } from '@astro/core';
import { Hz, K, Quantity, spectral, toUnit } from '@astro/units';
import { createModel } from '../model/define.js';
import { type Formula, NONE } from '../model/kind.js';
import type { Model } from '../model/model.js';

// Exact in the SI of 2019. Plain numbers spare every import of this package the parsing of units' constants.
const PLANCK = 6.62607015e-34;
const BOLTZMANN = 1.380649e-23;
const SPEED_OF_LIGHT = 299792458;

/** The parameters of {@link blackBody}. */
export interface BlackBodyParams {
  /** Default 5000 K. */
  readonly temperature?: Quantity;
  /** Multiplies the radiance. A unit of radiance on it, per frequency or per wavelength, becomes that of the output. */
  readonly scale?: number | Quantity;
}

/** Planck's law, of a wavelength, frequency or energy. It gives erg/(cm² s Hz sr) unless `scale` has another unit. */
export function blackBody(params: BlackBodyParams = {}): Model<1, true> {
  const scale = params?.scale;
  const setsUnit = scale instanceof Quantity && !scale.unit.isEquivalent('');
  const outputUnit = setsUnit ? scale.unit : toUnit('erg/(cm2 s Hz sr)');
  const perWavelength = outputUnit.isEquivalent('W/(m3 sr)');
  const siUnit = toUnit(perWavelength ? 'W/(m3 sr)' : 'W/(m2 Hz sr)');
  if (!siUnit.isEquivalent(outputUnit)) {
    throw new AstroError(
      'UNIT_MISMATCH',
      `The scale of blackBody must be dimensionless or a spectral radiance, not '${outputUnit}'; for a flux, multiply by a const1D`,
    );
  }
  const coefficient = (2 * PLANCK * siUnit.to(outputUnit)) / SPEED_OF_LIGHT ** (perWavelength ? 3 : 2);
  const formula: Formula = ([temperature, factor], out, frequencies) => {
    const perFrequency = PLANCK / (BOLTZMANN * temperature);
    for (let i = 0; i < out.length; i++) {
      const nu = frequencies[i];
      const power = perWavelength ? nu * nu * nu * nu * nu : nu * nu * nu;
      if (nu < 0) throw new AstroError('OUT_OF_RANGE', `The input of blackBody is negative at index ${i}`);
      out[i] =
        nu === 0 || nu === Infinity ? 0 : (factor * coefficient * power) / Math.expm1(nu * perFrequency);
    }
  };
  return createModel(
    {
      name: 'blackBody',
      inputs: 1,
      parameters: {
        temperature: { value: 5000, unit: K, min: 0, strict: true },
        scale: { value: 1, unit: setsUnit ? outputUnit : NONE, min: 0 },
      },
      inputUnits: [Hz],
      inputEquivalency: spectral(),
      outputUnit,
      formula,
    },
    params as Record<string, unknown>,
    true,
  );
}
