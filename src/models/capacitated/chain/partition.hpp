#pragma once

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "models/capacitated/chain/recourse.hpp"

// Jensen's bound, as in outcomes/cells.hpp. Sources and products have no common total of capacity
// to split by, so a cell is split by the first of its parts that is down. That takes one program
// for each part, and leaves the outcome in which none is down as a cell of its own.

namespace withstand::capacitated {

class Partition {
 public:
  /// Its cells are split in place, so it must outlive this.
  explicit Partition(Recourse& recourse);

  /// Splits cells until there are about `most`, or none can be split, or it is `done`.
  void refine(std::size_t most, const std::function<bool()>& done);

  /// A guess at what the bound lacks.
  double likely_error() const { return queue_.empty() ? 0 : std::max(error_, 0.0); }

 private:
  struct Candidate {
    double error = 0;
    std::size_t cell = 0;

    bool operator<(const Candidate& other) const { return error < other.error; }
  };

  /// The load that a cell's parts put at risk, on average.
  double stake_of(std::size_t cell) const;
  void admit(std::size_t cell, double gain_per_stake);
  std::vector<ChainCell> parts_of(std::size_t cell) const;

  Recourse& recourse_;
  double first_gain_per_stake_;
  /// A heap.
  std::vector<Candidate> queue_;
  double error_ = 0;
};

/// The most cells that are worth their work and their memory, with so many parts bought.
std::size_t most_chain_cells(const Chain& chain, std::size_t parts);

}  // namespace withstand::capacitated
