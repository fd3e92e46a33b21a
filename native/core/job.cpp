#include "core/job.hpp"

#include <condition_variable>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <utility>
#include <vector>

namespace konig {
namespace {

constexpr std::chrono::milliseconds kPollEvery{40};

// Unwinds the other threads once one has thrown the exception that matters.
struct Stopped : std::exception {};

// A thread's first exception allocates, and aborts the process if that fails. Asking about
// exceptions allocates the same, so a thread does that first, and only if there is room.
bool prepare_to_throw() {
  void* volatile room = std::malloc(size_t{1} << 16);
  if (room == nullptr) return false;
  std::free(room);
  [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
  return true;
}

}  // namespace

Job::Job(unsigned threads, Poll poll)
    : poll_(std::move(poll)), idle_threads_(static_cast<int>(std::clamp(threads, 1U, 1024U)) - 1) {
  prepare_to_throw();
}

void Job::advance(size_t work) {
  const size_t done = done_ += work;
  if (stopped_) throw Stopped();
  if (!poll_ || (work > 0 && done < kChunk) || std::this_thread::get_id() != owner_) return;
  if (std::chrono::steady_clock::now() - last_poll_ < kPollEvery) return;
  poll_(expected_ == 0 ? 0 : std::min(1.0, static_cast<double>(done) / expected_));
  last_poll_ = std::chrono::steady_clock::now();
}

bool Job::claim_thread() {
  for (int idle = idle_threads_; idle > 0;) {
    if (idle_threads_.compare_exchange_weak(idle, idle - 1)) return true;
  }
  return false;
}

void Job::in_parallel(size_t count, const std::function<void(size_t)>& task) {
  std::atomic<size_t> next = 0;
  std::mutex mutex;  // Guards `failure` and `finished`.
  std::condition_variable changed;
  std::exception_ptr failure;
  size_t finished = 0;

  const auto guarded = [&](const auto& action) {
    try {
      action();
    } catch (const Stopped&) {
      stopped_ = true;
    } catch (const std::exception&) {
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
      stopped_ = true;
    }
  };
  const auto take_tasks = [&] {
    while (!stopped_) {
      const size_t index = next++;
      if (index >= count) return;
      task(index);
    }
  };

  std::vector<std::thread> helpers;
  while (helpers.size() + 1 < count && claim_thread()) {
    try {
      helpers.emplace_back([&] {
        if (prepare_to_throw()) guarded(take_tasks);
        const std::scoped_lock lock(mutex);
        ++idle_threads_;
        ++finished;
        changed.notify_one();
      });
    } catch (const std::exception&) {
      break;  // No thread to be had: those that we have do its share.
    }
  }
  guarded(take_tasks);

  if (!helpers.empty()) {
    ++idle_threads_;  // While this thread waits, a nested loop may use its core.
    std::unique_lock lock(mutex);
    while (!changed.wait_for(lock, kPollEvery, [&] { return finished == helpers.size(); })) {
      lock.unlock();
      guarded([&] { advance(0); });
      lock.lock();
    }
    --idle_threads_;
  }
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
  if (stopped_) throw Stopped();
}

}  // namespace konig
