#pragma once

#include <optional>
#include <string>
#include <vector>

#include "serve/figures.hpp"
#include "serve/files.hpp"
#include "serve/question.hpp"

namespace withstand::serve {

struct Variant {
  std::string name;
  Question question;
  Figures figures;
};

/// All that the user has made. What changes it throws InputError, and then leaves it as it was.
struct Study {
  Files files;
  Question question;
  std::vector<Variant> variants;
  /// Of a study that was opened: its answer when it was saved.
  std::optional<Figures> saved_answer;

  /// If a variant was found with an earlier file of this name, it keeps that under another.
  void put_file(const std::string& name, File file);
  /// With the other parts of a shapefile. Refused while the question or a variant needs it. The
  /// last file takes the question with it, which would otherwise override the next.
  void remove_file(const std::string& name);
  /// The first that needs the file, or null.
  const Variant* variant_reading(const std::string& file);
  void keep(Variant variant);
  void rename(const std::string& variant, const std::string& name);
  void forget(const std::string& variant);
  const Variant& variant_named(const std::string& name) const;
};

/// Reads the files that the command line names. The places may be a saved study.
Study study_from_command_line(const Words& words);

/// For the page: all but the files' contents.
Json outline_json(const Study& study);

}  // namespace withstand::serve
