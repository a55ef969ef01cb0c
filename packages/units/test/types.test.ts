import { join } from 'node:path';
import { expect, it } from 'vitest';
import { typeErrors } from '../../../tools/testing/types.mjs';

const here = (path) => join(import.meta.dirname, path);

it.each([
  [
    'source',
    { '@astro/units': [here('../src/index.ts')], '@astro/units/constants': [here('../src/constants.ts')] },
  ],
  ['built declarations', {}],
])('checks dimensions at compile time, in the %s', (_, paths) => {
  expect(typeErrors(here('dimensions.test-d.ts'), paths)).toEqual([]);
});
