#include "tuned/quick_matcher.hpp"

#include <vector>

#include "tuned/greedy_matching.hpp"

namespace konig {
namespace {

// Alternating trees that grow breadth-first from all free vertices at once. When trees from
// opposite sides touch, the path through them is flipped and both end; the living trees take over
// their vertices. A round is over when no tree can grow.
//
// Growing from both sides finds a path in a random graph after about sqrt(V) steps instead of V,
// but needs the edges listed by right vertex. That list is made only once growing from the left
// alone has cost about as much as making it would.
//
// The right vertices are numbered after the left ones.
class Forest {
 public:
  Forest(const Adjacency& graph, PartialMatching start, Job& job)
      : graph_(graph),
        rows_(graph.rows()),
        job_(job),
        n_(rows_.size),
        nodes_(2 * size_t{n_}, Node{kNone, 0}),
        parent_(n_),
        taken_(std::move(start.taken)),
        free_(std::move(start.unmatched)) {
    for (Id u = 0, skipped = 0; u < n_; ++u) {
      job.tick(u);
      if (skipped < free_.size() && free_[skipped] == u) {
        ++skipped;
        continue;
      }
      const Id v = n_ + (rows_[u][0] & rows_.mask);
      nodes_[u].mate = v;
      nodes_[v].mate = u;
    }
    for (Id v = 0; v < n_; ++v) {
      if (!taken_[v]) free_.push_back(n_ + v);
    }
  }

  bool complete(size_t budget) {
    const size_t edges = size_t{n_} * rows_.degree;
    if (!graph_.two_sided()) {
      search(std::min(budget, rows_.degree < kDense ? edges / 16 : 2 * edges));
      if (!free_.empty() && work_ < budget) graph_.list_right(job_);
    }
    search(budget);
    return free_.empty();
  }

  size_t work() const { return work_; }

  void move_mates_to_front() {
    job_.sweep(n_, [rows = rows_, nodes = nodes_.data()](size_t begin, size_t end) {
      for (size_t u = begin; u < end; ++u) {
        Id* edge = rows[u];
        while ((*edge & rows.mask) != nodes[u].mate - rows.size) ++edge;
        std::swap(*rows[u], *edge);
      }
    });
  }

 private:
  // Trees are numbered afresh each round, so that old marks need no clearing.
  struct Node {
    Id mate, tree;
  };
  enum class Tree : uint8_t { kFromLeft, kFromRight, kEnded };

  using Neighbours = Adjacency::Neighbours;

  Tree side_of(Id x) const { return x < n_ ? Tree::kFromLeft : Tree::kFromRight; }

  // Runs rounds until the matching is perfect or the work reaches `limit`. The graph is regular, so
  // an augmenting path exists and every whole round finds one.
  void search(size_t limit) {
    std::vector<Id> level;
    level.reserve(n_);  // Growing would leave freed blocks behind, and unused room costs nothing.
    frontier_.reserve(n_);
    while (!free_.empty() && work_ < limit) {
      const auto first_tree = std::ssize(trees_);
      for (const Id root : free_) {
        nodes_[root].tree = static_cast<Id>(trees_.size());
        trees_.push_back(side_of(root));
        if (root < n_ || graph_.two_sided()) frontier_.push_back(root);
      }
      work_ += free_.size();
      while (!frontier_.empty() && work_ < limit) {
        level.swap(frontier_);
        frontier_.clear();
        grow_level(level);
      }
      frontier_.clear();
      std::fill(trees_.begin() + first_tree, trees_.end(), Tree::kEnded);
      std::erase_if(free_, [&](Id x) { return nodes_[x].mate != kNone; });
    }
  }

  void grow_level(const std::vector<Id>& level) {
    constexpr size_t kAhead = 4;
    const bool look_ahead = rows_.degree >= kDense && !graph_.two_sided();
    for (size_t i = 0; i < level.size(); ++i) {
      if (i + 2 * kAhead < level.size()) {
        prefetch(&nodes_[level[i + 2 * kAhead]]);
        prefetch(graph_.of(level[i + 2 * kAhead]).edges);
        const Neighbours soon = graph_.of(level[i + kAhead]);
        for (Id k = 0; k < std::min(rows_.degree, kDense); ++k) prefetch(&nodes_[soon[k]]);
      }
      grow(level[i], look_ahead);
      if (work_ - reported_ >= Job::kChunk) {
        reported_ = work_;
        job_.advance(0);
      }
    }
  }

  void grow(Id x, bool look_ahead) {
    const Id tree = nodes_[x].tree;
    const Tree side = side_of(x);
    if (trees_[tree] != side) return;  // Its tree has ended since it joined the frontier.
    const Neighbours around = graph_.of(x);
    for (Id k = 0, degree = rows_.degree; k < degree; ++k) {
      ++work_;
      const Id y = around[k];
      const auto [mate, other_tree] = nodes_[y];
      const Tree other = trees_[other_tree];
      if (other == side) continue;
      if (other != Tree::kEnded) return join(x, y);
      nodes_[y].tree = nodes_[mate].tree = tree;
      parent_[std::min(y, mate)] = x;
      if (look_ahead && finish_at(mate)) return;
      prefetch(graph_.of(mate).edges);
      frontier_.push_back(mate);
    }
  }

  // Looking along a row for a free vertex is far cheaper than taking its vertices into the tree.
  bool finish_at(Id u) {
    const Id *row = rows_[u], *end = row + rows_.degree;
    const Id* edge = std::find_if(
        row, end, [taken = taken_.data(), mask = rows_.mask](Id e) { return !taken[e & mask]; });
    work_ += edge - row;
    if (edge != end) join(u, n_ + (*edge & rows_.mask));
    return edge != end;
  }

  void join(Id x, Id y) {
    trees_[nodes_[x].tree] = trees_[nodes_[y].tree] = Tree::kEnded;
    if (y >= n_) taken_[y - n_] = true;
    rematch(x, y);
    rematch(y, x);
  }

  // Gives x a new mate, and moves each vertex on the way to its root along by one.
  void rematch(Id x, Id mate) {
    for (Id old = 0; (old = std::exchange(nodes_[x].mate, mate)) != kNone; mate = old) {
      x = nodes_[old].mate = parent_[std::min(x, old)];
    }
  }

  Adjacency graph_;
  Rows rows_;
  Job& job_;
  Id n_;
  Buffer<Node> nodes_;
  Buffer<Id> parent_;   // By a matched pair's left vertex: where a tree reached the pair from.
  Buffer<bool> taken_;  // Whether a right vertex is matched, until the search is two-sided.
  std::vector<Tree> trees_{Tree::kEnded};
  std::vector<Id> free_, frontier_;
  size_t work_ = 0, reported_ = 0;
};

}  // namespace

std::optional<size_t> peel_quickly(const Rows& rows, size_t budget, Id* scratch, Job& job) {
  Adjacency graph(rows, scratch);
  PartialMatching start = match_greedily(graph, job);
  const size_t work = start.work;
  if (start.unmatched.empty()) return work;
  Forest forest(graph, std::move(start), job);
  if (!forest.complete(budget)) return std::nullopt;
  forest.move_mates_to_front();
  return work + forest.work();
}

}  // namespace konig
