#include "lp/program_files.hpp"

#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "support/text.hpp"

namespace withstand::lp {
namespace {

constexpr std::string_view objective_name = "total_cost";

template <class... Values>
void put(std::string& text, fmt::format_string<Values...> format, Values&&... values) {
  fmt::format_to(std::back_inserter(text), format, std::forward<Values>(values)...);
}

/// Some readers take "inflow" for infinity times "low".
void guard_name(std::string& name) {
  const std::string start = lower_case(std::string_view(name).substr(0, 3));
  if (start == "inf" || start == "nan") name.insert(0, "_");
}

void prepare(Program& program) {
  if (program.constant != 0) program.add({"constant_cost", program.constant, 1, 1});
  for (Variable& variable : program.variables) guard_name(variable.name);
  for (std::string& name : program.row_names) guard_name(name);
}

/// Readers limit the length of a comment too, so a long id goes on in lines that start with +.
std::string comments_of(const NameKey& key, char mark) {
  constexpr std::size_t longest_line = 200;
  std::string text;
  if (!key.empty()) put(text, "{} These names stand for ids:\n", mark);
  for (const auto& [name, id] : key) {
    std::size_t line_start = text.size();
    put(text, "{} {} = ", mark, name);
    for (const unsigned char byte : id) {
      const bool starts_letter = (byte >> 6U) != 2;
      if (starts_letter && text.size() - line_start > longest_line) {
        line_start = text.size();
        put(text, "\n{} + ", mark);
      }
      text += byte < ' ' ? ' ' : static_cast<char>(byte);
    }
    text += '\n';
  }
  return text;
}

bool is_free(const Vectors& rows, int row) {
  return rows.lower[row] == -infinity && rows.upper[row] == infinity;
}

void put_mps_columns(std::string& text, const Program& program) {
  const Vectors& rows = program.rows;
  std::vector<int> ends(program.variables.size() + 1, 0);
  for (const int column : rows.indices) ++ends[column + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<Term> entries(rows.indices.size());
  for (int row = 0; row < rows.size(); ++row) {
    for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k) {
      entries[ends[rows.indices[k]]++] = {row, rows.values[k]};
    }
  }

  text += "COLUMNS\n";
  bool integer = false;
  const auto mark = [&](bool wanted) {
    if (std::exchange(integer, wanted) == wanted) return;
    put(text, "    MARKER  'MARKER'  '{}'\n", wanted ? "INTORG" : "INTEND");
  };
  int k = 0;
  for (std::size_t column = 0; column < program.variables.size(); ++column) {
    const Variable& variable = program.variables[column];
    mark(variable.integer);
    put(text, "    {}  {}  {}\n", variable.name, objective_name, variable.cost);
    for (; k < ends[column]; ++k) {
      if (is_free(rows, entries[k].index)) continue;
      put(text, "    {}  {}  {}\n", variable.name, program.row_names[entries[k].index],
          entries[k].value);
    }
  }
  mark(false);
}

void put_mps_bounds(std::string& text, const Variable& variable) {
  const auto& [name, cost, lower, upper, integer] = variable;
  if (lower == upper) {
    put(text, " FX BOUND  {}  {}\n", name, lower);
    return;
  }
  if (lower == -infinity) put(text, " {} BOUND  {}\n", upper == infinity ? "FR" : "MI", name);
  if (lower != -infinity && lower != 0) put(text, " LO BOUND  {}  {}\n", name, lower);
  if (upper < infinity) {
    put(text, " UP BOUND  {}  {}\n", name, upper);
  } else if (integer && lower > -infinity) {  // some readers would make it a binary
    put(text, " PL BOUND  {}\n", name);
  }
}

/// Writes a sum over several lines, as LP readers limit their length.
class Sum {
 public:
  Sum(std::string& text, std::string_view name, std::string_view suffix = "")
      : text_(text), line_start_(text.size()) {
    put(text_, " {}{}:", name, suffix);
  }

