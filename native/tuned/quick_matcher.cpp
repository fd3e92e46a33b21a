#include "tuned/quick_matcher.hpp"

#include <vector>

namespace konig {
namespace {

// A greedy start, then alternating trees that grow breadth-first from all free vertices at once.
// When trees from opposite sides touch, the path through them is flipped and both die; the living
// trees take over their vertices. A round ends when no tree can grow.
//
// Growing from both sides finds a path in a random graph after about sqrt(V) steps instead of V,
// but needs the edges listed by right vertex. That list is made only once growing from the left
// alone has cost about as much as making it would.
//
// The right vertices are numbered after the left ones.
class QuickMatcher {
 public:
  QuickMatcher(const Rows& rows, Job& job)
      : rows_(rows),
        job_(job),
        n_(rows.size),
        degree_(rows.degree - rows.peeled),
        nodes_(2 * size_t{n_}, Node{kNone, kDead}) {}

  std::optional<Buffer<Id>> run(size_t budget) {
    match_greedily();
    search(std::min(budget, size_t{n_} * degree_));
    if (!free_.empty() && work_ < budget) {
      list_edges_by_right_vertex();
      search(budget);
    }
    if (!free_.empty()) return std::nullopt;
    Buffer<Id> mates = parent_.size() == n_ ? std::move(parent_) : Buffer<Id>(n_);
    for (Id u = 0; u < n_; ++u) mates[u] = nodes_[u].mate - n_;
    return mates;
  }

 private:
  // Trees are numbered afresh each round, so that old marks need no clearing.
  struct Node {
    Id mate, tree;
  };
  enum class Tree : uint8_t { kFromLeft, kFromRight, kEnded };
  static constexpr Id kDead = 0;

  // Of the next few neighbours, takes the lowest that is free. Where the numbering follows the
  // shape of the graph, as in a banded matrix, that leaves few holes behind.
  void match_greedily() {
    constexpr Id kWindow = 8;
    Buffer<uint8_t> taken(n_, 0);
    job_.sweep(n_, [&, shift = rows_.shift](size_t begin, size_t end) {
      for (auto u = static_cast<Id>(begin); u < end; ++u) {
        const Id* row = rows_.unpeeled(u).data();
        if (u + 8 < end) prefetch(rows_.unpeeled(u + 8).data());
        Id best = kNone;
        for (Id from = 0; from < degree_ && best == kNone; from += kWindow) {
          for (Id k = from; k < std::min(degree_, from + kWindow); ++k) {
            const Id v = row[k] >> shift;
            best = std::min(best, v | (Id{0} - taken[v]));
          }
        }
        if (best == kNone) {
          free_.push_back(u);
          continue;
        }
        taken[best] = 1;
        nodes_[u].mate = n_ + best;
        nodes_[n_ + best].mate = u;
      }
    });
    if (free_.empty()) return;
    for (Id v = 0; v < n_; ++v) {
      if (taken[v] == 0) free_.push_back(n_ + v);
    }
    parent_ = Buffer<Id>(n_);
  }

  void list_edges_by_right_vertex() {
    by_right_ = Buffer<Id>(size_t{n_} * degree_);
    Id* cursor = parent_.data();  // No tree is alive between two searches.
    for (Id v = 0; v < n_; ++v) cursor[v] = v * degree_;
    job_.sweep(n_, [&, shift = rows_.shift](size_t begin, size_t end) {
      for (auto u = static_cast<Id>(begin); u < end; ++u) {
        if (u + 16 < end) {
          for (const Id edge : rows_.unpeeled(u + 16)) prefetch(cursor + (edge >> shift));
          for (const Id edge : rows_.unpeeled(u + 8)) prefetch(&by_right_[cursor[edge >> shift]]);
        }
        for (const Id edge : rows_.unpeeled(u)) by_right_[cursor[edge >> shift]++] = u;
      }
    });
  }

