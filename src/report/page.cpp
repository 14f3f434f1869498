#include "report/page.hpp"

#include <cmath>

#include "report/assets.hpp"
#include "withstand/error.hpp"
#include "withstand/version.hpp"

namespace withstand::report {
namespace {

/// Without "<", no name can end the script element that holds it, or open a comment there.
std::string script_safe(std::string_view json) {
  std::string safe;
  safe.reserve(json.size());
  for (const char letter : json) {
    if (letter == '<') {
      safe += "\\u003c";
    } else {
      safe += letter;
    }
  }
  return safe;
}

}  // namespace

double rounded(double value, int digits) {
  const double scale = std::pow(10.0, digits - std::ceil(std::log10(std::abs(value))));
  const double result = std::round(value * scale) / scale;
  return std::isfinite(result) ? result : value;
}

io::Json point_json(const std::optional<Point>& point) {
  return point ? io::Json::array({rounded(point->x, 9), rounded(point->y, 9)}) : io::Json();
}

io::Json page_data(std::string_view kind, io::Json data,
                   const std::vector<ReportSetting>& settings) {
  data["kind"] = kind;
  data["version"] = version();
  data["settings"] = io::Json::array();
  for (const auto& [name, value] : settings) {
    data["settings"].push_back({{"name", name}, {"value", value}});
  }
  return data;
}

std::string html_of(const io::Json& data) {
  if (!has_report()) throw InputError("this withstand was built without the report");
  std::string html(page_template());
  const auto fill = [&](std::string_view mark, std::string_view text) {
    html.replace(html.find(mark), mark.size(), text);
  };
  // The data go in last, since they may hold any text, marks too.
  fill("@BASEMAP@", data.value("on_earth", false) ? basemap() : "null");
  fill("@DATA@", script_safe(io::dump(data)));
  return html;
}

}  // namespace withstand::report

bool withstand::has_report() { return !report::page_template().empty(); }
