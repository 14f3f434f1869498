#include "io/input/chain/products.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "io/formats/cell_text.hpp"
#include "io/input/chain/product_columns.hpp"
#include "io/input/chain/promise.hpp"
#include "support/cancel.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"

namespace withstand::io {
namespace {

class DemandReader {
 public:
  DemandReader(Reading& reading, PlaceReader& places, const std::vector<std::string>& supplied,
               Problem& problem)
      : reading_(reading),
        places_(places),
        table_(places.all_rows()),
        supplied_(supplied),
        problem_(problem) {}

  std::vector<Need> read() {
    if (const auto column = places_.product_column(); column && tells_products(*column))
      return from_rows(*column);
    if (const auto columns = supplied_.empty() ? std::vector<ProductColumn>()
                                               : columns_by_product(reading_, table_, "demand");
        !columns.empty()) {
      return from_columns(columns);
    }
    if (supplied_.size() > 1) {
      throw InputError(fmt::format(
          "{} does not say which of the sources' products ({}) a customer needs. Add a column "
          "'product', or one for each, as in '{}'; or give --column sources.product=",
          table_.name(), listed(supplied_), excerpt("demand_" + supplied_[0])));
    }
    problem_.products = supplied_;
    places_.customer_columns(problem_.customers);
    read_groups(reading_, places_, problem_.customers, problem_);
    return {};
  }

 private:
  /// Where nothing rests on it, a column with gaps is a remark, and no reason to refuse a table.
  bool tells_products(std::size_t column) const {
    if (!problem_.sources.empty() || table_.rows() > problem_.customers.size()) return true;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      if (table_.text(row, column).empty()) return false;
    }
    return true;
  }

  bool some_source_makes_all() const {
    return problem_.sources.empty() ||
           std::ranges::any_of(problem_.sources, [](const SupplySource& source) {
             return std::ranges::any_of(source.supplies,
                                        [](const Supply& supply) { return !supply.product; });
           });
  }

  std::string not_made(std::string_view product) const {
    return fmt::format("no source makes '{}'; they make {}.{}", excerpt(product), listed(supplied_),
                       suggestion_for(product, supplied_));
  }

  std::vector<Need> from_rows(std::size_t column) {
    reading_.find(table_, "product");
    std::vector<Customer> rows(table_.rows());
    places_.customer_columns(rows);
    read_groups(reading_, places_, rows, problem_);
    const bool all_made = some_source_makes_all();
    std::unordered_map<std::string_view, std::uint32_t> positions;
    std::map<std::pair<std::size_t, std::uint32_t>, std::size_t> row_of;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      cancel_point(row);
      const std::string_view name = table_.text(row, column);
      if (name.empty()) table_.fail(row, column, "the cell is blank. Give every row its product.");
      if (!all_made && rows[row].demand > 0 && std::ranges::count(supplied_, name) == 0) {
        table_.fail(row, column,
                    not_made(name) + " Spell it as the sources do, or add one that makes it.");
      }
      const auto [entry, fresh] =
          positions.try_emplace(name, static_cast<std::uint32_t>(positions.size()));
      if (fresh) problem_.products.emplace_back(name);
      const std::size_t place = places_.owner_of(row);
      const auto [earlier, first] = row_of.try_emplace({place, entry->second}, row);
      if (first) continue;
      table_.fail(row, column,
                  fmt::format("'{}' has '{}' in {} too. Keep one of the two; or if their demands "
                              "add up, give --add-up.",
                              excerpt(problem_.customers[place].id), excerpt(name),
                              table_.row_name(earlier->second)));
    }
    std::vector<Need> needs;
    needs.reserve(rows.size());
    for (const auto& [pair, row] : row_of)
      needs.push_back(
          {pair.first, pair.second, rows[row].group, rows[row].demand, rows[row].penalty});
    return needs;
  }

  /// A header need not keep the case and the signs of a name.
  static std::optional<std::size_t> position_among(const std::vector<std::string>& products,
                                                   const std::string& name) {
    auto found = std::ranges::find(products, name);
    if (found == products.end()) found = std::ranges::find(products, header_key(name), header_key);
    return found == products.end() ? std::nullopt
                                   : std::optional<std::size_t>(found - products.begin());
  }

  [[noreturn]] void refuse_column(std::size_t column, std::string_view why) const {
    throw InputError(fmt::format(
        "{}, {}: {} Rename the column, or if it is no product's, give --unused {}.", table_.name(),
        table_.column_name(column), why, as_typed(quoted_item(table_.header()[column]))));
  }

  void name_products(const std::vector<ProductColumn>& columns) {
    // Beside a plain demand, demand_2030 is hardly a product.
    const bool any_name = some_source_makes_all() && !reading_.peek(table_, "demand");
    for (const auto& [column, spelt] : columns) {
      const auto known = position_among(supplied_, spelt);
      if (!known && !any_name) refuse_column(column, not_made(spelt));
      const std::string& name = known ? supplied_[*known] : spelt;
      if (std::ranges::count(problem_.products, name) > 0)
        refuse_column(column,
                      fmt::format("another column has the demand for '{}'.", excerpt(name)));
      problem_.products.push_back(name);
      reading_.log().use(table_, "demand", column);
    }
  }

  /// By product.
  std::vector<std::optional<std::size_t>> penalty_columns() {
    std::vector<std::optional<std::size_t>> columns(problem_.products.size());
    for (const auto& [column, spelt] : columns_by_product(reading_, table_, "penalty")) {
      const auto product = position_among(problem_.products, spelt);
      if (!product || columns[*product]) continue;  // it is named with all that is not used
      columns[*product] = column;
      reading_.options().penalty ? reading_.log().excuse(table_, column)
                                 : reading_.log().use(table_, "penalty", column);
    }
    return columns;
  }

