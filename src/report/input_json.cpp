#include "report/input_json.hpp"

#include <utility>

#include "io/output/write_account.hpp"
#include "report/page.hpp"

namespace withstand::report {
namespace {

/// Each as [x, y, x, y, ...], to about a metre.
io::Json paths_json(const std::vector<std::vector<Point>>& paths) {
  io::Json list = io::Json::array();
  for (const std::vector<Point>& path : paths) {
    io::Json numbers = io::Json::array();
    for (const Point at : path) {
      numbers.push_back(rounded(at.x, 8));
      numbers.push_back(rounded(at.y, 8));
    }
    list.push_back(std::move(numbers));
  }
  return list;
}

}  // namespace

io::Json input_json(const std::shared_ptr<const InputAccount>& account,
                    const std::shared_ptr<const Backdrop>& backdrop) {
  io::Json json = io::Json::object();
  io::add_account(json, account);
  if (backdrop) {
    json["backdrop"] = {{"rings", paths_json(backdrop->rings)},
                        {"lines", paths_json(backdrop->lines)}};
  }
  return json;
}

}  // namespace withstand::report
