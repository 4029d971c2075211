// The page's WebAssembly module, which tools/build.js supplies.
declare module 'page-module' {
  const create: import('../src/core.js').ModuleFactory;
  export default create;
}

declare module 'page-module-bytes' {
  const bytes: Uint8Array;
  export default bytes;
}
