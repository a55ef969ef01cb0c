// Compiled, not run: see types.test.ts.
import {
  type AnyCosmology,
  type FLRW,
  FlatLambdaCDM,
  FlatwCDM,
  LambdaCDM,
  Planck18,
  w0waCDM,
  withRedshift,
} from '@astro/cosmology';

const flat = { H0: 70, Om0: 0.3 };

withRedshift(new LambdaCDM({ H0: 70, Om0: 0.3, Ode0: 0.6 }));
export const all: AnyCosmology[] = [
  Planck18,
  new FlatwCDM({ H0: 70, Om0: 0.3, w0: -0.9 }),
  new w0waCDM({ H0: 70, Om0: 0.3, Ode0: 0.6, wa: 0.1 }).clone({ Ode0: 0.5 }),
];
export const general: FLRW = new LambdaCDM({ ...flat, Ode0: 0.6 });

// @ts-expect-error Ode0 is missing.
withRedshift(new LambdaCDM(flat));
// @ts-expect-error A flat class has no Ode0.
new FlatLambdaCDM({ ...flat, Ode0: 0.7 });
// @ts-expect-error Nor has its clone.
Planck18.clone({ Ode0: 0.7 });
