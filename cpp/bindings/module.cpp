#include "bindings/bindings.hpp"

NB_MODULE(_native, module) {
  // A search that is still running in a daemon thread at exit is no leak.
  nanobind::set_leak_warnings(false);
  shopsat::bind_model(module);
  shopsat::bind_bounds(module);
  shopsat::bind_certificates(module);
  shopsat::bind_searches(module);
  shopsat::bind_lazy(module);
  shopsat::bind_local(module);
  shopsat::bind_papers(module);
  shopsat::bind_proofs(module);
}
