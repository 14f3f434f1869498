#pragma once

#include <cstddef>
#include <deque>
#include <string>

#include "serve/study.hpp"

namespace withstand::serve {

/// The files and the questions that Undo goes back to. All tabs share it, as they share the study.
class History {
 public:
  /// Changes in a row with the same `gesture`, such as the digits of one number, are one step.
  void remember(const Study& before, const Study& after, const std::string& gesture);
  /// The variants stay. Throws InputError if there is no step, and then changes nothing.
  void undo(Study& study);

  std::size_t size() const { return steps_.size(); }
  /// Counts the steps that were begun or taken back.
  std::size_t moves() const { return moves_; }

 private:
  struct Step {
    Files files;
    Question question;
    std::string gesture;

    bool is_as(const Study& study) const;
  };

  std::size_t bytes_held() const;

  std::deque<Step> steps_;
  std::size_t moves_ = 0;
};

}  // namespace withstand::serve
