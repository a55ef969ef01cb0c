import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { packages } from '../packages.mjs';

const entries = packages.flatMap(({ path, entries }) =>
  entries.filter((entry) => entry.node && entry.default).map((entry) => ({ path, ...entry })),
);

test.each(entries)('both builds of $specifier have the same exports, under the same names', async (entry) => {
  const namesIn = async (file) =>
    Object.entries(await import(pathToFileURL(join(entry.path, file)).href)).map(([key, value]) => [
      key,
      typeof value === 'function' && /^class\b/.test(`${value}`) ? value.name : typeof value,
    ]);
  expect(await namesIn(entry.node)).toEqual(await namesIn(entry.default));
});
