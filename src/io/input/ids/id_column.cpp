#include "io/input/ids/id_column.hpp"

#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/input/ids/references.hpp"
#include "io/table/lookalikes.hpp"
#include "io/table/tables.hpp"
#include "support/first_repeat.hpp"

namespace withstand::io {
namespace {

/// Empty: the row numbers.
using IdColumn = std::optional<std::size_t>;

class IdChooser {
 public:
  IdChooser(Reading& reading, const Table& table, IdColumn name,
            std::span<const std::size_t> left_out)
      : reading_(reading), table_(table), name_(name), counter_(table.cells().metadata.counter) {
    for (std::size_t row = 0; !left_out.empty() && numbers_.size() < table.rows(); ++row) {
      if (!std::ranges::binary_search(left_out, row)) numbers_.push_back(row + 1);
    }
  }

  IdColumn choose() {
    const IdColumn titled = reading_.peek(table_, "id");
    if (reading_.is_named(table_, "id")) return taken(reading_.find(table_, "id"));
    References references(reading_, table_);
    for (std::size_t k = 0; k < table_.header().size() && references.are_record_numbers(); ++k) {
      if (is_record_number(table_.header()[k]) && can_identify(k) &&
          hits_of(references, k) >= hits_of(references, titled ? titled : name_)) {
        return taken(k);
      }
    }
    // ArcGIS numbers the rows of a file from 1 as it loads them.
    if (titled && references.are_record_numbers() && hits_of(references, titled) == 0 &&
        hits_of(references, {}) > 0 && !references.include("0")) {
      return taken({});
    }
    if (titled && !counter_) return taken(titled);
    for (std::size_t k = 0; k < table_.header().size(); ++k) {
      if (k != counter_ && k != name_ && k != titled && is_free(k) && can_identify(k)) {
        spare_.push_back(k);
      }
    }
    IdColumn column = titled ? titled : by_headers();
    if (references.exist() &&
        (counter_ || !spare_.empty() || !column || references.are_record_numbers())) {
      column = by_references(references, column, titled.has_value());
    }
    return taken(column);
  }

 private:
  bool can_identify(std::size_t column) const {
    const auto id_at = [&](std::size_t row) { return table_.text(row, column); };
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (id_at(row).empty()) return false;
    }
    constexpr std::size_t rows_of_a_glance = 1000;
    return !first_repeat(std::min(table_.rows(), rows_of_a_glance), id_at) &&
           !first_repeat(table_.rows(), id_at);
  }

  /// Whether it has no other meaning.
  bool is_free(std::size_t column) const {
    const std::string& header = table_.header()[column];
    if (reading_.is_left_blank(table_, "id") || table_.is_left_out(column)) return false;
    if (table_.cells().metadata.has_geometry && column < 2) return false;
    return std::ranges::none_of(roles_of("places"), [&](const Role& role) {
      if (role.name == "id" || role.name == "name" || role.name == "product") return false;
      return role.claim(header) ||
             (reading_.is_named(table_, role.name) && reading_.peek(table_, role.name) == column);
    });
  }

  bool holds_words(std::size_t column) const { return !parse_number(table_.text(0, column)); }
  bool is_row_names(std::size_t column) const { return column == 0 && table_.header()[0].empty(); }
  /// Unless it counts from 0, as GeoPandas does for want of ids.
  bool counter_is_id() const { return counter_ && table_.header()[*counter_] == "id"; }

  IdColumn by_headers() const {
    if (!counter_is_id() && name_ && can_identify(*name_)) return name_;
    if (!counter_is_id() && !spare_.empty() && is_row_names(spare_[0]) && holds_words(0)) return 0;
    std::vector<std::size_t> alike = spare_;
    std::erase_if(alike, [&](std::size_t k) { return !suggests_ids(table_.header()[k]); });
    if (alike.size() == 1 || (!alike.empty() && alike[0] == 0)) return alike[0];
    return counter_is_id() ? counter_ : std::nullopt;
  }

  std::string id_at(IdColumn column, std::size_t row) const {
    if (column) return std::string(table_.text(row, *column));
    return std::to_string(numbers_.empty() ? row + 1 : numbers_[row]);
  }

  std::size_t hits_of(References& references, IdColumn column) const {
    std::size_t hits = 0;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      hits += references.include(id_at(column, row)) ? 1 : 0;
    }
    return hits;
  }

