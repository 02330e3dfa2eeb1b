#include "runtime/library/commands.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "runtime/error.h"
#include "runtime/library/host.h"
#include "runtime/library/support.h"
#include "runtime/values/construct.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"

namespace fairway {
namespace {

using Strings = std::vector<std::string>;

Strings as_strings(Value sequence, At at) {
  Strings strings;
  for (const Value each : as_sequence(sequence, at)) strings.push_back(as_text(each, at));
  return strings;
}

Strings settings_with(const Object& added) {
  Strings settings;
  for (size_t i = 0; i < added.size; ++i) settings.push_back(unquoted(key_at(added, i)) + '=' + unquoted(added[i]));
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    const std::string_view name = setting.substr(0, setting.find('=') + 1);
    bool is_replaced = false;
    for (size_t i = 0; i < added.size; ++i) is_replaced = is_replaced || settings[i].starts_with(name);
    if (!is_replaced) settings.emplace_back(setting);
  }
  return settings;
}

std::vector<char*> pointers_to(Strings& strings) {
  std::vector<char*> pointers;
  for (std::string& each : strings) pointers.push_back(each.data());
  pointers.push_back(nullptr);
  return pointers;
}

class Pipe {
 public:
  explicit Pipe(At at) {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) fail(at, "cannot open a pipe: " + std::generic_category().message(errno));
  }
  ~Pipe() {
    for (const int end : ends_) {
      if (end >= 0) close(end);
    }
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;

  int writing_end() const { return ends_[1]; }
  /// The reading end, once the child has the other.
  int hand_over() {
    close(ends_[1]);
    ends_[1] = -1;
    return ends_[0];
  }

 private:
  std::array<int, 2> ends_ = {-1, -1};
};

/// Gives errno.
int start(pid_t& child, Strings& words, Strings settings, const Pipe& output, const Pipe& errors) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&files, output.writing_end(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&files, errors.writing_end(), STDERR_FILENO);
  // The threads of a search block signals, which the child should not inherit.
  sigset_t signals;
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  const int error = posix_spawnp(&child, words[0].c_str(), &files, &attributes, pointers_to(words).data(),
                                 pointers_to(settings).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

/// Both at once, since the child stops when either pipe is full.
std::array<std::string, 2> drain(Pipe& output, Pipe& errors) {
  std::array<pollfd, 2> pipes = {{{output.hand_over(), POLLIN, 0}, {errors.hand_over(), POLLIN, 0}}};
  std::array<std::string, 2> texts;
  std::array<char, 4096> block{};
  while (pipes[0].fd >= 0 || pipes[1].fd >= 0) {
    if (poll(pipes.data(), pipes.size(), -1) < 0) continue;
    for (size_t i = 0; i < pipes.size(); ++i) {
      if (pipes[i].revents == 0) continue;
      const ssize_t count = read(pipes[i].fd, block.data(), block.size());
      if (count > 0) texts[i].append(block.data(), static_cast<size_t>(count));
      if (count == 0 || (count < 0 && errno != EINTR)) pipes[i].fd = -1;
    }
  }
  return texts;
}

}  // namespace

Value read_command_output(Value environment, Value words, At at) {
  Strings command = as_strings(words, at);
  if (command.empty()) fail_type(at, "a program and its arguments", words);
  expect_leave_to_run(command[0], at);
  Pipe output(at);
  Pipe errors(at);
  pid_t child = 0;
  if (const int error = start(child, command, settings_with(as_function(environment, at)), output, errors)) {
    fail(at, "cannot run " + command[0] + ": " + std::generic_category().message(error));
  }
  const std::array<std::string, 2> texts = drain(output, errors);
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) fail(at, "cannot tell how " + command[0] + " ended");
  }
  constexpr int kKilled = 128;
  return outcome_record(WIFEXITED(status) ? WEXITSTATUS(status) : kKilled + WTERMSIG(status), texts[0], texts[1]);
}

Value filled_templates(Value words, Value strings, At at) {
  const Strings arguments = as_strings(strings, at);
  Collector filled;
  for (const std::string& word : as_strings(words, at)) filled.add(make_string(formatted(word, arguments, at)));
  return filled.sequence();
}

}  // namespace fairway
