#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "io/input/geography/locations.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/reading.hpp"
#include "withstand/problem.hpp"

namespace withstand::io {

/// Reads one table as customers, as sites, or as both. All of it throws InputError.
class PlaceReader {
 public:
  /// `rows_above` it in a stack, whose numbers go on.
  PlaceReader(Reading& reading, const std::string& table, std::size_t rows_above = 0);
  PlaceReader(const PlaceReader&) = delete;
  PlaceReader& operator=(const PlaceReader&) = delete;

  const Table& table() const { return table_; }
  const LeftOut& left_out() const { return left_out_; }
  /// For messages.
  std::size_t id_column() const { return id_.value_or(0); }

  /// Customers or sites, with only their ids and names.
  template <class Place>
  std::vector<Place> identities() const;
  Locations locations();
  void customer_columns(std::vector<Customer>& customers);
  void site_columns(std::vector<Site>& sites);
  [[noreturn]] void refuse_for_want_of_coordinates() const;

 private:
  bool needs_coordinates() const { return !options_.costs && !options_.links; }
  std::string id_by_number(std::size_t row) const { return std::to_string(rows_above_ + row + 1); }
  std::vector<std::size_t> needed_columns();
  template <class Step>
  std::invoke_result_t<Step> counting_gaps(Step step);
  void settle_rows_and_ids();
  std::size_t id_to_add_up_by();
  void add_up_rows();
  void require_limit_on_count(const std::vector<Site>& sites) const;
  void check_hardened_costs(const std::vector<Site>& sites) const;

  Reading& reading_;
  const InputOptions& options_;
  Table table_;
  std::size_t rows_above_;
  LeftOut left_out_;
  std::vector<double> added_demands_;
  std::optional<std::size_t> id_, name_;
  std::optional<NumberReader> numbers_;
};

}  // namespace withstand::io
