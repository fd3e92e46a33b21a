// Gives up and takes back the GIL.
//
// Before 3.14, Python ends a daemon thread that wants the GIL during exit by unwinding its stack,
// and that aborts the process at the first destructor or `noexcept` frame, as in nanobind's guards.
// These guards put such a thread to sleep instead, as later Pythons do.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <exception>
#include <thread>

namespace konig::bindings {

template <class Call>
NB_NOINLINE void sleep_if_python_exits(Call call) {
  struct Sleeper {
    ~Sleeper() {
      while (unwinding) std::this_thread::sleep_for(std::chrono::hours(1));
    }
    bool unwinding = true;
  } sleeper;
  try {
    call();
  } catch (const std::exception&) {
    sleeper.unwinding = false;
    throw;
  }
  sleeper.unwinding = false;
}

class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() {  // NOLINT(bugprone-exception-escape): restoring throws no exception.
    sleep_if_python_exits([this] { PyEval_RestoreThread(state_); });
  }

 private:
  PyThreadState* state_;
};

// Calls Python from inside a kernel.
template <class Call>
void with_gil(Call call) {
  PyGILState_STATE state{};
  sleep_if_python_exits([&] { state = PyGILState_Ensure(); });
  try {
    sleep_if_python_exits(call);
  } catch (...) {
    PyGILState_Release(state);
    throw;
  }
  PyGILState_Release(state);
}

}  // namespace konig::bindings
