// What Node itself takes for the work that no library can avoid, in the workloads that are slowest beside Python.
import { lineModel, time } from './workloads.mjs';

const kept = [];
/** Kept alive, so that the allocator cannot hand the same pages out again. */
const fill = (megabytes) => () => kept.push(new Uint8Array(megabytes * 1e6).fill(1));

const x = Float64Array.from({ length: 1000 }, (_, i) => i / 100 - 5);
const params = Float64Array.of(3, 0.3, 0.8, 1);
function callModel() {
  let total = 0;
  for (let pass = 0; pass < 100 * 26; pass++)
    for (let i = 0; i < x.length; i++) total += lineModel(x[i], params);
  return total;
}

function copyAtRandom(count) {
  const [from, to] = [1, 2].map((value) => new Float64Array(count).fill(value));
  const rows = new Int32Array(count).map(() => Math.random() * count);
  return () => {
    for (let i = 0; i < count; i++) to[i] = from[rows[i]];
  };
}

const FLOORS = {
  'units-scalar | filling 2 MB of new memory': fill(2),
  'units-spectral | filling 8 MB of new memory': fill(8),
  'fits-table | filling 32 MB': fill(32),
  'fits-rice | filling 34 MB': fill(34),
  'fits-image | filling 67 MB': fill(67),
  "optimize-fit | calling the user's model, 26 times a point for each fit": callModel,
  'table-join | copying 1M numbers in random order': copyAtRandom(1e6),
  'table-join at 10x | copying 10M': copyAtRandom(1e7),
};

console.log('| Workload | Floor | ms |\n|---|---|--:|');
for (const [name, run] of Object.entries(FLOORS))
  console.log(`| ${name} | ${(await time(run)).ms.toFixed(0)} |`);
