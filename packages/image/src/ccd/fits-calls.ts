// Loaded on the first read or write. Naming the functions here lets a bundler drop the rest of @astro/fits.
export { binTableHdu, encodeFits, imageHdu, openFits, writeFits } from '@astro/fits';
