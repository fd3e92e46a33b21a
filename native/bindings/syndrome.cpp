// Each call that takes `work` stops soon after that much, and returns the work done with its
// answer. `Faults` and `Model` change as they search, so each belongs to one thread.
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "syndrome/anneal.hpp"
#include "syndrome/model.hpp"
#include "syndrome/ties.hpp"

namespace konig::bindings {
namespace {

using syndrome::Budget;
constexpr uint64_t kUnlimited = UINT64_MAX;

template <class Kernel>
auto within(uint64_t work, Kernel kernel) {
  return run([&](Job& job) {
    Budget budget(work, job);
    auto answer = kernel(budget);
    return std::pair(std::move(answer), budget.spent());
  });
}

// A copy, which no other thread can change.
syndrome::Ids copy_of(const Input<int32_t>& array) {
  const auto ids = view_ids(array);
  return {ids.begin(), ids.end()};
}

Output<int32_t> array_of(const syndrome::Ids& ids) {
  Buffer<Id> buffer(ids.size());
  std::ranges::copy(ids, buffer.data());
  return to_numpy(std::move(buffer));
}

auto with_array(const std::pair<syndrome::Ids, uint64_t>& answer) {
  return std::pair(array_of(answer.first), answer.second);
}

}  // namespace

void bind_syndrome(nb::module_& module) {
  using namespace syndrome;
  const auto kind_of = [](bool is_z) { return is_z ? kZ : kX; };

  nb::class_<Code>(module, "Code")
      .def("__init__",
           [](Code* self, const Graph& graph, Id x_checks) {
             within(kUnlimited, [&](Budget& b) { return new (self) Code(graph, x_checks, b); });
           })
      .def("anneal",
           [](const Code& code, const Input<int32_t>& steps, Id bound, uint64_t seed,
              uint64_t work) {
             return with_array(within(
                 work, [&](Budget& b) { return anneal(code, copy_of(steps), bound, seed, b); }));
           })
      .def("logical_operators", [=](const Code& code, bool is_z) {
        return within(kUnlimited,
                      [&](Budget& b) { return logical_operators(code, kind_of(is_z), b); })
            .first;
      });

  nb::class_<Symmetries>(module, "Symmetries")
      .def(
          "__init__",
          [](Symmetries* self, const Code& code, uint64_t seed, uint64_t work) {
            within(work, [&](Budget& b) { return new (self) Symmetries(code, seed, b); });
          },
          nb::keep_alive<1, 2>())
      .def("tie", [](const Symmetries& symmetries, Id generators, bool squares, uint64_t seed) {
        return with_array(within(kUnlimited, [&](Budget& b) {
          return tie_gates(symmetries, generators, squares, seed, b);
        }));
      });

  nb::class_<Rules>(module, "Rules")
      .def(
          "__init__",
          [](Rules* self, const Code& code, const Input<int32_t>& roles, bool apart) {
            within(kUnlimited,
                   [&](Budget& b) { return new (self) Rules(code, copy_of(roles), apart, b); });
          },
          nb::keep_alive<1, 2>())
      .def_ro("work", &Rules::work)
      .def_prop_ro("size", &Rules::size);

  nb::class_<Faults>(module, "Faults")
      .def(
          "__init__",
          [=](Faults* self, const Code& code, bool is_z, uint64_t seed) {
            within(kUnlimited,
                   [&](Budget& b) { return new (self) Faults(code, kind_of(is_z), seed, b); });
          },
          nb::keep_alive<1, 2>())
      .def("search", [](Faults& faults, const Input<int32_t>& steps, std::pair<Id, Id> goal,
                        Id known, uint64_t work) {
        const auto [found, spent] = within(work, [&](Budget& b) {
          return faults.search(copy_of(steps), {goal.first, goal.second}, known, b);
        });
        const auto& [timed, times, weight] = found.timed;
        return std::pair(std::tuple(found.untimed.size(), weight, array_of(timed), array_of(times)),
                         spent);
      });

  nb::enum_<Answer>(module, "Answer")
      .value("FOUND", Answer::kFound)
      .value("IMPOSSIBLE", Answer::kImpossible)
      .value("UNKNOWN", Answer::kUnknown);

  nb::class_<Model>(module, "Model")
      .def(
          "__init__",
          [](Model* self, const Rules& rules, Id depth, const Input<int32_t>& hint, uint64_t seed) {
            within(kUnlimited, [&](Budget& b) {
              return new (self) Model(rules, depth, copy_of(hint), seed, b);
            });
          },
          nb::keep_alive<1, 2>())
      .def("avoid",
           [](Model& model, const Faults& faults, std::pair<Id, Id> goal) {
             return within(kUnlimited,
                           [&](Budget& b) {
                             return model.avoid(faults, {goal.first, goal.second}, b), 0;
                           })
                 .second;
           })
      .def("solve",
           [](Model& model, uint64_t work) {
             return within(work, [&](Budget& b) { return model.solve(b); });
           })
      .def("steps", [](const Model& model) { return array_of(model.steps()); });
}

}  // namespace konig::bindings
