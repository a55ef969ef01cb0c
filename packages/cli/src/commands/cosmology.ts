import {
  type AnyCosmology,
  FlatLambdaCDM,
  LambdaCDM,
  Planck13,
  Planck15,
  Planck18,
  WMAP1,
  WMAP3,
  WMAP5,
  WMAP7,
  WMAP9,
} from '@astro/cosmology';
import { Table } from '@astro/table';
import { misuse, type Session } from '../session.js';
import { printTable } from '../table-io.js';

const MODELS = { Planck18, Planck15, Planck13, WMAP9, WMAP7, WMAP5, WMAP3, WMAP1 };

interface ModelFlags {
  readonly model: string;
  readonly H0?: number;
  readonly Om0?: number;
  readonly Ode0?: number;
}

function modelOf({ model, H0, Om0, Ode0 }: ModelFlags): AnyCosmology {
  if (H0 !== undefined && Om0 !== undefined)
    return Ode0 === undefined ? new FlatLambdaCDM({ H0, Om0 }) : new LambdaCDM({ H0, Om0, Ode0 });
  if ((H0 ?? Om0 ?? Ode0) !== undefined) throw misuse('Your own model needs both --H0 and --Om0');
  const found = Object.entries(MODELS).find(([name]) => name.toLowerCase() === model.toLowerCase());
  if (!found) throw misuse(`--model ${model} is not one of ${Object.keys(MODELS).join(', ')}`);
  return found[1];
}

export function cosmology(session: Session, redshifts: string[], flags: ModelFlags): void {
  const stray = redshifts.find((text) => !(+text > -1));
  if (stray !== undefined) throw misuse(`${stray} is not a redshift`);
  const [model, z] = [modelOf(flags), Float64Array.from(redshifts, Number)];
  const results = {
    comoving: model.comovingDistance(z),
    luminosity: model.luminosityDistance(z),
    angular_diameter: model.angularDiameterDistance(z),
    distmod: model.distmod(z),
    lookback: model.lookbackTime(z),
    age: model.age(z),
    scale: model.kpcProperPerArcmin(z).to('kpc/arcsec'),
  };
  const table = Object.entries(results).reduce(
    (next: Table, [name, values]) => next.withColumn(name, values, { format: '.7g' }),
    Table.from({ z }),
  );
  printTable(session, table, true);
}
