// Runs each workload at its usual size and at ten times that, each in a process of its own: scale.mjs [PREFIX...]
// It prints how the time grew, and how far one run raised resident memory. Linux only, and it needs 3 GB of disk.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { inputsFor } from './inputs.mjs';
import { chosen, prepare, workloads } from './workloads.mjs';

const megabytesOf = (field) =>
  +new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))[1] * 1.024e-3;

/**
 * Makes glibc keep freed memory. Otherwise a small run gets recycled pages and a large one new pages, and the growth
 * would be the allocator's rather than the algorithm's.
 */
const KEEP_MEMORY = { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: `${2 ** 40}` };

const MEASURES = {
  async megabytes(run) {
    for (let i = 0; i < 3; i++) globalThis.gc();
    await new Promise((done) => setTimeout(done, 300));
    // This resets the peak.
    writeFileSync('/proc/self/clear_refs', '5');
    const before = megabytesOf('VmRSS');
    await run();
    return megabytesOf('VmHWM') - before;
  },
  async milliseconds(run) {
    const times = [];
    while (times.length < 4 || (times.length < 40 && times.reduce((a, b) => a + b) < 8000)) {
      const start = performance.now();
      await run();
      times.push(performance.now() - start);
    }
    return Math.min(...times);
  },
};

const inChild = (measure, name, scale, env) =>
  +execFileSync(process.execPath, ['--expose-gc', import.meta.filename, '--child', measure, name, scale], {
    env: { ...process.env, ...env },
  });

if (process.argv[2] === '--child') {
  const [measure, name, scale] = process.argv.slice(3);
  process.chdir(await inputsFor(+scale));
  console.log(await MEASURES[measure](await prepare(name, +scale)));
} else {
  for (const scale of [1, 10]) await inputsFor(scale);
  console.log(
    '| Workload | Time at 10x, ms | Growth | Input + output, MB | Memory taken, MB |\n|---|--:|--:|--:|--:|',
  );
  for (const name of chosen(process.argv.slice(2))) {
    const [usual, large] = [1, 10].map((scale) => inChild('milliseconds', name, scale, KEEP_MEMORY));
    const memory = inChild('megabytes', name, 10);
    const data = +(10 * workloads[name].megabytes).toPrecision(3);
    console.log(
      `| ${name} | ${large.toFixed(0)} | ${(large / usual).toFixed(1)}x | ${data} | ${memory.toFixed(0)} |`,
    );
  }
}
