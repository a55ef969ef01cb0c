import type { AngleInput, SkyCoord } from '@astro/coords';
import { type Numeric, resolveIndex } from '@astro/core';
import type { Wcs } from '@astro/wcs';
import { demand } from '../fields.js';
import { type PointFlags, readPoints } from '../planar.js';
import type { Region } from '../region.js';
import { vectorsIn } from '../spherical/region.js';
import type { PixelPoints } from '../types.js';
import type { Layer } from './layer.js';
import { axesMembers, circleMembers, listMembers, type Members, type RegionVectors } from './members.js';

/** Pairs of a point and a region that holds it, ordered by point and then by region. */
export interface RegionMatches {
  /** The index of each pair's point. */
  readonly point: Uint32Array;
  /** The index of each pair's region. */
  readonly region: Uint32Array;
}

type Points = PixelPoints<Numeric> | SkyCoord;

/** The coordinates of points in a layer's space. */
function coordinatesIn({ frame }: Layer, points: Points, wcs: Wcs | undefined): Float64Array[] {
  const onSky = 'lon' in points;
  demand(
    wcs || onSky === !!frame,
    'wcs',
    `given to compare ${onSky ? 'sky positions with pixel' : 'pixels with sky'} regions`,
  );
  if (frame) return vectorsIn(onSky ? points : (wcs as Wcs).pixelToWorld(points.x, points.y), frame);
  const [x, y] = onSky ? (wcs as Wcs).worldToPixel(points) : [points.x, points.y];
  const [xs, ys] = readPoints({ x, y });
  return [xs, ys, ys];
}

/**
 * Many regions, indexed for testing many points. Pixel, sky and spherical regions may be mixed. A point in a region
 * whose `meta.include` is `false` is in no region; a set of only such regions holds every other point.
 */
export class RegionSet<R extends Region = Region> implements Iterable<R> {
  #members: Members;
  #built: { wcs: Wcs | undefined; layers: Layer[] } | undefined;

  constructor(regions: Iterable<R> = []) {
    this.#members = listMembers([...regions]);
  }

  /** Circles from vectors of centres and radii. On the sky they are spherical, so they need no WCS. */
  static circles(vectors: RegionVectors<'radius'>): RegionSet {
    return RegionSet.#of(circleMembers(vectors));
  }

  /** Ellipses from vectors of centres, full sizes and angles. */
  static ellipses(vectors: RegionVectors<'width' | 'height'> & { readonly angle?: AngleInput }): RegionSet {
    return RegionSet.#of(axesMembers('ellipse', vectors));
  }

  /** Rectangles from vectors of centres, full sizes and angles. */
  static rectangles(vectors: RegionVectors<'width' | 'height'> & { readonly angle?: AngleInput }): RegionSet {
    return RegionSet.#of(axesMembers('rectangle', vectors));
  }

  static #of(members: Members): RegionSet {
    const set = new RegionSet();
    set.#members = members;
    return set;
  }

  /** The number of regions. */
  get length(): number {
    return this.#members.length;
  }

  /** One region; a negative index counts from the end. */
  at(index: number): R {
    return this.#members.at(resolveIndex(index, this.length)) as R;
  }

  /** A half-open range of the regions. */
  slice(start?: number, end?: number): RegionSet<R> {
    return this.take(new Uint32Array(this.length).map((_, i) => i).slice(start, end));
  }

  /** The regions at some indices. */
  take(indices: ArrayLike<number>): RegionSet<R> {
    return new RegionSet(Array.from(indices, (index) => this.at(index)));
  }

  /** Iterates over the regions. */
  *[Symbol.iterator](): Iterator<R> {
    for (let i = 0; i < this.length; i++) yield this.at(i);
  }

  /** Whether each point is in the set. `wcs` is needed between pixels and the sky, and for flat sky regions. */
  contains<T extends Numeric>(points: PixelPoints<T>, wcs?: Wcs): PointFlags<T>;
  contains<V extends number | Float64Array>(points: SkyCoord<V>, wcs?: Wcs): PointFlags<V>;
  contains(points: Points, wcs?: Wcs): boolean | Uint8Array {
    const [x, y, scalar] = readPoints('lon' in points ? { x: points.lon.deg, y: points.lat.deg } : points);
    const onlyExcludes = this.#members.excluded?.every(Boolean);
    const flags = new Uint8Array(x.length).map((_, i) => +(!!onlyExcludes && !Number.isNaN(x[i] + y[i])));
    this.#scan(points, wcs, (point, _, count) => {
      flags[point] = +(count > 0);
    });
    return scalar ? flags[0] === 1 : flags;
  }

  /** Every pair of a point and an included region that holds it. */
  locate(points: PixelPoints<Numeric> | SkyCoord, wcs?: Wcs): RegionMatches {
    const [point, region]: number[][] = [[], []];
    this.#scan(points, wcs, (index, hits, count) => {
      if (count > 1) hits.subarray(0, count).sort();
      for (let k = 0; k < count; k++) {
        point.push(index);
        region.push(hits[k]);
      }
    });
    return { point: new Uint32Array(point), region: new Uint32Array(region) };
  }

  /** Such as `RegionSet(12 regions)`. */
  toString(): string {
    return `RegionSet(${this.length} regions)`;
  }

  /** The regions. */
  toJSON(): R[] {
    return [...this];
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  /** Visits each point that some region holds, with those regions; with none if one of them is excluded. */
  #scan(
    points: Points,
    wcs: Wcs | undefined,
    visit: (point: number, hits: Int32Array, count: number) => void,
  ): void {
    const { excluded, needWcs, length } = this.#members;
    if (!this.#built || (needWcs && this.#built.wcs !== wcs))
      this.#built = { wcs, layers: this.#members.layers(wcs) };
    const { layers } = this.#built;
    const coordinates = layers.map((layer) => coordinatesIn(layer, points, wcs));
    const [candidates, hits] = [new Int32Array(length), new Int32Array(length)];
    for (let i = 0, size = coordinates[0]?.[0].length ?? 0; i < size; i++) {
      let count = 0;
      let banned = 0;
      for (let at = 0; at < layers.length; at++) {
        const layer = layers[at];
        const x = coordinates[at][0][i];
        const y = coordinates[at][1][i];
        const z = coordinates[at][2][i];
        for (let k = layer.index.query(x, y, z, candidates) - 1; k >= 0; k--) {
          if (!layer.has(candidates[k], x, y, z)) continue;
          hits[count++] = layer.members[candidates[k]];
          if (excluded) banned |= excluded[hits[count - 1]];
        }
      }
      if (count > 0) visit(i, hits, banned ? 0 : count);
    }
  }
}
