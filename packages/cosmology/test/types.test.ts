import { join } from 'node:path';
import { expect, test } from 'vitest';
import { typeErrors } from '../../../tools/testing/types.mjs';

test('the compiler knows which classes take Ode0, wherever they are used', () => {
  expect(typeErrors(join(import.meta.dirname, 'parameters.test-d.ts'))).toEqual([]);
});
