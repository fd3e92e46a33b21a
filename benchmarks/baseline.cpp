// The speed to beat: a bare, single-threaded bipartite edge colourer.
// It checks no input and its matcher has no worst-case bound, so it is a yardstick, not a product.
//
// Usage: baseline FILE, where FILE holds little-endian int32: L, R, E, E left ids, E right ids.
// Prints: CPU seconds from arrays in memory to a colour per edge, peak RSS in MB, ok or BAD.
#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <fstream>
#include <memory>
#include <string>
#include <vector>

using Ids = std::vector<int32_t>;
constexpr int32_t kNone = -1;

// One edge of a regular graph stored row by row: its left vertex is its index / degree.
struct Edge {
  int32_t right, id;
};

template <class T>
auto uninitialized(size_t count) {
  constexpr size_t kHugePage = 2 << 20;
  size_t bytes = count * sizeof(T) + 64;
  void* memory = nullptr;
  if (posix_memalign(&memory, bytes >= kHugePage ? kHugePage : 64, bytes)) std::abort();
  if (bytes >= kHugePage) madvise(memory, bytes, MADV_HUGEPAGE);
  return std::unique_ptr<T[], decltype(&std::free)>(static_cast<T*>(memory), std::free);
}

class RegularColorer {
 public:
  RegularColorer(size_t n, size_t degree)
      : n_(n),
        ends_(uninitialized<End>(n)),
        link_(uninitialized<uint32_t>(n * (degree + 1) / 2)),
        classes_(uninitialized<Edge>(n * degree)) {
    std::fill_n(ends_.get(), n, End{kNone, 0});
  }

  // Appends `degree` perfect matchings to classes(). `rows` needs room for degree + 1 edges a
  // row, and `spare` for twice that plus a few rows a level.
  void color(Edge* rows, size_t degree, Edge* spare) {
    if (degree == 1) {
      std::copy_n(rows, n_, classes_.get() + n_ * done_++);
      return;
    }
    if (degree % 2) done_ ? borrow_class(rows, degree++) : peel_matching(rows, degree--);
    size_t half = degree / 2;
    euler_split(rows, n_ * half, spare);
    color(spare, half, spare + n_ * (half + 1));
    color(rows, half, spare);
  }

  const Edge* classes() const { return classes_.get(); }

 private:
  // The open path that ends at a right vertex: its other end, and 2 * its newest pair + (1 if
  // this vertex is the path's head).
  struct End {
    int32_t other;
    uint32_t token;
  };

  // Edges 2p and 2p+1 share a left vertex, so pair p joins two right vertices. Orienting the pairs
  // so that every right vertex is as often head as tail is an Euler split.
  void euler_split(Edge* rows, size_t pairs, Edge* second) {
    End* ends = ends_.get();
    uint32_t* link = link_.get();  // 2 * parent pair + (1 if oriented against it)
    for (uint32_t p = 0; p < pairs; ++p) {
      if (p + 16 < pairs) {
        __builtin_prefetch(ends + rows[2 * p + 32].right);
        __builtin_prefetch(ends + rows[2 * p + 33].right);
      }
      int32_t u = rows[2 * p].right, v = rows[2 * p + 1].right, tail = u, head = v;
      link[p] = 2 * p;
      if (u == v) continue;
      End at_u = ends[u], at_v = ends[v];
      if (at_u.other != kNone) {
        link[at_u.token / 2] = 2 * p + (~at_u.token & 1);
        tail = at_u.other;
        ends[u].other = kNone;
      }
      if (at_v.other != kNone) {
        ends[v].other = kNone;
        if (tail == v) continue;  // the path closed
        link[at_v.token / 2] = 2 * p + (at_v.token & 1);
        head = at_v.other;
      }
      ends[tail] = {head, 2 * p};
      ends[head] = {tail, 2 * p + 1};
    }
    for (size_t p = pairs; p--;) link[p] ^= link[link[p] / 2] & 1;
    for (size_t p = 0; p < pairs; ++p) {
      size_t flip = link[p] & 1;
      Edge kept = rows[2 * p + flip];
      second[p] = rows[2 * p + 1 - flip];
      rows[p] = kept;
    }
  }

  // Makes an odd degree even by taking back a finished class: no matching has to be searched for.
  void borrow_class(Edge* rows, size_t degree) {
    const Edge* lent = classes_.get() + n_ * --done_;
    for (size_t u = n_; u--;) {
      std::memmove(rows + u * (degree + 1), rows + u * degree, degree * sizeof(Edge));
      rows[u * (degree + 1) + degree] = lent[u];
    }
  }

