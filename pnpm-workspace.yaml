packages:
  - packages/*
  - examples/*
  - tools

# The root manifest has no dependencies, because npm reads it for `npm install git+…` and does not know
# `catalog:`. The tools are declared in tools/package.json and hoisted to the root instead.
publicHoistPattern:
  - "@biomejs/biome"
  - "@changesets/cli"
  - "@types/node"
  - tsup
  - turbo
  - typescript
  - vitest

# esbuild's binary comes as an optional dependency; its install script only checks it.
ignoredBuiltDependencies:
  - esbuild

updateNotifier: false

catalog:
  "@biomejs/biome": ~2.6.0
  "@changesets/cli": ~2.31.0
  "@types/node": ^20.19.0
  esbuild: ^0.27.0
  terser: ^5.51.4
  tsup: ~8.5.0
  turbo: ~2.11.0
  typescript: ~5.9.0
  vitest: ~4.1.0
  commander: ^14.0.0
  "@arethetypeswrong/cli": ^0.18.5
  "@observablehq/plot": ^0.6.19
  "apache-arrow": ^21.2.0
  "assemblyscript": ^0.28.20
  "fast-check": ^4.3.0
  "fast-xml-parser": ^5.12.1
  "fflate": ^0.8.4
  "fft.js": ^4.0.4
  "h5wasm": ^0.10.3
  "highs": ^1.15.4
  "hyparquet": ^1.33.0
  "hyparquet-compressors": ^1.1.2
  "hyparquet-writer": ^0.17.0
  "linkedom": ^0.18.15
  "playwright-core": ^1.66.1
  "publint": ^0.3.25
  "typedoc": ^0.28.20
  "vite": ^8.4.4
  "yaml": ^2.9.1
  fitsjs: ^0.6.6
  udsv: ^0.7.3
  papaparse: ^5.7.2
  js-quantities: ^1.8.0
  ml-levenberg-marquardt: ^5.1.0