  std::vector<Need> from_columns(const std::vector<ProductColumn>& columns) {
    std::vector<Customer> rows(table_.rows());
    places_.customer_columns(rows);
    if (const auto plain = reading_.peek(table_, "demand"); plain && !reading_.options().demand) {
      reading_.log().set_aside(table_, "demand");
      reading_.note(fmt::format("{}: {} is not used, as each product has its own", table_.name(),
                                table_.column_name(*plain)));
    }
    name_products(columns);
    const bool by_product = !read_groups(reading_, places_, rows, problem_);
    const bool has_plain_penalty = reading_.peek(table_, "penalty").has_value();
    const std::vector<std::optional<std::size_t>> penalties = penalty_columns();
    const bool all_have_penalties =
        std::ranges::count(penalties, std::optional<std::size_t>()) == 0;
    std::erase_if(reading_.log().of(table_.key()).defaults, [&](const DefaultAccount& stand_in) {
      return !stand_in.given &&
             (stand_in.role == "demand" || (stand_in.role == "penalty" && all_have_penalties));
    });

    std::vector<std::vector<double>> demands;
    demands.reserve(columns.size());
    for (const ProductColumn& own : columns) demands.push_back(places_.demands_in(own.column));
    NumberReader numbers(table_, reading_.notes());
    std::vector<Need> needs;
    for (std::size_t row = 0; row < table_.rows(); ++row) {
      cancel_point(row);
      const std::size_t before = needs.size();
      for (std::uint32_t product = 0; product < columns.size(); ++product) {
        Need need{row, product, by_product ? product : rows[row].group,
                  reading_.options().demand.value_or(demands[product][row]), rows[row].penalty};
        if (need.demand == 0) continue;
        const std::optional<std::size_t> own =
            reading_.options().penalty ? std::nullopt : penalties[product];
        if (own && !(has_plain_penalty && table_.text(row, *own).empty()))
          need.penalty = numbers.read(row, *own, {.most = infinity});
        needs.push_back(need);
      }
      // One that needs nothing stays a customer.
      if (needs.size() == before) needs.push_back({row, 0, rows[row].group, 0, rows[row].penalty});
    }
    return needs;
  }

  Reading& reading_;
  PlaceReader& places_;
  const Table& table_;
  const std::vector<std::string>& supplied_;
  Problem& problem_;
};

/// Turns the supplies' products into the problem's, and drops those that nobody needs.
void match_supplies(Reading& reading, const std::vector<std::string>& supplied, Problem& problem) {
  const std::vector<std::string>& needed = problem.products;
  std::vector<std::size_t> positions;
  std::vector<std::string> idle;
  for (const std::string& name : supplied) {
    positions.push_back(std::ranges::find(needed, name) - needed.begin());
    if (positions.back() < needed.size()) continue;
    if (const auto alike = std::ranges::find(needed, header_key(name), header_key);
        alike != needed.end() && !header_key(name).empty()) {
      throw InputError(
          fmt::format("{} has the product '{}', and the customers need '{}'. Spell it as they do.",
                      reading.log().of("sources").source, excerpt(name), excerpt(*alike)));
    }
    idle.push_back(fmt::format("'{}'", excerpt(name)));
  }
  for (SupplySource& source : problem.sources) {
    for (Supply& supply : source.supplies) {
      if (supply.product) supply.product = positions[*supply.product];
    }
    std::erase_if(source.supplies,
                  [&](const Supply& supply) { return supply.product == needed.size(); });
  }
  if (idle.empty()) return;
  reading.caution(fmt::format("{}: no customer needs {}; they need {}",
                              reading.log().of("sources").source, listed(idle), listed(needed)));
}

}  // namespace

std::vector<Need> read_demands(Reading& reading, PlaceReader& places,
                               const std::vector<std::string>& supplied, Problem& problem) {
  std::vector<Need> needs = DemandReader(reading, places, supplied, problem).read();
  match_supplies(reading, supplied, problem);
  for (const Need& need : needs) problem.customers[need.place].demand = 0;
  for (const Need& need : needs) problem.customers[need.place].demand += need.demand;
  if (reading.options().single_source && needs.size() > problem.customers.size()) {
    reading.caution(
        "with --single-source each product of a customer has one site, but two of its products may "
        "have two");
  }
  return needs;
}

void split_by_product(const std::vector<Need>& needs, Problem& problem) {
  if (needs.empty()) return;
  const std::vector<Customer> whole = std::exchange(problem.customers, {});
  std::vector<std::size_t> places;
  for (const Need& need : needs) {
    Customer& customer = problem.customers.emplace_back(whole[need.place]);
    customer.demand = need.demand;
    customer.penalty = need.penalty;
    customer.product = need.product;
    customer.group = need.group;
    places.push_back(need.place);
  }
  if (needs.size() == whole.size()) return;
  if (problem.costs.rows() > 0) problem.costs = problem.costs.with_rows(places);
  if (problem.backup_costs) problem.backup_costs = problem.backup_costs->with_rows(places);
  if (std::vector<std::size_t>& nodes = problem.network.customer_nodes; !nodes.empty()) {
    for (std::size_t& place : places) place = nodes[place];
    nodes = std::move(places);
  }
}

}  // namespace withstand::io
