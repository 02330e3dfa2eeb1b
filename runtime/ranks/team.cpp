#include "runtime/ranks/team.h"

#include <algorithm>

#include "runtime/support/interrupted.h"

namespace fairway {
namespace {

// Ascending by severity. The ranks report the worst that any of them has.
enum class Trouble : uint8_t { kNone, kStopped, kCannotGoOn, kFatal };

// An interruption is thrown on every rank, since all of them save a checkpoint before rank 0 reports it.
std::pair<Trouble, std::string> classify(const std::exception_ptr& trouble) {
  try {
    if (trouble) std::rethrow_exception(trouble);
    return {Trouble::kNone, ""};
  } catch (const Interrupted& interrupted) {
    return {interrupted.cannot_go_on ? Trouble::kCannotGoOn : Trouble::kStopped, interrupted.reason};
  } catch (const std::bad_alloc&) {
    return {Trouble::kCannotGoOn, "memory ran out"};
  } catch (...) {
    return {Trouble::kFatal, ""};
  }
}

}  // namespace

void Team::agree_over_network(std::span<uint64_t> numbers) {
  std::vector<uint64_t> sums(numbers.begin(), numbers.end());
  sums.push_back(trouble_ ? 1 : 0);
  network_->sum(sums);
  std::copy_n(sums.begin(), numbers.size(), numbers.begin());
  if (sums.back() == 0) return;

  const std::exception_ptr own = std::exchange(trouble_, nullptr);
  const auto [kind, reason] = classify(own);
  const std::vector<Trouble> all = gather(kind);
  const auto worst = static_cast<size_t>(std::ranges::max_element(all) - all.begin());
  if (all[worst] != Trouble::kFatal) throw Interrupted{broadcast(worst, reason), all[worst] == Trouble::kCannotGoOn};
  reporter_ = worst;
  failed_together_ = true;
  if (is_reporter()) std::rethrow_exception(own);
  throw Refused{"another rank has failed"};
}

}  // namespace fairway
