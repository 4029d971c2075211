// Linked into programs under ASan. Once a driver is unloaded, LeakSanitizer can neither name its allocations
// nor see the globals that hold them.
extern "C" int dlclose(void* /*library*/) {
  return 0;
}
