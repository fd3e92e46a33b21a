#include "graph/graph.hpp"

#include <nanobind/stl/shared_ptr.h>

#include "bindings/bindings.hpp"
#include "graph/sides.hpp"

namespace konig::bindings {
namespace {

template <class Int>
Ends make_ends(const Input<Int>& values, Int base, size_t vertices) {
  return run([&](Job&) { return checked_ends(view(values), base, vertices); });
}

Side to_side(int side) { return side == 0 ? kLeft : kRight; }

// NumPy cannot make this view writable, and it keeps the owner alive.
Output<const int32_t> read_only(const Id* ids, size_t size, nb::handle owner) {
  return {reinterpret_cast<const int32_t*>(ids), {size}, owner};
}

}  // namespace

void bind_graph(nb::module_& module) {
  nb::class_<Ends>(module, "Ends")
      .def_ro("vertices", &Ends::vertices)
      .def("array", [](const Ends& ends) {
        return read_only(ends.of_edge.data(), ends.of_edge.size(), nb::find(ends));
      });
  module.def("make_ends", make_ends<int32_t>, nb::arg().noconvert(), nb::arg(), nb::arg());
  module.def("make_ends", make_ends<int64_t>, nb::arg().noconvert(), nb::arg(), nb::arg());

  nb::class_<Graph>(module, "Graph")
      .def_prop_ro("edges", &Graph::edges)
      .def_prop_ro("vertices", &Graph::all_vertices)
      .def_prop_ro("max_degree", &Graph::max_degree)
      .def("witness", [](const Graph& graph) { return std::pair<int, Id>(graph.witness()); })
      .def("ends",
           [](const Graph& graph, int side) {
             return read_only(graph.ends(to_side(side)), graph.edges(), nb::find(graph));
           })
      .def("degrees", [](const Graph& graph, int side) {
        const std::span<const Id> degrees = graph.degrees(to_side(side));
        return read_only(degrees.data(), degrees.size(), nb::find(graph));
      });
  module.def("make_graph", [](const std::shared_ptr<const Ends>& left,
                              const std::shared_ptr<const Ends>& right, unsigned threads) {
    if (!left || !right) throw nb::type_error("both sides are needed");
    return run([&](Job& job) { return Graph(left, right, job); }, threads);
  });

  module.def("edge_subgraph", [](const Graph& graph, const Input<int32_t>& edges) {
    return run([&](Job& job) { return edge_subgraph(graph, view_ids(edges), job); });
  });
  module.def("ranks", [](const Graph& graph, int side) {
    return to_numpy(run([&](Job& job) { return ranks(graph, to_side(side), job); }));
  });
  module.def("shuffled", [](const Graph& graph, uint64_t seed) {
    auto [result, order] = run([&](Job& job) { return shuffled(graph, seed, job); });
    return std::pair(std::move(result), to_numpy(std::move(order)));
  });
  module.def("find_sides", [](const Ends& first, const Ends& second) {
    Sides sides = run([&](Job& job) { return find_sides(first, second, job); });
    return std::pair(to_numpy(std::move(sides.of_vertex)),
                     to_numpy(Buffer<Id>::copy_of(sides.odd_cycle)));
  });
}

}  // namespace konig::bindings
