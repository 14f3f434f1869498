#pragma once

#include <deque>
#include <mutex>
#include <optional>

#include "serve/question.hpp"

namespace withstand::serve {

/// The results that the user has waited for, so that a question that comes back is not searched
/// again. Safe on any thread.
class PastSearches {
 public:
  /// `files` are those that the options read. Empty also after reopen().
  std::optional<Result> result_for(const Words& options, const Files& files) const;
  /// Returns what to show: of two searches that were cut short, the better.
  Result keep(const Words& options, const Files& files, Result result);
  /// The next search for these is made, however the last one ended.
  void reopen(const Words& options, const Files& files);
  void clear();

 private:
  struct Search {
    Json options;
    Files files;
    Result result;
    bool reopened = false;
  };

  /// Needs the lock. The size if there is none.
  std::size_t position_of(const Words& options, const Files& files) const;

  mutable std::mutex mutex_;
  std::deque<Search> searches_;
};

}  // namespace withstand::serve
