#include "options/declare.hpp"
#include "withstand/evaluate.hpp"

namespace withstand {

std::vector<Option> options_of(DesignOptions& target) {
  OptionList list;
  list.group("Design");
  list.ids("open", "The sites that are open", target.open);
  list.ids("hardened",
           help_for("{}: the sites that are open and hardened", Feature::hardened_sites),
           target.hardened);
  list.ids("open-sources",
           help_for("{}: the sources with a fixed cost that are in use (default: those that pay)",
                    Feature::sources),
           target.open_sources);
  list.file("design", "A solution.json, in place of --open", target.solution);
  return list.take();
}

std::vector<Option> options_of(EvaluateOptions& target) {
  OptionList list;
  list.group("Analysis");
  list.toggle("compare", "Also price the best design that ignores failures", target.compare);
  list.whole("outcomes", "Simulate N outcomes in the stress test (default 100000; 0 for none)",
             target.outcomes, 0);
  return list.take();
}

}  // namespace withstand
