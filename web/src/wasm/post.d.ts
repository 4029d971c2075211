// Emscripten's loader, which the build puts here.
declare const create: import('../core.js').ModuleFactory;
export default create;
