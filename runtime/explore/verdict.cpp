#include "runtime/explore/verdict.h"

namespace fairway {
namespace {

struct Outcome {
  std::string_view name;
  int exit_code;
};

Outcome outcome(Verdict verdict) {
  switch (verdict) {
    case Verdict::kOk: return {"ok", 0};
    case Verdict::kAssumption: return {"assumption", 10};
    case Verdict::kDeadlock: return {"deadlock", 11};
    case Verdict::kInvariant: return {"invariant", 12};
    case Verdict::kProperty: return {"property", 13};
    case Verdict::kAssertion: return {"assertion", 14};
    case Verdict::kDifferent: return {"different", 1};
    case Verdict::kEvaluationError: return {"error", 75};
    case Verdict::kModelRefused: return {"error", 150};
    case Verdict::kConfigRefused: return {"error", 151};
    case Verdict::kIncomplete: return {"incomplete", 152};
    case Verdict::kSystemError: break;
  }
  return {"error", 153};
}

}  // namespace

std::string_view verdict_name(Verdict verdict) { return outcome(verdict).name; }

int exit_code(Verdict verdict) { return outcome(verdict).exit_code; }

}  // namespace fairway
