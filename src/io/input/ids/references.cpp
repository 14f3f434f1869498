#include "io/input/ids/references.hpp"

#include <algorithm>

#include "io/formats/cell_text.hpp"
#include "io/table/lookalikes.hpp"
#include "support/cancel.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// A doubt about the role is for the reader of that table to report.
std::optional<std::size_t> clear_column(const Reading& reading, const Table& table,
                                        std::string_view role) {
  try {
    return reading.peek(table, role);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

References::References(Reading& reading, const Table& places) {
  const InputOptions& options = reading.options();
  if (options.links) {
    table_ = &reading.preview("links");
    for (const char* role : {"from", "to"}) {
      if (const auto column = clear_column(reading, *table_, role)) columns_.push_back(*column);
    }
  } else if (options.costs && options.costs->matrix) {
    const CostMatrix& matrix = *options.costs->matrix;
    const bool down = (places.kind() == "sites") == (options.costs_rows == CostRows::sites);
    const std::vector<std::string>& labels = down ? matrix.row_ids : matrix.column_ids;
    labels_.assign(labels.begin(), labels.end());
  } else if (options.costs) {
    table_ = &reading.preview("costs");
    find_in_costs(reading, places);
  }
}

void References::find_in_costs(Reading& reading, const Table& places) {
  const auto customer = clear_column(reading, *table_, "customer");
  const auto site = clear_column(reading, *table_, "site");
  by_role_ = customer && site;
  if (by_role_) {
    if (places.kind() == "places") columns_.push_back(*customer);
    if (places.kind() == "sites" || !reading.options().sites) columns_.push_back(*site);
    return;
  }
  const std::vector<std::string>& header = table_->header();
  labels_.assign(header.begin(), header.end());
  for (std::size_t k = 0; k < header.size(); ++k) {
    const std::string_view first = table_->text(0, k);
    const auto is_same = [&](const std::string& own) {
      return header_key(own) == header_key(header[k]);
    };
    if (k == 0 || k == customer || k == site || (!is_missing(first) && !is_digit(first.front())) ||
        (!header[k].empty() && places.name() != table_->name() &&
         std::ranges::any_of(places.header(), is_same))) {
      columns_.push_back(k);
    }
  }
}

bool References::are_record_numbers() const {
  constexpr std::string_view headers =
      "originoid destinationoid destinatio incidentoid facilityoid demandoid infid inputfid "
      "nearfid";
  return by_role_ && std::ranges::all_of(columns_, [&](std::size_t column) {
           return has_word(header_key(table_->header()[column]), headers);
         });
}

bool References::have_header(std::string_view header) const {
  return !header_key(header).empty() && std::ranges::any_of(columns_, [&](std::size_t column) {
    return header_key(table_->header()[column]) == header_key(header);
  });
}

bool References::include(std::string_view id) {
  if (!ids_) {
    ids_.emplace(labels_.begin(), labels_.end());
    for (const std::size_t column : columns_) {
      std::string_view before;
      for (std::size_t row = 0; row < table_->rows(); ++row) {
        cancel_point(row);
        const std::string_view cell = table_->text(row, column);
        if (cell != before) ids_->insert(before = cell);
      }
    }
  }
  return !id.empty() && ids_->contains(id);
}

}  // namespace withstand::io
