#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "withstand/commands.hpp"
#include "withstand/report.hpp"

namespace withstand::python {

/// The arguments of one call from Python. Its declared options point into it, so it never moves.
class Request : public CommandOptions {
 public:
  explicit Request(std::string_view name);
  Request(const Request&) = delete;
  Request& operator=(const Request&) = delete;

  const std::vector<Option>& options() const { return options_; }
  void set(const std::string& name, const std::string& value);
  /// `name` is "places", or an option that takes a file.
  void set_source(const std::string& name, Source source);

  std::vector<ReportSetting> settings;
  /// What the call writes, for which the search must leave time.
  bool files_follow = false;
  bool report_follows = false;

 private:
  std::vector<Option> options_;
};

}  // namespace withstand::python