  // Greedy start, then rounds of breadth-first search from all free left vertices at once.
  void peel_matching(Edge* rows, size_t degree) {
    Ids slot(n_, kNone), mate(n_, kNone), root(n_, kNone), via(n_), queue;
    for (bool augmented = true; augmented;) {
      augmented = false;
      queue.clear();
      for (size_t u = 0; u < n_; ++u)
        if (slot[u] == kNone) queue.push_back(root[u] = u), via[u] = kNone;
      for (size_t next = 0; next < queue.size(); ++next) {
        int32_t u = queue[next];
        for (size_t e = u * degree; e < (u + 1) * degree && slot[root[u]] == kNone; ++e) {
          int32_t w = mate[rows[e].right];
          if (w == kNone) {
            for (int32_t f = e; f != kNone; f = via[f / degree])
              slot[f / degree] = f, mate[rows[f].right] = f / degree;
            augmented = true;
          } else if (root[w] == kNone) {
            root[w] = root[u], via[w] = e, queue.push_back(w);
          }
        }
      }
      for (int32_t u : queue) root[u] = kNone;
    }
    Edge* matching = classes_.get() + n_ * done_++;
    for (size_t u = 0; u < n_; ++u) {
      matching[u] = rows[slot[u]];
      rows[slot[u]] = rows[(u + 1) * degree - 1];
      std::memmove(rows + u * (degree - 1), rows + u * degree, (degree - 1) * sizeof(Edge));
    }
  }

  size_t n_, done_ = 0;
  decltype(uninitialized<End>(0)) ends_;
  decltype(uninitialized<uint32_t>(0)) link_;
  decltype(uninitialized<Edge>(0)) classes_;
};

// Next-fit merge: turns each degree into a group number and returns the groups' degrees.
Ids merge_small_vertices(Ids& degrees, int32_t limit) {
  Ids load{0};
  for (int32_t& entry : degrees) {
    if (load.back() + entry > limit) load.push_back(0);
    load.back() += entry;
    entry = load.size() - 1;
  }
  return load;
}

Ids color_edges(int32_t n_left, int32_t n_right, const Ids& left, const Ids& right, size_t& degree) {
  Ids left_group(n_left), right_group(n_right);
  for (size_t e = 0; e < left.size(); ++e) ++left_group[left[e]], ++right_group[right[e]];
  degree = std::max(*std::max_element(left_group.begin(), left_group.end()),
                    *std::max_element(right_group.begin(), right_group.end()));
  size_t n_groups = merge_small_vertices(left_group, degree).size();
  Ids load = merge_small_vertices(right_group, degree);
  size_t n = std::max(n_groups, load.size());
  load.resize(n);

  auto rows = uninitialized<Edge>(n * (degree + 1));
  auto spare = uninitialized<Edge>(n * (degree + 64));
  Ids filled(n);
  for (size_t e = 0; e < left.size(); ++e) {
    size_t u = left_group[left[e]];
    rows[u * degree + filled[u]++] = {right_group[right[e]], int32_t(e)};
  }
  for (size_t u = 0, v = 0; u < n; ++u)
    for (size_t k = filled[u]; k < degree; ++k) {
      while (size_t(load[v]) == degree) ++v;
      ++load[v];
      rows[u * degree + k] = {int32_t(v), kNone};
    }

  RegularColorer colorer(n, degree);
  colorer.color(rows.get(), degree, spare.get());
  Ids colors(left.size(), kNone);
  const Edge* edge = colorer.classes();
  for (size_t c = 0; c < degree; ++c)
    for (size_t u = 0; u < n; ++u, ++edge)
      if (edge->id != kNone) colors[edge->id] = c;
  return colors;
}

bool proper(const Ids& ends, const Ids& colors, size_t degree) {
  std::vector<int64_t> keys(ends.size());
  for (size_t e = 0; e < ends.size(); ++e) {
    if (colors[e] < 0 || size_t(colors[e]) >= degree) return false;
    keys[e] = int64_t(ends[e]) * degree + colors[e];
  }
  std::sort(keys.begin(), keys.end());
  return std::adjacent_find(keys.begin(), keys.end()) == keys.end();
}

long peak_megabytes() {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);)
    if (line.starts_with("VmHWM:")) return std::stol(line.substr(6)) / 1024;
  return 0;
}

int main(int argc, char** argv) {
  FILE* file = argc == 2 ? std::fopen(argv[1], "rb") : nullptr;
  int32_t size[3];
  if (!file || std::fread(size, 4, 3, file) != 3) return 2;
  Ids left(size[2]), right(size[2]);
  for (Ids* ends : {&left, &right})
    if (std::fread(ends->data(), 4, ends->size(), file) != ends->size()) return 2;

  size_t degree;
  std::clock_t start = std::clock();
  Ids colors = color_edges(size[0], size[1], left, right, degree);
  double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
  long megabytes = peak_megabytes();
  bool ok = proper(left, colors, degree) && proper(right, colors, degree);
  std::printf("%.6f %ld %s\n", seconds, megabytes, ok ? "ok" : "BAD");
  return !ok;
}
