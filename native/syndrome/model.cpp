#include "syndrome/model.hpp"

#include <bit>
#include <numeric>

namespace konig::syndrome {
namespace {

constexpr uint64_t kClauseWork = 100;

// Breadth first from a random vertex, so that a lattice is filled as one crystal with no seams.
Ids gates_outwards(const Code& code, Random& random) {
  Ids roots(code.vertices()), queue, gates;
  std::iota(roots.begin(), roots.end(), 0);
  random.shuffle<Id>(roots);
  std::vector<bool> reached(code.vertices());
  for (size_t next = 0; const Id root : roots) {
    if (!reached[root]) reached[root] = true, queue.push_back(root);
    for (; next < queue.size(); ++next) {
      for (const Id gate : code.at(queue[next])) {
        gates.push_back(gate);
        const Id to = code.across(gate, queue[next]);
        if (!reached[to]) reached[to] = true, queue.push_back(to);
      }
    }
  }
  return gates;
}

}  // namespace

Model::Model(const Rules& rules, Id depth, std::span<const Id> hint, uint64_t seed, Budget& budget)
    : rules_(rules), depth_(depth) {
  if (depth == 0 || depth > (uint64_t{1} << 27) / (rules.size() + 1)) {
    throw std::invalid_argument("the depth is out of range");
  }
  if (!hint.empty() && hint.size() != rules.roles.size()) {
    throw std::invalid_argument("each gate needs one step");
  }
  Random random(seed);
  add_classes(hint, random, budget);
  for (const auto& [roles, steps] : rules.cliques)
    add_clique(roles, std::min(steps, depth), budget);
  Ids comparisons(rules.comparisons.size());
  for (const auto& [roles, number] : rules.comparisons) {
    comparisons[number] = earlier(roles.first, roles.second, budget);
  }
  for (auto [terms, odd] : rules.parities) {
    for (Id& term : terms) term = comparisons[term];
    budget.spend(4 * kClauseWork * terms.size());
    add_parity(std::move(terms), odd);
  }
}

Literal Model::at(Id role, Id step) const {
  return at_[role / 2 * depth_ + (role % 2 == 1 ? depth_ - 1 - step : step)];
}

Literal Model::before(Id role, Id step) const {
  if (step == 0 || step == depth_) return step == 0 ? Sat::kFalse : Sat::kTrue;
  return before_[role / 2 * depth_ + (role % 2 == 1 ? depth_ - step : step)] ^ role % 2;
}

void Model::add_classes(std::span<const Id> hint, Random& random, Budget& budget) {
  at_.assign(size_t{rules_.classes} * depth_, kNone);
  before_ = at_;
  Ids order(depth_);
  std::iota(order.begin(), order.end(), 0);
  budget.spend(30 * uint64_t{rules_.code.gates()});
  for (const Id gate : gates_outwards(rules_.code, random)) {
    const Id role = rules_.roles[gate], first = role / 2 * depth_;
    if (at_[first] != kNone) continue;
    // The class takes the first step in this order that is still open.
    random.shuffle<Id>(order);
    if (!hint.empty()) {
      const auto wanted = std::ranges::find(order, role % 2 ? depth_ - 1 - hint[gate] : hint[gate]);
      if (wanted != order.end()) std::swap(order[0], *wanted);
    }
    for (const Id step : order) at_[first + step] = sat_.variable(true);
    for (Id step = 1; step < depth_; ++step) before_[first + step] = sat_.variable();
    for (Id step = 0; step < depth_; ++step) {
      const Literal now = at(role, step), past = before(role, step), by = before(role, step + 1);
      sat_.add({past ^ 1, by});
      sat_.add({now ^ 1, by});
      sat_.add({now ^ 1, past ^ 1});
      sat_.add({now, past, by ^ 1});
    }
    budget.spend(6 * kClauseWork * depth_);
  }
}

void Model::add_clique(const Ids& roles, Id steps, Budget& budget) {
  for (const Id role : roles) sat_.add({before(role, steps)});
  for (Id step = 0; step < steps; ++step) {
    Ids here;
    for (const Id role : roles) {
      for (const Literal taken : here) sat_.add({taken ^ 1, at(role, step) ^ 1});
      here.push_back(at(role, step));
    }
    // The other clauses imply that a full vertex uses every step, but are slow to show it.
    if (roles.size() == steps) sat_.add(here);
    budget.spend(kClauseWork * roles.size() * roles.size() / 2);
  }
}

void Model::add_parity(Ids terms, bool odd) {
  while (terms.size() > 4) {  // A new variable stands for the sum of three.
    const Literal sum = sat_.variable();
    add_parity({terms.end()[-3], terms.end()[-2], terms.end()[-1], sum}, false);
    terms.resize(terms.size() - 3);
    terms.push_back(sum);
  }
  for (Id values = 0; values < 1U << terms.size(); ++values) {
    if ((std::popcount(values) % 2 == 1) == odd) continue;
    Ids clause = terms;
    for (size_t i = 0; i < terms.size(); ++i) clause[i] ^= values >> i & 1;
    sat_.add(clause);
  }
}

// For the roles of two gates on one qubit.
Literal Model::earlier(Id a, Id b, Budget& budget) {
  const bool negated = put_in_order(a, b);
  const auto [place, is_new] = earlier_.try_emplace({a, b});
  if (is_new) place->second = sat_.variable();
  for (Id step = 0; is_new && step < depth_; ++step) {
    sat_.add({place->second ^ 1, before(b, step + 1) ^ 1, before(a, step)});
    sat_.add({place->second, before(a, step + 1) ^ 1, before(b, step)});
  }
  budget.spend(is_new ? 2 * kClauseWork * depth_ : 20);
  return place->second ^ Id{negated};
}

// A literal that holds if some moment parts the hook's gates from the rest of its check.
Literal Model::has(const Hook& hook, Budget& budget) {
  const Code& code = rules_.code;
  std::array<Ids, 2> parts;
  for (const Id gate : code.at(code.check(hook[0]))) {
    parts[std::ranges::binary_search(hook, gate)].push_back(rules_.roles[gate]);
  }
  for (Ids& part : parts) std::ranges::sort(part);
  std::ranges::sort(parts);
  budget.spend(4 * kClauseWork);
  const auto [place, is_new] = hooks_.try_emplace({parts[0], parts[1]});
  if (!is_new) return place->second;
  const Literal present = place->second = sat_.variable();
  for (const Id early : {0, 1}) {
    for (Id step = parts[early].size(); step + parts[1 - early].size() <= depth_; ++step) {
      Ids clause{present};
      for (const Id role : parts[early]) clause.push_back(before(role, step) ^ 1);
      for (const Id role : parts[1 - early]) clause.push_back(before(role, step));
      budget.spend(kClauseWork * clause.size() / 2);
      sat_.add(clause);
    }
  }
  return present;
}

void Model::avoid(const Faults& faults, Goal goal, Budget& budget) {
  if (&faults.code() != &rules_.code) throw std::invalid_argument("the codes differ");
  Ids literals(faults.hooks(), kNone);
  const auto lacks = [&](Id hook) {
    if (literals[hook] == kNone) literals[hook] = has(faults.hook(hook), budget);
    return literals[hook] ^ 1;
  };
  const auto require = [&](Ids clause) {
    std::ranges::sort(clause);
    budget.spend(kClauseWork + 20 * clause.size());
    if (avoided_.insert(clause).second) sat_.add(clause);
  };
  budget.spend(literals.size() / 4 + 5 * (faults.sets().size() - sets_seen_[faults.kind()]));
  for (size_t& seen = sets_seen_[faults.kind()]; seen < faults.sets().size(); ++seen) {
    const FaultSet& set = faults.sets()[seen];
    if (set.weight >= (set.is_timed ? goal.timed : goal.untimed)) continue;
    Ids clause;
    if (set.is_timed) {
      for (const Id hook : set.hooks) clause.push_back(lacks(hook));
      for (const auto& [a, b] : set.orders) {
        clause.push_back(earlier(rules_.roles[b], rules_.roles[a], budget));
      }
      require(std::move(clause));
      continue;
    }
    // A set that is well below the goal stays below it when single faults replace some hooks. So
    // the hooks are cut into runs, each just enough to do harm, and no run may be there in full.
    Id unhooked = set.weight;
    for (const Id hook : set.hooks) unhooked += faults.saving(hook);
    if (unhooked < goal.untimed) return sat_.add({Sat::kFalse});
    for (Id weight = unhooked; const Id hook : set.hooks) {
      clause.push_back(lacks(hook));
      weight -= faults.saving(hook);
      if (weight >= goal.untimed) continue;
      require(std::exchange(clause, {}));
      weight = unhooked;
    }
  }
}

Ids Model::steps() const {
  Ids steps;
  for (const Id role : rules_.roles) {
    Id step = 0;
    while (step + 1 < depth_ && !sat_.holds(at(role, step))) ++step;
    steps.push_back(step);
  }
  return steps;
}

}  // namespace konig::syndrome
