// The time that a module takes to import each package in a fresh process: the median of 21.
import { execFileSync } from 'node:child_process';
import { packages } from '../packages.mjs';

const timer = `${import.meta.dirname}/import-one.mjs`;
// Taking the packages in turn spreads a busy spell of the machine over all of them.
const rounds = Array.from({ length: 21 }, () =>
  packages.map(({ name }) => +execFileSync(process.execPath, [timer, `@astro/${name}`])),
);
packages.forEach(({ name }, k) => {
  const times = rounds.map((round) => round[k]).sort((a, b) => a - b);
  console.log(`| ${name} | ${times[10].toFixed(0)} ms |`);
});
