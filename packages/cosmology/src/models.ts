import { FLRW } from './flrw.js';
import type { FlatParameters, FlrwParameters, Model } from './parameters.js';
import { mapRedshifts, type PerRedshift, type Redshift } from './redshift.js';

/** A flag, unlike a parameter type, cannot be inferred wrongly from where the cosmology is used. */
type Geometry<Flat extends boolean> = Flat extends true ? FlatParameters : FlrwParameters;

/** A cosmological constant: w = −1. */
export class LambdaCDM<Flat extends boolean = false> extends FLRW<Geometry<Flat>> {
  static override readonly model: Model = { name: 'LambdaCDM' };

  /** The dark energy's pressure over its density. */
  w<Z extends Redshift>(z: Z): PerRedshift<Z> {
    return mapRedshifts(z, (at) => (Number.isNaN(at) ? at : -1));
  }

  protected override darkEnergyScale(): number {
    return 1;
  }
}

/** {@link LambdaCDM} without curvature. */
export class FlatLambdaCDM extends LambdaCDM<true> {
  static override readonly model: Model = { name: 'FlatLambdaCDM', flat: true };
}

/** The dark energy of {@link wCDM}. */
export interface WParameters {
  /** The constant w. Default -1. */
  readonly w0?: number;
}

/** Dark energy with a constant w. */
export class wCDM<Flat extends boolean = false> extends FLRW<Geometry<Flat> & WParameters> {
  static override readonly model: Model = { name: 'wCDM', defaults: { w0: -1 } };
  /** The constant w. */
  readonly w0: number = this.parameters.w0;

  /** The dark energy's pressure over its density. */
  w<Z extends Redshift>(z: Z): PerRedshift<Z> {
    return mapRedshifts(z, (at) => (Number.isNaN(at) ? at : this.w0));
  }

  protected override darkEnergyScale(x: number): number {
    return x ** (3 * (1 + this.w0));
  }
}

/** {@link wCDM} without curvature. */
export class FlatwCDM extends wCDM<true> {
  static override readonly model: Model = { name: 'FlatwCDM', flat: true, defaults: { w0: -1 } };
}

/** The dark energy of {@link w0waCDM}. */
export interface W0waParameters {
  /** w today. Default -1. */
  readonly w0?: number;
  /** −dw/da. Default 0. */
  readonly wa?: number;
}

/** w = w0 + wa(1 − a) (Chevallier & Polarski 2001; Linder 2003). */
export class w0waCDM<Flat extends boolean = false> extends FLRW<Geometry<Flat> & W0waParameters> {
  static override readonly model: Model = { name: 'w0waCDM', defaults: { w0: -1, wa: 0 } };
  /** w today. */
  readonly w0: number = this.parameters.w0;
  /** −dw/da. */
  readonly wa: number = this.parameters.wa;

  /** The dark energy's pressure over its density. */
  w<Z extends Redshift>(z: Z): PerRedshift<Z> {
    return mapRedshifts(z, (at) => this.w0 + this.wa * (1 - 1 / (1 + at)));
  }

  protected override darkEnergyScale(x: number): number {
    return linearInScaleFactor(this.w0, this.wa, x);
  }
}

/** {@link w0waCDM} without curvature. */
export class Flatw0waCDM extends w0waCDM<true> {
  static override readonly model: Model = { name: 'Flatw0waCDM', flat: true, defaults: { w0: -1, wa: 0 } };
}

/** The dark energy of {@link wpwaCDM}. */
export interface WpwaParameters {
  /** w at the pivot. Default -1. */
  readonly wp?: number;
  /** −dw/da. Default 0. */
  readonly wa?: number;
  /** The redshift of the pivot. Default 0. */
  readonly zp?: number;
}

/** w = wp + wa(ap − a), about the pivot ap = 1/(1 + zp) (Albrecht et al. 2009). */
export class wpwaCDM<Flat extends boolean = false> extends FLRW<Geometry<Flat> & WpwaParameters> {
  static override readonly model: Model = { name: 'wpwaCDM', defaults: { wp: -1, wa: 0, zp: 0 } };
  /** w at the pivot. */
  readonly wp: number = this.parameters.wp;
  /** −dw/da. */
  readonly wa: number = this.parameters.wa;
  /** The redshift of the pivot. */
  readonly zp: number = this.parameters.zp;

  /** The dark energy's pressure over its density. */
  w<Z extends Redshift>(z: Z): PerRedshift<Z> {
    return mapRedshifts(z, (at) => this.wp + this.wa * (1 / (1 + this.zp) - 1 / (1 + at)));
  }

  protected override darkEnergyScale(x: number): number {
    return linearInScaleFactor(this.wp + this.wa * (1 / (1 + this.zp) - 1), this.wa, x);
  }
}

/** {@link wpwaCDM} without curvature. */
export class FlatwpwaCDM extends wpwaCDM<true> {
  static override readonly model: Model = {
    name: 'FlatwpwaCDM',
    flat: true,
    defaults: { wp: -1, wa: 0, zp: 0 },
  };
}

/** The dark energy of {@link w0wzCDM}. */
export interface W0wzParameters {
  /** w today. Default -1. */
  readonly w0?: number;
  /** dw/dz. Default 0. */
  readonly wz?: number;
}

/** w = w0 + wz·z, which is meant for z below about 1. */
export class w0wzCDM<Flat extends boolean = false> extends FLRW<Geometry<Flat> & W0wzParameters> {
  static override readonly model: Model = { name: 'w0wzCDM', defaults: { w0: -1, wz: 0 } };
  /** w today. */
  readonly w0: number = this.parameters.w0;
  /** dw/dz. */
  readonly wz: number = this.parameters.wz;

  /** The dark energy's pressure over its density. */
  w<Z extends Redshift>(z: Z): PerRedshift<Z> {
    return mapRedshifts(z, (at) => this.w0 + this.wz * at);
  }

  protected override darkEnergyScale(x: number): number {
    return Math.exp(3 * ((1 + this.w0 - this.wz) * Math.log(x) + this.wz * (x - 1)));
  }
}

/** {@link w0wzCDM} without curvature. */
export class Flatw0wzCDM extends w0wzCDM<true> {
  static override readonly model: Model = { name: 'Flatw0wzCDM', flat: true, defaults: { w0: -1, wz: 0 } };
}

/** The density scale of w = w0 + wa(1 − a), at x = 1/a. */
function linearInScaleFactor(w0: number, wa: number, x: number): number {
  return Math.exp(3 * ((1 + w0 + wa) * Math.log(x) - wa * (1 - 1 / x)));
}
