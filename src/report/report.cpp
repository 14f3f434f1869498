#include "withstand/report.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "io/output/write_account.hpp"
#include "report/page.hpp"
#include "report/views.hpp"

namespace withstand {
namespace {

using io::Json;
using Rows = std::vector<std::size_t>;

/// How many designs a page maps: fewer where each has many customers.
std::size_t room_for_views(const Problem& problem) {
  return std::clamp<std::size_t>(20'000 / problem.customers.size(), 2, 24);
}

/// At most `most` of the rows, evenly spread from the first to the last.
Rows spread(const Rows& rows, std::size_t most) {
  if (rows.size() <= most) return rows;
  Rows chosen(most);
  for (std::size_t k = 0; k < most; ++k) chosen[k] = rows[k * (rows.size() - 1) / (most - 1)];
  return chosen;
}

/// Every feasible row if there is room, else the first of each design.
Rows rows_to_map(const Sweep& sweep, const SweepTable& table) {
  Rows feasible;
  Rows firsts;
  std::set<std::size_t> seen;
  for (std::size_t k = 0; k < table.rows.size(); ++k) {
    if (table.rows[k].status == Status::infeasible) continue;
    feasible.push_back(k);
    if (seen.insert(table.rows[k].design).second) firsts.push_back(k);
  }
  if (feasible.empty()) return {};
  const std::size_t most = room_for_views(sweep.problem_of(table.rows[feasible[0]].index));
  return feasible.size() <= most ? feasible : spread(firsts, most);
}

Json infeasible_page(const Problem& problem, const std::string& reason,
                     const std::vector<ReportSetting>& settings) {
  Json data{{"model", name_of(problem.model)}, {"reason", reason}};
  io::add_account(data, problem.account);
  return report::page_data("infeasible", std::move(data), settings);
}

/// A page that needs a design to show falls back on the summary, if there was no time for one.
Json summary_page(report::Views views, Model model, const std::string& text,
                  const std::vector<ReportSetting>& settings, const NoteHandler& on_note) {
  return std::move(views).page("summary", {{"model", name_of(model)}, {"summary", text}}, settings,
                               on_note);
}

}  // namespace

Json report::design_data(const Problem& problem, const Evaluation& evaluation,
                         const std::vector<ReportSetting>& settings, const SolveOptions& search,
                         const NoteHandler& on_note) {
  if (evaluation.result.status == Status::infeasible) {
    return infeasible_page(problem, evaluation.result.reason, settings);
  }
  report::Views views(search);
  views.add_in_time([&] { views.add(problem, evaluation); });
  if (views.none_in_time()) {
    return summary_page(std::move(views), problem.model, summary(problem, evaluation), settings,
                        on_note);
  }
  return std::move(views).page("design", {{"model", name_of(problem.model)}}, settings, on_note);
}

std::string to_html(const Problem& problem, const Evaluation& evaluation,
                    const std::vector<ReportSetting>& settings, const SolveOptions& search,
                    const NoteHandler& on_note) {
  return report::html_of(report::design_data(problem, evaluation, settings, search, on_note));
}

std::string to_html(const Problem& problem, const Frontier& frontier,
                    const std::vector<ReportSetting>& settings, const SolveOptions& search,
                    const NoteHandler& on_note) {
  if (frontier.points.empty())
    return report::html_of(infeasible_page(problem, frontier.reason, settings));
  Rows rows(frontier.points.size());
  std::iota(rows.begin(), rows.end(), 0);
  rows = spread(rows, room_for_views(problem));
  report::Views views(search);
  views.add_in_time([&] {
    for (const std::size_t row : rows)
      views.add(problem, {frontier.points[row].result}, row, rows.size());
  });
  if (views.none_in_time()) {
    return report::html_of(summary_page(std::move(views), problem.model, summary(problem, frontier),
                                        settings, on_note));
  }
  return report::html_of(std::move(views).page(
      "frontier", io::parse_json(to_json(problem, frontier)), settings, on_note));
}

std::string to_html(const Sweep& sweep, const std::vector<ReportSetting>& settings,
                    const SolveOptions& search, const NoteHandler& on_note) {
  const SweepTable table = sweep.table();
  report::Views views(search);
  views.add_in_time([&] {
    const Rows rows = rows_to_map(sweep, table);
    for (const std::size_t row : rows) {
      const std::size_t index = table.rows[row].index;
      const Problem problem = sweep.problem_of(index);
      views.describe(table.account, problem.backdrop);
      views.add(problem, {sweep.result_of(index, problem)}, row, rows.size());
    }
  });
  views.describe(table.account, nullptr);
  if (views.none_in_time()) {
    return report::html_of(
        summary_page(std::move(views), table.model, summary(table), settings, on_note));
  }
  return report::html_of(
      std::move(views).page("sweep", io::parse_json(to_json(table)), settings, on_note));
}

}  // namespace withstand
