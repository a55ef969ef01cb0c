// Prints the milliseconds that it takes to import the module named on the command line.
const start = performance.now();
await import(process.argv[2]);
const elapsed = performance.now() - start;
console.log(elapsed);
