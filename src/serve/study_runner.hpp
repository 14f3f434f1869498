#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "serve/history.hpp"
#include "serve/past_searches.hpp"
#include "serve/run.hpp"
#include "serve/study.hpp"
#include "support/platform/thread.hpp"
#include "withstand/serve.hpp"

namespace withstand::serve {

/// The study, the run of its question, and the thread that executes each run in turn. Safe on any
/// thread.
class StudyRunner {
 public:
  struct Snapshot {
    Study study;
    std::size_t run_number = 0;
    RunState run;
  };

  StudyRunner(Study study, PlannerOptions options);
  StudyRunner(const StudyRunner&) = delete;
  StudyRunner& operator=(const StudyRunner&) = delete;
  ~StudyRunner();

  void start();
  void close();

  /// If the question or its files differ afterwards, a new run takes the place of the last. An edit
  /// that throws changes nothing. See History for the `gesture`.
  void change(const std::function<void(Study&, const Snapshot& before)>& edit,
              const std::string& gesture = "");
  void undo();
  /// For a study that the user has as a file too.
  void open(Study study);
  void stop_run();
  void run_again();
  Snapshot snapshot() const;
  /// With the answer, if there is one.
  Study to_download();
  /// A browser does not tell whether a download has arrived, so the user does.
  void confirm_download();
  /// As to_download(), if the user may have no file of it as it is now.
  std::optional<Study> unsaved() const;

  /// Waits while the version is `known`. The study is left out if its revision is `revision`.
  Json news(std::size_t known, std::size_t revision);

 private:
  using Clock = std::chrono::steady_clock;

  enum class Saving { saved, unsaved, downloaded };

  // These five need the lock.
  void note_change();
  Study with_answer() const;
  void begin_run();
  void announce();
  Snapshot locked_snapshot() const { return {study_, run_number_, run_->state()}; }

  void hear_from_run();
  void execute_runs();

  const PlannerOptions options_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  Study study_;
  History history_;
  PastSearches past_searches_;
  std::shared_ptr<Run> run_;
  /// Each counts from 1: of all that the page is told, of the study, and of the runs.
  std::size_t version_ = 1;
  std::size_t revision_ = 1;
  std::size_t run_number_ = 0;
  /// How many studies have taken the place of the first.
  std::size_t opened_ = 0;
  Saving saving_ = Saving::saved;
  bool closed_ = false;
  Clock::time_point last_asked_ = Clock::now();
  /// The run was stopped because no page was watching.
  bool unwatched_ = false;
  std::optional<Thread> thread_;
};

}  // namespace withstand::serve
