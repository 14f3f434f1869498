#include <algorithm>
#include <iterator>

#include "options/declare.hpp"
#include "support/text.hpp"
#include "withstand/error.hpp"
#include "withstand/site_changes.hpp"

namespace withstand {
namespace {

NewSite new_site_from(std::string_view text) {
  constexpr std::string_view form = "id=NAME,lat=LAT,lon=LON, or x and y in their place";
  NewSite site;
  for (const std::string& item : list_option(text, ',')) {
    const auto [key, value] = pair_option("add-site", item, form);
    std::string column = lower_case(trimmed(key));
    std::ranges::replace(column, '-', '_');
    if (column == "id") {
      site.id = trimmed(value);
    } else {
      site.values[column] = number_option("add-site " + column, value, -infinity, infinity);
    }
  }
  if (site.id.empty()) throw InputError(fmt::format("--add-site needs {}, not '{}'", form, text));
  return site;
}

}  // namespace

std::vector<Option> options_of(SiteChanges& target) {
  OptionList list;
  list.group("Changes to the sites, over the file");
  list.ids("force-open", "These sites are open", target.force_open);
  list.ids("ban", "These sites stay closed", target.ban);
  list.ids("release", "These sites are candidates, whatever their status", target.release);
  list.add("add-site", "KEY=VALUE,...", "One more candidate: id=Hub,lat=40.1,lon=-88.2; repeatable",
           [&target](std::string_view text) { target.add.push_back(new_site_from(text)); })
      .repeatable = true;
  return list.take();
}

}  // namespace withstand
