#include "runtime/compare/product.h"

#include <atomic>

#include "runtime/error.h"
#include "runtime/values/construct.h"

namespace fairway::comparing {
namespace {

using SourceKind = ProductInfo::Source::Kind;

std::atomic<uint64_t> products_made = 0;

}  // namespace

Product::Product(const Question& question)
    : question_(question), a_(question.pair.a), info_(question.pair, question.refines), identity_(++products_made) {}

Product::Worker& Product::worker() const {
  static thread_local uint64_t owner = 0;
  static thread_local Worker* own = nullptr;
  if (owner != identity_) {
    const std::lock_guard lock(mutex_);
    own = &workers_.emplace_back(question_);
    owner = identity_;
  }
  return *own;
}

// A trace only retraces steps that were matched already, and wants A's names for them.
void Product::initial(Successors& out) const { out.naming() ? a_.initial(out) : add_shared_steps(nullptr, out); }

void Product::successors(const Word* state, Successors& out) const {
  out.naming() ? a_.successors(state, out) : add_shared_steps(state, out);
}

void Product::add_shared_steps(const Word* from, Successors& out) const {
  Matcher& matcher = worker().matcher;
  if (matcher.match(from)) fail(nullptr, "the models differ");
  for (const Word* state : matcher.kept()) copy_row(state, out.add(width()), width());
}

Value Product::evaluate(Query query, const Word* state, const Word* next) const {
  const ProductInfo::Source& source = info_.source(query);
  if (source.kind == SourceKind::kOfA) return a_.evaluate(source.query, state, next);
  if (source.kind != SourceKind::kView) return evaluate_in_b(source, state, next);
  const Value of_a = a_.evaluate(a_.info().view, state, nullptr);
  const bool sees_b = source.query != kNoQuery;
  const Value views[] = {of_a, sees_b ? evaluate_in_b(source, state, nullptr) : question_.pair.image_tuple(state)};
  return make_tuple(views);
}

Value Product::evaluate_in_b(const ProductInfo::Source& source, const Word* state, const Word* next) const {
  const Side& b = question_.pair.b;
  if (state == nullptr) return b.evaluate(source.query, nullptr, nullptr);
  Worker& own = worker();
  const auto image_of = [&](const Word* row) { return own.matcher.images().of(row); };
  copy_row(image_of(state), own.image.data(), b.width());
  const Word* next_image = next != nullptr ? image_of(next) : nullptr;
  if (source.kind == SourceKind::kChangeOfB && same_row(own.image.data(), next_image, b.width())) return kFalse;
  return b.evaluate(source.query, own.image.data(), next_image);
}

std::optional<Mismatch> Product::mismatch_at(const Word* state) const {
  const ArenaScope temporaries;
  try {
    return Matcher(question_).match(state);
  } catch (const EvalError&) {
    return std::nullopt;
  }
}

Counts Product::finish() {
  Counts counts;
  for (Worker& each : workers_) each.matcher.hand_in(counts);
  return counts;
}

}  // namespace fairway::comparing
