// The exception by which any stage of the Dafny front end gives up on what it is reading.
#pragma once

#include <stdexcept>
#include <string>

#include "ir/diagnostics.h"
#include "runtime/site.h"

namespace fairway::frontend::dafny {

class Refusal : public std::runtime_error {
 public:
  enum class Blame { kModel, kConfiguration };

  Refusal(At at, const std::string& message, Blame blame) : std::runtime_error(message), at_(at), blame_(blame) {}

  At at() const { return at_; }

  void report(ir::Diagnostics& diagnostics) const {
    if (blame_ == Blame::kModel) {
      diagnostics.error(at_, what());
    } else {
      diagnostics.config_error(at_, what());
    }
  }

 private:
  At at_;
  Blame blame_;
};

[[noreturn]] inline void refuse(At at, const std::string& message) {
  throw Refusal(at, message, Refusal::Blame::kModel);
}

[[noreturn]] inline void refuse_config(At at, const std::string& message) {
  throw Refusal(at, message, Refusal::Blame::kConfiguration);
}

/// Runs `work` and reports its refusal, if any, so that one run shows several faults. True if there was none.
template <class Work>
bool attempt(ir::Diagnostics& diagnostics, const Work& work) {
  try {
    work();
    return true;
  } catch (const Refusal& refusal) {
    refusal.report(diagnostics);
    return false;
  }
}

}  // namespace fairway::frontend::dafny
