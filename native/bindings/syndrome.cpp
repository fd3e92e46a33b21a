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
auto within(uint64_t work, Kernel kernel, nb::handle progress = nb::none()) {
  return run(
      [&](Job& job) {
        Budget budget(work, job);
        auto answer = kernel(budget);
        return std::pair(std::move(answer), budget.spent());
      },
      1, progress);
}

// The faults of both kinds. They share nothing that changes, so each may have a thread.
struct BothFaults {
  // Calls `task(kind, budget)` for each kind, with `work` for each. Returns the work done.
  template <class Task>
  uint64_t for_each(uint64_t work, Task task, nb::handle progress = nb::none()) const {
    const auto both = [&](Job& job) {
      Budget x(work, job), z(work, job);
      job.both(work / 8, [&] { task(syndrome::kX, x); }, [&] { task(syndrome::kZ, z); });
      return x.spent() + z.spent();
    };
    return run(both, threads, progress);
  }

  unsigned threads;
  std::array<std::unique_ptr<syndrome::Faults>, 2> of;
};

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
  const auto progress_arg = nb::arg("progress") = nb::none();

  nb::class_<Code>(module, "Code")
      .def("__init__",
           [](Code* self, const Graph& graph, Id x_checks) {
             within(kUnlimited, [&](Budget& b) { return new (self) Code(graph, x_checks, b); });
           })
      .def(
          "anneal",
          [](const Code& code, const Input<int32_t>& array, Id bound, uint64_t seed, uint64_t work,
             nb::handle progress) {
            const auto kernel = [&](Budget& b) {
              return anneal(code, copy_of(array), bound, seed, b);
            };
            return with_array(within(work, kernel, progress));
          },
          nb::arg("steps"), nb::arg("bound"), nb::arg("seed"), nb::arg("work"), progress_arg);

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

  nb::class_<BothFaults>(module, "Faults")
      .def(
          "__init__",
          [](BothFaults* self, const Code& code, uint64_t seed, unsigned threads) {
            BothFaults both{threads, {}};
            both.for_each(kUnlimited, [&](Kind kind, Budget& b) {
              both.of[kind] = std::make_unique<Faults>(code, kind, 2 * seed + kind, b);
            });
            new (self) BothFaults(std::move(both));
          },
          nb::keep_alive<1, 2>())
      .def("logicals",
           [](const BothFaults& both) {
             return std::pair(both.of[kZ]->logicals(), both.of[kX]->logicals());
           })
      .def(
          "search",
          [](BothFaults& both, const Input<int32_t>& array, std::pair<Id, Id> goal, Id known,
             uint64_t work, nb::handle progress) {
            const Ids steps = copy_of(array);
            std::array<Lightest, 2> found;
            const auto task = [&](Kind kind, Budget& b) {
              found[kind] = both.of[kind]->search(steps, {goal.first, goal.second}, known, b);
            };
            const uint64_t spent = both.for_each(work, task, progress);
            const Kind kind = found[kZ].timed.weight < found[kX].timed.weight ? kZ : kX;
            const auto& [faults, times, weight] = found[kind].timed;
            const size_t untimed = std::min(found[kX].untimed.size(), found[kZ].untimed.size());
            return std::pair(
                std::tuple(untimed, weight, Id{kind}, array_of(faults), array_of(times)), spent);
          },
          nb::arg("steps"), nb::arg("goal"), nb::arg("known"), nb::arg("work"), progress_arg);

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
           [](Model& model, const BothFaults& both, std::pair<Id, Id> goal) {
             return run([&](Job& job) {
               Budget budget(kUnlimited, job);
               for (const auto& faults : both.of)
                 model.avoid(*faults, {goal.first, goal.second}, budget);
               return budget.spent();
             });
           })
      .def(
          "solve",
          [](Model& model, uint64_t work, nb::handle progress) {
            return within(work, [&](Budget& b) { return model.solve(b); }, progress);
          },
          nb::arg("work"), progress_arg)
      .def("steps", [](const Model& model) { return array_of(model.steps()); });
}

}  // namespace konig::bindings
