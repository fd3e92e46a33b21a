#include "general/general.hpp"

#include "bindings/bindings.hpp"

namespace konig::bindings {

void bind_general(nb::module_& module) {
  nb::class_<Multigraph>(module, "Multigraph")
      .def_prop_ro("colors_needed", &Multigraph::colors_needed)
      .def_prop_ro("multiplicity", &Multigraph::multiplicity);
  module.def(
      "make_multigraph",
      [](const Ends& first, const Ends& second) {
        return run([&](Job& job) { return Multigraph(first, second, job); });
      },
      nb::keep_alive<0, 1>(), nb::keep_alive<0, 2>());
  module.def(
      "color_general", [](const Multigraph& graph, const Input<int32_t>& start, size_t patience) {
        return to_numpy(
            run([&](Job& job) { return color_general(graph, view_ids(start), patience, job); }));
      });
}

}  // namespace konig::bindings
