// Builds the package in the current folder twice. tsc adds the declarations.
//   dist/       a file per module and no `node:` import, so that bundlers drop whole unused modules
//   dist/node/  bundled into a few files, because Node pays for every file that it loads
import { readFileSync, rmSync } from 'node:fs';
import { nodeBuilds } from './node-builds.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const nodeEntries = [
  ...Object.values(manifest.exports).map((to) => to.node),
  ...Object.values(manifest.bin ?? {}),
]
  .map((path) => path?.match(/dist\/node\/(.+)\.js$/)?.[1])
  .filter(Boolean);

// tsup's own cleaning would let the two builds delete each other's files.
rmSync('dist', { recursive: true, force: true });

const common = { format: 'esm', target: 'es2022', sourcemap: true, silent: true, removeNodeProtocol: false };

export default [
  {
    ...common,
    entry: ['src/**/*.ts', '!src/**/*.node.ts', '!src/**/*.d.ts'],
    bundle: false,
    platform: 'neutral',
  },
  ...nodeBuilds(manifest.name, nodeEntries).map((build) => ({
    ...common,
    ...build,
    outDir: 'dist/node',
    platform: 'node',
    // Less text compiles sooner. Names stay for stack traces, and lines stay short as Node prints the one that throws.
    minifyWhitespace: true,
    minifySyntax: true,
    esbuildOptions: (options) => Object.assign(options, { lineLimit: 120 }),
  })),
];
