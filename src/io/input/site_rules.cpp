#include "io/input/site_rules.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/tables.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

/// The sites, by their value in one column. Case does not count, nor do the zeros that a
/// spreadsheet adds or drops. A blank is no value.
class SitesByValue {
 public:
  SitesByValue(std::string header, std::span<const std::string_view> texts)
      : header_(std::move(header)) {
    for (std::size_t row = 0; row < texts.size(); ++row) {
      cancel_point(row);
      const std::string_view text = texts[row];
      if (text.empty()) continue;
      const auto [entry, fresh] = positions_.try_emplace(loose_id(text), values_.size());
      if (fresh) {
        values_.emplace_back(text);
        sites_.emplace_back();
      }
      sites_[entry->second].push_back(row);
      if (text != values_[entry->second]) other_spellings_.try_emplace(entry->second, text);
    }
  }

  const std::string& header() const { return header_; }
  /// Each as it is first spelt.
  const std::vector<std::string>& values() const { return values_; }

  std::optional<std::size_t> find(std::string_view value) const {
    const auto found = positions_.find(loose_id(value));
    return found == positions_.end() ? std::nullopt : std::optional(found->second);
  }

  SiteGroup group(std::size_t value) const {
    return {fmt::format("{} = {}", header_, values_[value]), sites_[value]};
  }

  void note_spellings(Reading& reading, const Table& table) const {
    if (other_spellings_.empty()) return;
    const auto& [value, other] = *other_spellings_.begin();
    reading.note(fmt::format("{}: in column '{}', '{}' and '{}' count as one value{}", table.name(),
                             header_, excerpt(values_[value]), excerpt(other),
                             other_spellings_.size() > 1 ? ", and so do others like them" : ""));
  }

 private:
  std::string header_;
  std::map<std::string, std::size_t> positions_;
  std::vector<std::string> values_;
  std::vector<std::vector<std::size_t>> sites_;
  std::map<std::size_t, std::string> other_spellings_;
};

class SiteRuleReader {
 public:
  SiteRuleReader(Reading& reading, std::span<const Table* const> stack, Problem& problem)
      : reading_(reading), stack_(stack), sites_(*stack[0]), problem_(problem) {}

  void read_one_per(const std::string& header) {
    const SitesByValue* column = values_in(header, "one-per");
    if (column == nullptr) {
      throw InputError(fmt::format("--one-per {}: {}", excerpt(header), lacking(header)));
    }
    for (std::size_t value = 0; value < column->values().size(); ++value) {
      SiteGroup group = column->group(value);
      if (group.sites.size() == 1) continue;
      if (is_missing(column->values()[value])) {
        reading_.note(
            fmt::format("--one-per: {} have {}, and at most one of them opens; only a "
                        "blank is shared with none",
                        counted(group.sites.size(), "site"), group.name));
      }
      problem_.one_per.push_back(std::move(group));
    }
    if (problem_.one_per.empty()) {
      reading_.note(
          fmt::format("--one-per changes nothing: no two sites share a value in column "
                      "'{}' of {}",
                      column->header(), sites_.name()));
    }
    if (!reading_.options().sites) note_repeated_customers();
  }

  void read_rules(const std::string& name) {
    const Table table = reading_.open(name);
    const std::size_t column = reading_.require(table, "column");
    const std::size_t value = reading_.require(table, "value");
    const std::optional<std::size_t> least = reading_.find(table, "least");
    const std::optional<std::size_t> most = reading_.find(table, "most");
    if (!least && !most) reading_.require(table, "least");
    NumberReader numbers(table, reading_.notes());
    for (std::size_t row = 0; row < table.rows(); ++row) {
      cancel_point(row);
      SiteGroup group = sites_of_rule(table, row, column, value);
      SiteRule rule{std::move(group.name), std::move(group.sites),
                    bound_in(table, numbers, row, least).value_or(0),
                    bound_in(table, numbers, row, most)};
      if (rule.least > rule.most.value_or(rule.least)) {
        table.fail(row, *least,
                   fmt::format("at least {} is more than at most {}. Are the two swapped?",
                               rule.least, *rule.most));
      }
      problem_.rules.push_back(std::move(rule));
    }
  }

 private:
  /// For each table of the stack.
  using Columns = std::vector<std::optional<std::size_t>>;

