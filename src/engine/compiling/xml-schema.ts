// This library has a top-level await, which a bundler refuses for a plain script. So it has a file of its own in the
// package, which `browser` in package.json leaves out of the bundles that programs make of our library.
export * as libxml from 'libxml2-wasm';
