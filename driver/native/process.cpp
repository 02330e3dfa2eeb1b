#include "driver/native/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#include "runtime/console/failure.h"

namespace fairway::driver {
namespace {

constexpr int kPollMicroseconds = 2000;
constexpr int kPollsToCleanUp = 100;

pid_t spawn(std::vector<std::string>& command, const std::string& log) {
  std::vector<char*> words;
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);

  // Our threads block the signals that the child has to obey.
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);

  pid_t child = 0;
  const int error = posix_spawn(&child, words[0], &files, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) throw system_failure("cannot start " + command[0] + ": " + std::strerror(error));
  return child;
}

// SIGTERM comes first, so that a compiler can remove its temporary files.
void terminate(pid_t child) {
  kill(-child, SIGTERM);
  for (int poll = 0; poll < kPollsToCleanUp; ++poll) {
    if (waitpid(child, nullptr, WNOHANG) != 0) return;
    usleep(kPollMicroseconds);
  }
  kill(-child, SIGKILL);
  waitpid(child, nullptr, 0);
}

}  // namespace

bool run_process(std::vector<std::string> command, const std::string& log, const Cancelled& cancelled) {
  const pid_t child = spawn(command, log);
  while (!cancelled()) {
    int status = 0;
    const pid_t ended = waitpid(child, &status, WNOHANG);
    if (ended == child) return WIFEXITED(status) && WEXITSTATUS(status) == 0;
    if (ended < 0) throw system_failure("cannot wait for " + command[0] + ": " + std::strerror(errno));
    usleep(kPollMicroseconds);
  }
  terminate(child);
  throw interruption();
}

}  // namespace fairway::driver
