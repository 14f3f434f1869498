#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "withstand/input.hpp"
#include "withstand/report.hpp"

// The planning page and the study behind it, without the HTTP. See docs/serve.md.

namespace withstand {

/// Of all the files of a study together.
inline constexpr std::size_t most_study_bytes = 200'000'000;

struct PageRequest {
  /// "GET" or "POST".
  std::string method;
  /// After the page's own address, which is "".
  std::string path;
  std::map<std::string, std::string> query;
  std::string body;
};

struct PageReply {
  int status = 200;
  std::string media_type;
  std::shared_ptr<const std::string> body;
  /// The name to save it under, if it is a download.
  std::string file_name;
};

struct PlannerOptions {
  /// A search stops, with its best design so far, once no page has asked for this many seconds.
  double patience = 120;
  /// Hears of such a stop, on another thread.
  NoteHandler on_note;
};

/// Holds one study, solves it whenever it changes, and answers the page. Checking who asks is up to
/// the caller.
class Planner {
 public:
  /// `settings` are "places" and options of `solve`; the places may be a saved study. Their files
  /// are read now, and no path is opened later. Throws InputError, also without has_report().
  explicit Planner(const std::vector<ReportSetting>& settings = {}, PlannerOptions options = {});
  Planner(const Planner&) = delete;
  Planner& operator=(const Planner&) = delete;
  ~Planner();

  /// Starts the thread that solves.
  void start();
  /// Abandons the search, and ends the wait of every request for news.
  void close();
  /// The text of a study file, unless the user is known to have one of the study as it is now.
  std::optional<std::string> unsaved_study() const;

  /// Safe on any thread. A request for news waits up to 20 seconds. A bad one gets a status of 400
  /// or more, with the cause as JSON.
  PageReply answer(PageRequest request);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The longest body that a request for this path may have.
std::size_t most_request_bytes(const std::string& path);

}  // namespace withstand