  /// Null if the sites have no such column. "id" always means their ids.
  const SitesByValue* values_in(const std::string& header, std::string_view role) {
    Columns columns;
    std::string name = header;
    for (const Table* table : stack_) {
      const auto column = columns.emplace_back(column_called(*table, role, header));
      if (column) reading_.log().use(*table, role, *column);
      if (column && !table->header()[*column].empty()) name = table->header()[*column];
    }
    const bool of_ids = lower_case(header) == "id";
    if (!of_ids && columns == Columns(stack_.size())) return nullptr;
    if (known_.contains(columns)) return &known_.at(columns);

    std::vector<std::string_view> texts;
    for (std::size_t k = 0; k < stack_.size(); ++k) {
      const Table& table = *stack_[k];
      if (!columns[k] && !of_ids) {
        reading_.caution(fmt::format("{} has no column '{}', so --{} does not count its sites",
                                     table.name(), excerpt(name), role));
      }
      for (std::size_t row = 0; row < table.rows(); ++row) {
        const std::string_view id = problem_.sites[texts.size()].id;
        texts.push_back(columns[k] ? table.text(row, *columns[k]) : of_ids ? id : "");
      }
    }
    const SitesByValue& values = known_.try_emplace(columns, name, texts).first->second;
    values.note_spellings(reading_, sites_);
    return &values;
  }

  std::string lacking(const std::string& header) const {
    return fmt::format("{} has no column '{}'; it has {}.{}", sites_.name(), excerpt(header),
                       sites_.listed_header(), suggestion_for(header, sites_.header()));
  }

  SiteGroup sites_of_rule(const Table& table, std::size_t row, std::size_t column,
                          std::size_t value) {
    const std::string header(table.text(row, column));
    if (header.empty()) table.fail(row, column, "the cell is blank. Name a column of the sites.");
    const SitesByValue* sites = values_in(header, "rules");
    if (sites == nullptr) table.fail(row, column, lacking(header));
    const std::string_view text = table.text(row, value);
    const std::string known = examples_of({sites->values().begin(), sites->values().end()});
    if (text.empty()) {
      table.fail(row, value, fmt::format("the cell is blank. Give a value such as {}.", known));
    }
    if (const auto found = sites->find(text)) return sites->group(*found);
    table.fail(row, value,
               fmt::format("no site has {} = '{}'; {} has {}.{}", sites->header(), excerpt(text),
                           sites_.name(), known.empty() ? "only blanks there" : known,
                           suggestion_for(text, sites->values())));
  }

  static std::optional<std::size_t> bound_in(const Table& table, NumberReader& numbers,
                                             std::size_t row, std::optional<std::size_t> column) {
    if (!column || is_missing(table.text(row, *column))) return std::nullopt;
    constexpr Range counts{0, 1e9, "For no bound, leave the cell blank."};
    const double bound = numbers.read(row, *column, counts);
    if (bound != std::floor(bound) || table.text(row, *column).ends_with('%')) {
      table.fail(
          row, *column,
          fmt::format("'{}' is not a whole number of sites.", excerpt(table.text(row, *column))));
    }
    return static_cast<std::size_t>(bound);
  }

  /// A table of sizes that is given as the places has each town's demand several times.
  void note_repeated_customers() const {
    for (const SiteGroup& group : problem_.one_per) {
      std::set<std::pair<double, double>> spots;
      for (const std::size_t j : group.sites) {
        const std::optional<Point>& at = problem_.sites[j].location;
        if (!at || spots.emplace(at->x, at->y).second) continue;
        reading_.note(
            fmt::format("{}: the rows with {} are at one spot, and each is also a customer with a "
                        "demand of its own; if they are sizes, give them as --sites",
                        sites_.name(), group.name));
        return;
      }
    }
  }

  Reading& reading_;
  std::span<const Table* const> stack_;
  /// The first, which messages name.
  const Table& sites_;
  Problem& problem_;
  std::map<Columns, SitesByValue> known_;
};

}  // namespace

void read_site_rules(Reading& reading, std::span<const Table* const> sites, Problem& problem) {
  const InputOptions& options = reading.options();
  SiteRuleReader reader(reading, sites, problem);
  if (options.one_per) reader.read_one_per(*options.one_per);
  for (const std::string& table : stack_of(options, "rules")) reader.read_rules(table);
}

}  // namespace withstand::io
