#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "covering/site_sets.hpp"

namespace withstand {

/// Who is within the reach of which site, both ways. Rows are customers, and neighbours follow each
/// other, so a site's rows fill few words of a bit set.
class CoverTable {
 public:
  static constexpr std::size_t word_size = 64;  ///< Rows in a word.

  struct Word {
    std::uint64_t bits = 0;
    engine::Index position = 0;
  };

  CoverTable(std::vector<SiteSet> sets, std::vector<double> demands, std::size_t sites);

  std::size_t rows() const { return sets_.size(); }
  std::size_t sites() const { return columns_.size(); }
  std::size_t words() const { return (rows() + word_size - 1) / word_size; }
  std::size_t pairs() const { return pairs_; }
  const std::vector<SiteSet>& sets() const { return sets_; }
  std::span<const double> demands() const { return demands_; }
  std::span<const Word> column(engine::Index site) const { return columns_[site]; }

  /// Calls visit(row) for each bit of a word.
  template <class Visit>
  static void for_each_row(Word word, Visit visit) {
    for (std::uint64_t bits = word.bits; bits != 0; bits &= bits - 1) {
      visit(word.position * word_size + static_cast<std::size_t>(__builtin_ctzll(bits)));
    }
  }

  double demand_of(Word word) const {
    double sum = 0;
    for_each_row(word, [&](std::size_t row) { sum += demands_[row]; });
    return sum;
  }

  /// Up to `count` of the `wanted` sites that share most rows with `site`, the closest first.
  SiteSet neighbours(engine::Index site, const std::vector<bool>& wanted, std::size_t count) const;

 private:
  std::vector<SiteSet> sets_;
  std::vector<double> demands_;
  std::vector<std::vector<Word>> columns_;
  std::size_t pairs_ = 0;
};

}  // namespace withstand
