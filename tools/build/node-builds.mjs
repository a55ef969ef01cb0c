// The bundling of the Node build. Node spends about a millisecond on each file, so an import should load few.
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { nodeTwin } from './node-twin.mjs';

const source = resolve('src');
const index = resolve('src/index.ts');
const sourceOf = (path, folder) => nodeTwin(path, folder) ?? resolve(folder, path.replace(/\.js$/, '.ts'));

/** Takes `x.node.ts` in place of `x.ts`. */
const nodeTwins = {
  name: 'node-twins',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const twin = nodeTwin(path, resolveDir);
      return twin && { path: twin };
    });
  },
};

/** Entries that do without their package's main one. */
const LIGHT_ENTRIES = /(time.src.precession|fits.src.header.index|image.src.ccd.fits-calls)\.ts$/;

/** Small sets of pure functions, which take Node longer to find than to compile, and so are copied into their users. */
const COPIED_SOURCES = {
  '@astro/core/linalg': 'core/src/linalg/index.ts',
  '@astro/core/rotation': 'core/src/rotation.ts',
  '@astro/core/series': 'core/src/series/index.ts',
  '@astro/core/trig': 'core/src/trig.ts',
  '@astro/core/wasm': 'core/src/wasm.ts',
  '@astro/optimize/scalar': 'optimize/src/scalar/index.ts',
  '@astro/time/precession': 'time/src/precession.ts',
};

/** All that is bundled although it is a dependency. fft.js is CommonJS, which Node scans slowly for its exports. */
const COPIED = [...Object.keys(COPIED_SOURCES), 'fft.js'].map((name) => new RegExp(`^${name}$`));

const copySources = {
  name: 'copy-sources',
  setup(build) {
    build.onResolve({ filter: /^@astro\// }, ({ path }) => {
      const file = COPIED_SOURCES[path];
      return file && { path: resolve('..', file), sideEffects: false };
    });
  },
};

/**
 * esbuild makes a chunk for each set of entries that share code. Here entries and targets of import() also reach the
 * module that `anchorOf` gives for them, so all that this module needs is one chunk.
 */
const shareOneChunk = (anchorOf) => ({
  name: 'share-one-chunk',
  setup(build) {
    build.onResolve({ filter: /\.[jt]s$/ }, ({ path, resolveDir, kind, namespace }) => {
      if (namespace === 'entry') return { path, sideEffects: true };
      if (kind !== 'entry-point' && !(kind === 'dynamic-import' && path.startsWith('.'))) return undefined;
      const target = sourceOf(path, resolveDir);
      const anchor = anchorOf(target);
      const isProgram = readFileSync(target, 'utf8').startsWith('#!');
      if (!anchor || anchor === target || isProgram || LIGHT_ENTRIES.test(target)) return undefined;
      return { path: relative(source, target), namespace: 'entry' };
    });
    build.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => {
      const target = resolve(source, path);
      return {
        contents: `import ${JSON.stringify(anchorOf(target))}; export * from ${JSON.stringify(target)};`,
      };
    });
  },
});

/** Takes the modules that a package's main entry exports from that entry, so that it can be one file. */
const shareThroughMain = (name) => ({
  name: `share-through-${name}`,
  setup(build) {
    const folder = resolve('..', name, 'src');
    const main = resolve(folder, 'index.ts');
    const exported = [...readFileSync(main, 'utf8').matchAll(/from '(.+)'/g)].map(([, path]) =>
      sourceOf(path, folder),
    );
    build.onResolve({ filter: /^\./ }, ({ path, resolveDir, importer }) => {
      const inside = !importer || importer === main || exported.includes(importer);
      return !inside && exported.includes(sourceOf(path, resolveDir))
        ? { path: `@astro/${name}`, external: true }
        : undefined;
    });
  },
});

/** How to bundle the entries of a package: a list of builds, each with its entries and tsup options. */
export function nodeBuilds(packageName, entries) {
  const build = (names, splitting, ...plugins) => ({
    entry: Object.fromEntries(names.map((name) => [name, `src/${name}.ts`])),
    splitting,
    noExternal: COPIED,
    esbuildPlugins: [...plugins, copySources, shareThroughMain('core'), nodeTwins],
  });
  const io = resolve('src/io');
  switch (packageName) {
    case '@astro/core':
      return [
        build(
          entries,
          true,
          shareOneChunk((target) => target.startsWith(io) && resolve(io, 'index.ts')),
        ),
      ];
    case '@astro/units':
      return [
        build(['index'], false),
        build(
          entries.filter((name) => name !== 'index'),
          false,
          shareThroughMain('units'),
        ),
      ];
    // Its entries share only pure functions.
    case '@astro/optimize':
      return [build(entries, false)];
    default:
      return [
        build(
          entries,
          true,
          shareOneChunk(() => index),
        ),
      ];
  }
}
