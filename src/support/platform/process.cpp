#include "support/platform/process.hpp"

#include <array>
#include <cerrno>
#include <csignal>

#include <fcntl.h>
#include <spawn.h>
#include <sys/random.h>
#include <unistd.h>

#include "withstand/error.hpp"

namespace withstand {

long process_id() { return getpid(); }

bool process_exists(int id) { return kill(id, 0) == 0 || errno != ESRCH; }

void fill_with_random_bytes(std::span<unsigned char> bytes) {
  if (getentropy(bytes.data(), bytes.size()) != 0) throw Error("the system gives no random bytes");
}

void open_browser(std::string address) {
  std::string program = "xdg-open";
  const std::array<char*, 3> words{program.data(), address.data(), nullptr};
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_RDWR, 0);
  }
  pid_t child = 0;
  posix_spawnp(&child, words[0], &streams, &attributes, words.data(), environ);
  posix_spawn_file_actions_destroy(&streams);
  posix_spawnattr_destroy(&attributes);
}

}  // namespace withstand
