#include "decompose/decompose.hpp"

#include "bindings/bindings.hpp"

namespace konig::bindings {

void bind_decompose(nb::module_& module) {
  module.def("decompose", [](const Graph& graph, const Input<Weight>& weights, Weight tolerance,
                             size_t max_terms, uint64_t effort, uint64_t seed) {
    const DecomposeOptions options{tolerance, max_terms, effort, seed};
    const auto [terms, leftover] =
        run([&](Job& job) { return decompose(graph, view(weights), options, job); });
    return nb::make_tuple(to_numpy(Buffer<Weight>::copy_of(terms.weights)),
                          to_numpy(Buffer<int64_t>::copy_of(terms.starts)),
                          to_numpy(Buffer<Id>::copy_of(terms.edges)),
                          to_numpy(Buffer<Weight>::copy_of(leftover)));
  });
  module.def("decompose_with_delay", [](const Graph& graph, const Input<Weight>& weights,
                                        double delay, uint64_t effort, uint64_t seed) {
    const DecomposeOptions options{0, SIZE_MAX, effort, seed};
    const Terms terms = run(
        [&](Job& job) { return decompose_with_delay(graph, view(weights), delay, options, job); });
    return nb::make_tuple(to_numpy(Buffer<Weight>::copy_of(terms.weights)),
                          to_numpy(Buffer<int64_t>::copy_of(terms.starts)),
                          to_numpy(Buffer<Id>::copy_of(terms.edges)));
  });
}

}  // namespace konig::bindings
