// Builds the package in the current folder twice. tsc adds the declarations.
//   dist/       a file per module and no `node:` import, so that bundlers drop whole unused modules
//   dist/node/  bundled into a few files, because Node pays for every file that it loads
import { readFileSync, rmSync } from 'node:fs';
import { minify } from 'terser';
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

/**
 * Less text compiles sooner. Functions and classes keep their names for stack traces, annotations stay for those who bundle for
 * Node, and lines stay short because Node prints the one that throws.
 */
const shorten = {
  name: 'shorten',
  renderChunk(code, { path }) {
    // esbuild writes a class as `var Name = class`, or as `var Name = class _Name` if it refers to itself.
    const classes = Array.from(code.matchAll(/^var (\w+) = class\b/gm), ([, name]) => name);
    const named = code.replace(/\b_(\w+)/g, (alias, name) => (classes.includes(name) ? ` ${name}` : alias));
    return minify(
      { [path]: named },
      {
        ...{ module: true, compress: false, keep_fnames: true, keep_classnames: true, sourceMap: true },
        mangle: { reserved: classes },
        format: { ascii_only: true, preserve_annotations: true, max_line_len: 120 },
      },
    );
  },
};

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
    plugins: [shorten],
  })),
];
