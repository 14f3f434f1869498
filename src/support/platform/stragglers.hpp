#pragma once

namespace withstand {

/// Stands for a thread that was left running inside HiGHS, whose static objects must outlive it.
/// If the process exits while one exists, the program's own exit handlers run and its output is
/// flushed, and it then ends with its status, before the libraries' destructors. Where the status
/// cannot be learnt (without glibc), or this library is unloaded, that waits for the thread
/// instead.
class Straggler {
 public:
  Straggler();
  ~Straggler();
  Straggler(const Straggler&) = delete;
  Straggler& operator=(const Straggler&) = delete;
};

}  // namespace withstand
