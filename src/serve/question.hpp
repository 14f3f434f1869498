#pragma once

#include <string>
#include <vector>

#include "io/formats/json.hpp"
#include "serve/files.hpp"
#include "withstand/commands.hpp"
#include "withstand/report.hpp"

// All that the page asks is a command line, so the two cannot drift apart.

namespace withstand::serve {

using io::Json;
using Words = std::vector<ReportSetting>;

struct Question {
  /// "places", and options of `solve`. A list of names has an entry for each.
  Words options;
  /// Those that the model or the goal has no use for, until one does.
  Words set_aside;
  /// The ids of today's sites, as --today. Empty: those of the table's column, if it has one.
  std::vector<std::string> today;
  /// Today's sites are shown in its place.
  bool shows_today = false;
  /// Pairs of an option and a goal that does not ask for it, but for which the user has given it:
  /// a reach for the lowest cost. Other such options are set aside when that goal is chosen.
  Words given_for = {};
};

/// "solve" or "evaluate", with its options.
struct Call {
  std::string command;
  Words options;
};

/// The options of `solve`. Only their declarations are of use.
const std::vector<Option>& declared_options();
/// Of "places", "open" and "hardened" too. Throws InputError if there is no such option.
const Option& declaration_of(const std::string& name);
bool takes_file(const Option& option);
/// A list with commas, of ids or of columns.
bool takes_names(const Option& option);

Call call_of(const Question& question);
/// Throws InputError on a bad value, or a file that the study lacks. With `refusal`, bad values are
/// passed over, and that gets the message of the first.
CommandOptions parsed(const Call& call, const Files& files, std::string* refusal = nullptr);
/// Those that it reads.
Files files_of(const Question& question, const Files& files);

Json question_json(const Question& question);
/// Throws InputError on an unknown option or file, and Json::exception on a wrong shape. Values are
/// checked later, as the user may be in the middle of typing one.
Question question_in(const Json& json, const Files& files);

}  // namespace withstand::serve
