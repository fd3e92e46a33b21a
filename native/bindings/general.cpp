#include "general/general.hpp"

#include "bindings/bindings.hpp"

namespace konig::bindings {

void bind_general(nb::module_& module) {
  nb::class_<Multigraph>(module, "Multigraph")
      .def_prop_ro("colors_needed", &Multigraph::colors_needed);
  module.def(
      "make_multigraph",
      [](const Ends& first, const Ends& second) {
        return run([&](Job& job) { return Multigraph(first, second, job); });
      },
      nb::keep_alive<0, 1>(), nb::keep_alive<0, 2>());
  module.def("color_general", [](const Multigraph& graph, size_t patience) {
    return to_numpy(run([&](Job& job) { return color_general(graph, patience, job); }));
  });
}

}  // namespace konig::bindings
