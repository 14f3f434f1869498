#include "io/input/statuses.hpp"

#include <algorithm>
#include <initializer_list>
#include <type_traits>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/formats/parse_number.hpp"
#include "io/table/lookalikes.hpp"
#include "support/text.hpp"

namespace withstand::io {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

struct YesAndNo {
  SiteStatus yes, no;
  std::string_view meaning;
};

/// The header asks the question that they answer.
YesAndNo answers_under(std::string_view header) {
  if (has_word(header, "closed close forbidden excluded exclude banned unavailable ineligible")) {
    return {SiteStatus::closed, SiteStatus::candidate, "yes is closed, and no a candidate"};
  }
  if (has_word(header,
               "candidate eligible available allowed possible potential feasible suitable")) {
    return {SiteStatus::candidate, SiteStatus::closed, "yes is a candidate, and no is closed"};
  }
  return {SiteStatus::open, SiteStatus::candidate, "yes is open, and no a candidate"};
}

std::optional<SiteStatus> status_called(std::string_view word) {
  if (is_one_of(word, {"open", "required", "existing", "mandatory"})) return SiteStatus::open;
  if (is_one_of(word, {"closed", "forbidden", "excluded"})) return SiteStatus::closed;
  if (is_missing(word) ||
      is_one_of(word, {"candidate", "optional", "potential", "proposed", "new"})) {
    return SiteStatus::candidate;
  }
  return std::nullopt;
}

}  // namespace

std::optional<bool> truth_of(std::string_view word) {
  if (is_one_of(word, {"yes", "y", "true", "t"}) || parse_number(word) == 1.0) return true;
  if (is_one_of(word, {"no", "n", "false", "f"}) || parse_number(word) == 0.0) return false;
  return std::nullopt;
}

template <class Place>
void read_statuses(Reading& reading, const Table& table, std::vector<Place>& sites) {
  constexpr bool of_sites = std::is_same_v<Place, Site>;
  const std::string noun = of_sites ? "site" : "source";
  const auto column = reading.find(table, "status");
  if (!column) {
    reading.log().stand_in(table, "status", fmt::format("every {} is a candidate", noun),
                           reading.is_left_blank(table, "status"));
    return;
  }
  const YesAndNo answers = answers_under(table.header()[*column]);
  InputAccount& account = reading.log().account;
  std::vector<std::string> open, closed;
  bool answered = false;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string word = lower_case(table.text(row, *column));
    const std::optional<bool> truth = truth_of(word);
    const auto status = truth ? (*truth ? answers.yes : answers.no) : status_called(word);
    if (!status) {
      table.fail(row, *column,
                 fmt::format("'{}' is no status. Use open, closed or candidate, or yes and no; or "
                             "leave the column out with --column status=",
                             excerpt(table.text(row, *column))));
    }
    answered = answered || truth.has_value();
    sites[row].status = *status;
    if (status == SiteStatus::open) open.push_back(sites[row].id);
    if (status == SiteStatus::closed) closed.push_back(sites[row].id);
  }
  if (of_sites) {
    account.forced_open.insert(account.forced_open.end(), open.begin(), open.end());
    account.forced_closed.insert(account.forced_closed.end(), closed.begin(), closed.end());
  }
  std::string forced;
  for (const auto& [ids, word] : {std::pair(&open, "open"), {&closed, "closed"}}) {
    if (ids->empty()) continue;
    forced += fmt::format("{}{} {} ({})", forced.empty() ? "" : " and ", counted(ids->size(), noun),
                          word, listed(*ids, 3));
  }
  if (forced.empty() && !answered) return;
  reading.note(fmt::format("{}: {} forces {}{}; --column status= leaves it out", table.name(),
                           table.column_name(*column), forced.empty() ? "no " + noun : forced,
                           answered ? fmt::format(", as {}", answers.meaning) : ""));
}

template void read_statuses(Reading&, const Table&, std::vector<Site>&);
template void read_statuses(Reading&, const Table&, std::vector<SupplySource>&);

}  // namespace withstand::io
