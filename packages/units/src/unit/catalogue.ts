// Finds named units. The definitions are indexed on first use, and a unit is built when it is first named.
import { parseExpression } from '../text/grammar.js';
import { BINARY_PREFIXES, DEFINITIONS, SI_PREFIXES } from './definitions.js';
import { Unit } from './unit.js';

export interface Entry {
  readonly names: string[];
  readonly definition?: string;
  /** 0 takes no prefix, 1 the SI prefixes, 2 the binary ones too. */
  readonly prefixes: number;
}

let index: Map<string, Entry> | undefined;
let prefixTable: string[][] | undefined;
const built: Map<string, Unit> = /* @__PURE__ */ new Map();

/** Every entry under each of its names. */
export function indexEntries(definitions: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const text of definitions.split(';')) {
    const prefixes = text.lastIndexOf('*', 1) + 1;
    const parts = text.slice(prefixes).split('=');
    const entry = { names: parts[0].split(' '), definition: parts[1], prefixes };
    for (const name of entry.names) entries.set(name, entry);
  }
  return entries;
}

export function catalogue(): Map<string, Entry> {
  index ??= indexEntries(DEFINITIONS);
  return index;
}

function build(name: string, define: () => Unit | undefined, prefix?: string): Unit {
  let unit = built.get(name);
  if (!unit) {
    let defined: Unit | undefined;
    const atom = {
      name,
      prefix,
      get definition() {
        defined ??= define();
        return defined;
      },
    };
    unit = new Unit(1, [[atom, 1]]);
    built.set(name, unit);
  }
  return unit;
}

export function fromEntry({ names, definition }: Entry, find = findUnit): Unit {
  return build(names[0], () => (definition ? parseExpression(definition, { find }) : undefined));
}

/** The unit of a name. Whole names come before prefixed ones, so `Pa` is the pascal and `mas` no attosecond. */
export function findUnit(name: string): Unit | undefined {
  const whole = catalogue().get(name);
  if (whole) return fromEntry(whole);
  prefixTable ??= `${SI_PREFIXES} ${BINARY_PREFIXES}`.split(' ').map((prefix) => prefix.split(':'));
  for (const [symbol, word, power] of prefixTable) {
    const binary = symbol[1] === 'i';
    for (const start of [symbol, word]) {
      const entry = name.startsWith(start) && catalogue().get(name.slice(start.length));
      if (!entry || entry.prefixes <= +binary) continue;
      const scale = binary ? 2 ** +power : +`1e${power}`;
      // Where the short form is another unit's name (ct, cd, Pa), the long one keeps the two apart.
      const short = symbol + entry.names[0];
      if (short === 'kg') return findUnit(short);
      return build(catalogue().has(short) ? name : short, () => fromEntry(entry).mul(scale), symbol);
    }
  }
  return undefined;
}
