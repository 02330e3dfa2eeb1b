#include "driver/native/background.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "runtime/console/failure.h"

namespace fairway::driver {
namespace {

// The parent sends one byte to release the child, and cancels it by closing the socket without that. The child sends
// one message when it has ended: a byte, and then its failure.
constexpr int kChildSocket = STDERR_FILENO + 1;
constexpr size_t kLongestMessage = 4096;

// Whoever reads our output waits until every process has closed it.
void leave_parent(int socket) {
  setsid();
  dup2(socket, kChildSocket);
  fcntl(kChildSocket, F_SETFD, FD_CLOEXEC);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, standard);
  closefrom(kChildSocket + 1);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
}

[[noreturn]] void run_child(int socket, const std::function<void(const Cancelled&)>& work) {
  leave_parent(socket);
  const Cancelled cancelled = [] {
    char released = 0;
    return recv(kChildSocket, &released, 1, MSG_DONTWAIT | MSG_PEEK) == 0;
  };
  const SearchResult failure = catch_failures([&] {
    work(cancelled);
    return SearchResult();
  });
  const std::string message = '.' + failure.message;
  send(kChildSocket, message.data(), std::min(message.size(), kLongestMessage), MSG_NOSIGNAL);
  _exit(0);
}

}  // namespace

BackgroundJob::BackgroundJob(const std::function<void(const Cancelled&)>& work) {
  const auto failure = [](int error) {
    return system_failure(std::string("cannot start a process: ") + std::strerror(error));
  };
  std::array<int, 2> sockets = {};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, sockets.data()) != 0) throw failure(errno);
  child_ = fork();
  if (child_ == 0) run_child(sockets[1], work);
  const int error = errno;
  close(sockets[1]);
  socket_ = sockets[0];
  if (child_ > 0) return;
  close(socket_);
  throw failure(error);
}

BackgroundJob::~BackgroundJob() {
  close(socket_);
  waitpid(child_, nullptr, is_released_ ? WNOHANG : 0);
}

const std::optional<std::string>& BackgroundJob::outcome() {
  if (outcome_) return outcome_;
  std::array<char, kLongestMessage> message;
  const ssize_t size = recv(socket_, message.data(), message.size(), MSG_DONTWAIT);
  if (size > 0) outcome_.emplace(message.data() + 1, static_cast<size_t>(size) - 1);
  if (size == 0) outcome_ = "error: the process that compiles the checker was killed";
  return outcome_;
}

void BackgroundJob::release() { is_released_ = !outcome() && send(socket_, ".", 1, MSG_NOSIGNAL) == 1; }

}  // namespace fairway::driver
