#pragma once

#include <atomic>
#include <functional>

// For the program alone: the library leaves signals to its caller.

namespace withstand {

/// From now on Ctrl-C and SIGTERM end the program, in a container too. A closed pipe or a limit on
/// file size is an error to report, not a silent death.
void handle_signals();
/// From now on the first of them sets the flag, and one more than a second later ends the program.
const std::atomic<bool>* catch_interrupt();
/// After that: the end of the terminal counts as one of them, unless it is ignored, as by nohup.
void catch_hangup();

/// A signal that would end the program during `work` waits until that returns or throws. It should
/// do so soon after is_about_to_end().
void finish_before_ending(const std::function<void()>& work);
bool is_about_to_end();

}  // namespace withstand
