#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "commands/sweep/settings.hpp"
#include "withstand/sweep.hpp"

namespace withstand::analysis {

inline constexpr std::size_t most_cases = 100'000;

/// A value for each varied option, by its name.
using Values = std::map<std::string, std::string>;

struct Case {
  InputOptions input;
  SolveOptions search;
};

/// The cases of a sweep. Every file is read once, here, so that all cases see the same bytes.
class Cases {
 public:
  /// Throws InputError on an option that cannot be varied, or a value that it does not take.
  Cases(Case base, std::vector<Variation> vary);

  std::size_t size() const { return size_; }
  const std::vector<Variation>& variations() const { return vary_; }
  const SolveOptions& search() const { return base_.search; }
  /// One for all cases: the default gives way if any of them needs another.
  Model model() const { return base_.input.model; }
  /// Why it gave way. Blank if it did not.
  const std::string& model_note() const { return model_note_; }

  /// These throw InputError if there is no such case.
  Case at(std::size_t index) const;
  /// In the order of variations().
  std::vector<std::string> values_in_order(std::size_t index) const;
  Values values(std::size_t index) const;
  /// "failure-prob=0.1, levels=2".
  std::string label(std::size_t index) const;
  const Settings& settings(std::size_t index) const { return settings_.at(index); }

  /// The case that has just these values.
  std::optional<std::size_t> find(const Values& wanted) const;

 private:
  void load_varied_files();
  void settle_model();

  Case base_;
  std::vector<Variation> vary_;
  std::size_t size_ = 1;
  /// The files that are values, by path.
  std::map<std::string, Source> files_;
  std::vector<Settings> settings_;
  std::string model_note_;
};

}  // namespace withstand::analysis