  void add(double value, const Variable& variable) {
    if (text_.size() - line_start_ + variable.name.size() > 90) {
      text_ += "\n  ";
      line_start_ = text_.size();
    }
    text_ += value < 0 ? " - " : " + ";
    if (std::abs(value) != 1) put(text_, "{} ", std::abs(value));
    text_ += variable.name;
  }

 private:
  std::string& text_;
  std::size_t line_start_;
};

void put_lp_row(std::string& text, const Program& program, int row) {
  const Vectors& rows = program.rows;
  const auto put_side = [&](std::string_view suffix, std::string_view sense, double bound) {
    Sum sum(text, program.row_names[row], suffix);
    if (rows.starts[row] == rows.starts[row + 1]) sum.add(0, program.variables.front());
    for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k) {
      sum.add(rows.values[k], program.variables[rows.indices[k]]);
    }
    put(text, " {} {}\n", sense, bound);
  };
  const double lower = rows.lower[row];
  const double upper = rows.upper[row];
  if (lower == upper) {
    put_side("", "=", lower);
    return;
  }
  if (lower > -infinity) put_side(upper < infinity ? ".least" : "", ">=", lower);
  if (upper < infinity) put_side(lower > -infinity ? ".most" : "", "<=", upper);
}

void put_lp_bounds(std::string& text, const Variable& variable) {
  const auto& [name, cost, lower, upper, integer] = variable;
  if (lower == upper) {
    put(text, " {} = {}\n", name, lower);
  } else if (upper < infinity) {
    put(text, " {} <= {} <= {}\n", lower, name, upper);
  } else if (lower > -infinity) {
    put(text, " {} >= {}\n", name, lower);
  } else {
    put(text, " {} free\n", name);
  }
}

}  // namespace

std::string to_mps(Program program, std::string_view title, const NameKey& key) {
  prepare(program);
  const Vectors& rows = program.rows;
  std::string text =
      fmt::format("NAME {} FREE\n{}ROWS\n N  {}\n", title, comments_of(key, '*'), objective_name);
  std::string sides;
  std::string ranges;
  for (int row = 0; row < rows.size(); ++row) {
    if (is_free(rows, row)) continue;
    const std::string& name = program.row_names[row];
    const double lower = rows.lower[row];
    const double upper = rows.upper[row];
    const char sense = lower == upper ? 'E' : lower == -infinity ? 'L' : 'G';
    put(text, " {}  {}\n", sense, name);
    const double side = sense == 'L' ? upper : lower;
    if (side != 0) put(sides, "    RHS  {}  {}\n", name, side);
    if (sense == 'G' && upper < infinity) put(ranges, "    RANGE  {}  {}\n", name, upper - lower);
  }
  put_mps_columns(text, program);
  text += "RHS\n" + sides;
  if (!ranges.empty()) text += "RANGES\n" + ranges;
  text += "BOUNDS\n";
  for (const Variable& variable : program.variables) put_mps_bounds(text, variable);
  text += "ENDATA\n";
  return text;
}

std::string to_lp(Program program, std::string_view title, const NameKey& key) {
  prepare(program);
  std::string text = fmt::format("\\ {}\n{}Minimize\n", title, comments_of(key, '\\'));
  // Those that cost nothing too, so that a reader has every variable, and in the same order.
  Sum objective(text, objective_name);
  for (const Variable& variable : program.variables) objective.add(variable.cost, variable);
  text += "\nSubject To\n";
  for (int row = 0; row < program.rows.size(); ++row) put_lp_row(text, program, row);
  text += "Bounds\n";
  std::string integers;
  for (const Variable& variable : program.variables) {
    put_lp_bounds(text, variable);
    if (variable.integer) put(integers, " {}\n", variable.name);
  }
  if (!integers.empty()) text += "General\n" + integers;
  text += "End\n";
  return text;
}

}  // namespace withstand::lp