  /// In the order in which they win a tie. A column of numbers could match by chance, so it counts
  /// only if its header speaks for it.
  std::vector<IdColumn> candidates(const References& references, IdColumn usual,
                                   bool titled) const {
    std::vector<IdColumn> columns;
    if (titled || (usual && usual == name_)) columns.push_back(usual);
    const auto add_spare = [&](auto wanted) {
      std::ranges::copy_if(spare_, std::back_inserter(columns), wanted);
    };
    add_spare([&](std::size_t k) { return references.have_header(table_.header()[k]); });
    add_spare([&](std::size_t k) { return holds_words(k) || suggests_ids(table_.header()[k]); });
    if (counter_is_id()) columns.push_back(counter_);
    add_spare([&](std::size_t k) {
      return is_row_names(k) ||
             has_word(table_.header()[k], "index idx node zone no nr num number") ||
             (table_.rows() > 1 && table_.text(0, k) == "0" && table_.text(1, k) == "1");
    });
    if (!titled && !counter_is_id() &&
        (usual != name_ || !usual || references.are_record_numbers())) {
      columns.emplace_back();
    }
    for (const IdColumn last : {counter_, name_}) {
      if (last) columns.push_back(last);
    }
    return columns;
  }

  IdColumn by_references(References& references, IdColumn usual, bool titled) {
    std::vector<IdColumn> columns = candidates(references, usual, titled);
    const std::size_t likely = columns.size();
    columns.insert(columns.end(), spare_.begin(), spare_.end());
    std::vector<std::size_t> hits(columns.size());
    std::ranges::transform(columns, hits.begin(),
                           [&](IdColumn column) { return hits_of(references, column); });
    std::size_t best = std::max_element(hits.begin(), hits.begin() + likely) - hits.begin();
    const std::size_t most = std::ranges::max_element(hits) - hits.begin();
    // Among the junctions of a network, any small numbers will be found.
    const bool convincing = hits[most] == table_.rows() && !reading_.options().links;
    if (convincing || 2 * hits[best] < hits[most]) best = most;
    if (hits[best] == 0) return usual;
    for (std::size_t k = 0; k < columns.size(); ++k) {
      if (hits[k] < hits[best] || !differ(columns[k], columns[best])) continue;
      reading_.note(fmt::format("{}: {} could be the ids as well as {}; see --column id={}",
                                table_.name(), described(columns[k]), described(columns[best]),
                                columns[k] ? fmt::format("#{}", *columns[k] + 1) : ""));
      break;
    }
    return columns[best];
  }

  bool differ(IdColumn one, IdColumn other) const {
    for (std::size_t row = 0; one != other && row < table_.rows(); ++row) {
      if (id_at(one, row) != id_at(other, row)) return true;
    }
    return false;
  }

  std::string described(IdColumn column) const {
    if (!column) return "row numbers";
    if (column != counter_) return table_.column_name(*column);
    return table_.cells().origin() == Cells::Origin::features ? "the features' numbers"
                                                              : "the index";
  }

  IdColumn taken(IdColumn column) {
    reading_.log().of(table_.key()).ids = described(column);
    if (column && (column == name_ || column == counter_)) {
      reading_.log().use(table_, "id", *column);
    } else if (column) {
      reading_.take(table_, "id", *column);
    } else if (!reading_.is_left_blank(table_, "id")) {
      std::vector<std::size_t> others = spare_;
      std::erase_if(others, [&](std::size_t k) {
        return !differ(k, {}) || table_.text(0, k).find_first_of(".(") != none;
      });
      const std::string header = others.empty() ? "HEADER" : excerpt(table_.header()[others[0]]);
      reading_.note(fmt::format("{}: {}the ids are the row numbers, from 1; see --column id={}",
                                table_.name(),
                                name_ && !can_identify(*name_)
                                    ? table_.column_name(*name_) + " has blanks or repeats, so "
                                    : "",
                                header.empty() ? fmt::format("#{}", others[0] + 1) : header));
    }
    return column;
  }

  Reading& reading_;
  const Table& table_;
  IdColumn name_;
  IdColumn counter_;
  /// Of the rows, where some were skipped.
  std::vector<std::size_t> numbers_;
  /// The columns without another role that have no blank and no repeat.
  std::vector<std::size_t> spare_;
};

}  // namespace

std::optional<std::size_t> choose_id_column(Reading& reading, const Table& table,
                                            std::optional<std::size_t> name,
                                            std::span<const std::size_t> left_out) {
  return IdChooser(reading, table, name, left_out).choose();
}

}  // namespace withstand::io
