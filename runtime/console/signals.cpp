#include "runtime/console/signals.h"

#include <unistd.h>

#include <csignal>
#include <thread>

#include "runtime/console/build_info.h"
#include "runtime/console/failure.h"

namespace fairway::driver {
namespace {

constexpr std::chrono::seconds kTimeToStop(2);

std::atomic<bool> stop_requested = false;
std::atomic<bool> crashed = false;
Console::LastWords crash_report;

void report_crash(int /*signal*/) {
  // Several workers may hit the same fault at once, and only the first reports it.
  while (crashed.exchange(true)) pause();
  write_all(crash_report.descriptor, crash_report.text);
  _exit(crash_report.exit_code);
}

void watch_for_interruption(sigset_t signals, Console& console, bool saves) {
  int received = 0;
  sigwait(&signals, &received);
  stop_requested = true;
  if (saves) {
    console.notify("Saving the checkpoint. Another signal ends the run at once, and the last save then stands.\n");
    // One signal often comes twice: from the terminal, and from a wrapper that passes it on.
    const timespec no_wait = {};
    std::this_thread::sleep_for(kTimeToStop);
    while (sigtimedwait(&signals, nullptr, &no_wait) > 0) {
    }
    sigwait(&signals, &received);
  } else {
    std::this_thread::sleep_for(kTimeToStop);
  }
  _exit(console.report_interruption());
}

}  // namespace

const std::atomic<bool>& handle_signals(Console& console, bool saves) {
  // A sanitizer's own report of a crash says more.
  if (kBuildInfo.sanitizer_flags.empty()) {
    crash_report = console.prepare_last_words(result_of(internal_failure("the program crashed")));
    for (const int fatal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT}) std::signal(fatal, report_crash);
  }
  // A parent that ignores it would pass that on, and then the compiler's exit status would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  // A limit on the size of files is a full disk, which is reported.
  std::signal(SIGXFSZ, SIG_IGN);

  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread(watch_for_interruption, signals, std::ref(console), saves).detach();
  return stop_requested;
}

}  // namespace fairway::driver