  // Runs rounds until the matching is perfect or the work reaches `limit`. The graph is regular, so
  // an augmenting path exists and every whole round finds one.
  void search(size_t limit) {
    std::vector<Id> level;
    while (!free_.empty() && work_ < limit) {
      const size_t first_tree = trees_.size();
      for (const Id root : free_) {
        nodes_[root].tree = static_cast<Id>(trees_.size());
        trees_.push_back(side_of(root));
        if (root < n_ || by_right_.size() > 0) frontier_.push_back(root);
      }
      work_ += free_.size();
      while (!frontier_.empty() && work_ < limit) {
        level.swap(frontier_);
        frontier_.clear();
        grow_level(level);
      }
      frontier_.clear();
      std::fill(trees_.begin() + static_cast<ptrdiff_t>(first_tree), trees_.end(), Tree::kEnded);
      std::erase_if(free_, [&](Id x) { return nodes_[x].mate != kNone; });
    }
  }

  void grow_level(const std::vector<Id>& level) {
    constexpr size_t kAhead = 6;
    const bool far_apart = n_ > (1U << 14) && degree_ <= 16;
    for (size_t i = 0; i < level.size(); ++i) {
      if (i + 2 * kAhead < level.size()) {
        prefetch(&nodes_[level[i + 2 * kAhead]]);
        prefetch(neighbours(level[i + 2 * kAhead]).edges);
        const Neighbours soon = neighbours(level[i + kAhead]);
        for (Id k = 0; far_apart && k < degree_; ++k) prefetch(&nodes_[soon[k]]);
      }
      job_.tick(steps_++);
      grow(level[i]);
    }
  }

  void grow(Id x) {
    const Id tree = nodes_[x].tree;
    const Tree side = side_of(x);
    if (trees_[tree] != side) return;  // Its tree has died since it joined the frontier.
    const Neighbours around = neighbours(x);
    for (Id k = 0; k < degree_; ++k) {
      const Id y = around[k];
      const auto [mate, other_tree] = nodes_[y];
      const Tree other = trees_[other_tree];
      if (other == Tree::kEnded) {
        nodes_[y].tree = nodes_[mate].tree = tree;
        parent_[std::min(y, mate)] = x;
        frontier_.push_back(mate);
      } else if (other != side) {
        trees_[tree] = trees_[other_tree] = Tree::kEnded;
        rematch(x, y);
        rematch(y, x);
        work_ += k + 1;
        return;
      }
    }
    work_ += degree_;
  }

  // Gives x a new mate, and moves each vertex on the way to its root along by one.
  void rematch(Id x, Id mate) {
    for (Id old = 0; (old = std::exchange(nodes_[x].mate, mate)) != kNone; mate = old) {
      x = nodes_[old].mate = parent_[std::min(x, old)];
    }
  }

  struct Neighbours {
    Id operator[](Id k) const { return (edges[k] >> shift) + offset; }
    const Id* edges;
    Id shift, offset;
  };

  Neighbours neighbours(Id x) const {
    if (x < n_) return {rows_.unpeeled(x).data(), rows_.shift, n_};
    return {by_right_.data() + size_t{x - n_} * degree_, 0, 0};
  }

  Tree side_of(Id x) const { return x < n_ ? Tree::kFromLeft : Tree::kFromRight; }

  const Rows& rows_;
  Job& job_;
  Id n_, degree_;
  Buffer<Node> nodes_;
  Buffer<Id> parent_;  // By a matched pair's left vertex: the vertex from which a tree reached it.
  Buffer<Id> by_right_;
  std::vector<Tree> trees_{Tree::kEnded};
  std::vector<Id> free_, frontier_;
  size_t work_ = 0, steps_ = 0;
};

}  // namespace

std::optional<Buffer<Id>> quick_matching(const Rows& rows, size_t budget, Job& job) {
  return QuickMatcher(rows, job).run(budget);
}

}  // namespace konig
