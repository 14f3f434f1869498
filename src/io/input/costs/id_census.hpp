#pragma once

#include <cstddef>
#include <functional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/table/ids.hpp"

namespace withstand::io {

/// Which of one side's ids a table of costs names, and which others. A table for a whole region may
/// serve a study of a part of it, but a mistyped id must not pass for a place that is left out.
class IdCensus {
 public:
  /// Where an id that is not on the list first stands. The row of a header is `none`.
  struct Stranger {
    std::string_view id;
    std::size_t row = 0, column = 0;
    std::size_t times = 0;
  };

  /// With `other_side`, its ids are no strangers.
  explicit IdCensus(const Ids& ids, const Ids* other_side = nullptr)
      : ids_(ids), other_side_(other_side), seen_(ids.size()) {}

  void count(std::string_view id, std::size_t row = 0, std::size_t column = 0);
  void count_column(const Table& table, std::size_t column);

  const Ids& ids() const { return ids_; }
  const std::vector<Stranger>& strangers() const { return strangers_; }
  bool has_every_id() const { return seen_count_ == ids_.size(); }
  /// Whether there are strangers alone, of which none is a listed place by another spelling or by
  /// its name.
  bool is_foreign() const;
  /// The first stranger that is blank, or a listed id by another spelling, or stands once and is
  /// nearly an id that `lacks_its_pair`. Null if there is none.
  const Stranger* slip(
      const std::function<bool(const Stranger&, std::size_t)>& lacks_its_pair = {}) const;

 private:
  const Ids& ids_;
  const Ids* other_side_;
  std::vector<bool> seen_;
  std::size_t seen_count_ = 0;
  std::vector<Stranger> strangers_;
  std::unordered_map<std::string_view, std::size_t> positions_;
};

bool names_every_id(const Table& table, std::size_t column, const Ids& ids);

}  // namespace withstand::io
