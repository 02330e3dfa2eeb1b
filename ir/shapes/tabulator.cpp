#include "ir/shapes/tabulator.h"

#include <algorithm>

#include "runtime/error.h"
#include "runtime/values/construct.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbolic.h"

namespace fairway::ir::shapes {
namespace {

constexpr int64_t kFuelForOneTable = 100'000;
constexpr int64_t kFuelForFailing = 40;
constexpr uint64_t kLargestMaskTable = 8192;

bool is_absent(Value value) { return value.is(kNothing); }

}  // namespace

uint64_t Question::combinations() const {
  uint64_t count = 1;
  for (const Coded& value : values)
    count = std::min<uint64_t>(count * (value.is_known() ? 1 : code_count(value.shape)), UINT32_MAX);
  return count;
}

// The first local varies fastest.
std::optional<Tabulator::Results> Tabulator::evaluate(const Question& question) {
  const auto count = static_cast<int64_t>(question.combinations());
  const int64_t fuel_for_each = 1 + question.expr->size / 8;
  const int64_t allowed = std::min(budget_, kFuelForOneTable);
  if (count * fuel_for_each > allowed) return std::nullopt;
  std::vector<std::vector<Value>> choices;
  for (const Coded& value : question.values) choices.push_back(codec_.values(value));
  const eval::Code& code = evaluator_.prepare(question.expr, question.locals);

  Results results;
  std::vector<Value> arguments(choices.size());
  fuel_ = allowed - count * fuel_for_each;
  while (std::ssize(results.values) < count && fuel_ >= 0) {
    for (size_t i = 0, rest = results.values.size(); i < choices.size(); rest /= choices[i++].size()) {
      arguments[i] = choices[i][rest % choices[i].size()];
    }
    Value& result = results.values.emplace_back(kNothing);
    std::optional<bool>& failed = results.failed.emplace_back();
    if (std::ranges::any_of(arguments, is_absent)) continue;
    const ArenaScope scope;
    try {
      const Value value = code.enter(nullptr, [&](Value* slots) { std::ranges::copy(arguments, slots); });
      if (value.is_symbolic() && !is_at_most(value, kLargestBitSet)) break;
      result = intern(value);
      failed = false;
    } catch (const EvalError&) {
      failed = true;
      fuel_ -= kFuelForFailing;
    } catch (const eval::OutOfFuel&) {
      fuel_ = -1;
    }
  }
  budget_ -= allowed - fuel_;
  const bool too_large =
      !results.values.empty() && !results.failed.back() && std::ranges::none_of(arguments, is_absent);
  if (fuel_ < 0 || too_large) return std::nullopt;
  return results;
}

const Expr* Tabulator::index(const Question& question) {
  Assembler& assembler = codec_.assembler;
  const Expr* sum = assembler.number(0);
  int64_t stride = 1;
  for (const Coded& value : question.values) {
    if (value.is_known()) continue;
    sum = assembler.plus(sum, assembler.times(value.code, stride));
    stride *= static_cast<int64_t>(code_count(value.shape));
  }
  return sum;
}

std::optional<Coded> Tabulator::table(const Question& question, const Shape* preferred) {
  const std::optional<Results> results = evaluate(question);
  if (!results || std::ranges::all_of(results->values, is_absent)) return std::nullopt;
  Shared shared(codec_);
  const Expr* place = shared(index(question));
  Coded found = select(results->values, place, preferred);
  if (std::ranges::count(results->failed, true) == 0) return shared.around(found);

  // The expression itself says what is wrong.
  const Expr* failing = question.expr;
  for (size_t i = 0; i < question.locals.size(); ++i) {
    failing = codec_.costs.let(question.locals[i], codec_.plain({question.values[i].code, question.values[i].shape}),
                               failing, true);
  }
  if (found.is_known()) found = codec_.shaped(found);
  const Expr* stop = codec_.assembler.never(codec_.costs.of(found.code).held, failing);
  return shared.around(Coded{
      codec_.assembler.either_arm(codec_.assembler.lookup(results->failed, place), stop, found.code), found.shape});
}

Coded Tabulator::select(const std::vector<Value>& results, const Expr* index, const Shape* preferred) {
  const Value first = *std::ranges::find_if_not(results, is_absent);
  const auto all = [&](auto test) {
    return std::ranges::all_of(results, [&](Value each) { return is_absent(each) || test(each); });
  };
  if (all([&](Value each) { return each.is(first); })) return {codec_.builder.literal(first)};
  if (all([](Value each) { return each.is_boolean(); })) {
    std::vector<std::optional<bool>> truths;
    for (const Value each : results) truths.push_back(is_absent(each) ? std::nullopt : std::optional(each.truth()));
    return {codec_.assembler.lookup(truths, index)};
  }
  const Shape* shape = shape_for(results, preferred);
  std::vector<std::vector<Word>> entries;
  for (const Value each : results) entries.push_back(is_absent(each) ? std::vector<Word>() : *code_of(shape, each));
  return {codec_.assembler.lookup(held_by(shape), entries, index), shape};
}

const Shape* Tabulator::shape_for(const std::vector<Value>& results, const Shape* preferred) {
  const ArenaScope scope;
  Collector collector;
  for (const Value each : results) {
    if (!is_absent(each)) collector.add(each);
  }
  const Value distinct = intern(collector.set());
  const Object& all = distinct.object();
  if (preferred != nullptr &&
      std::ranges::all_of(all, [&](Value each) { return code_of(preferred, each).has_value(); }))
    return preferred;
  if (all[0].is_integer() && all[all.size - 1].is_integer())
    return codec_.catalogue.integer({all[0].number(), all[all.size - 1].number()});
  if (std::ranges::all_of(all, &Value::is_listed_set)) {
    Collector elements;
    for (const Value set : all) std::ranges::for_each(set.object(), [&](Value each) { elements.add(each); });
    const Value universe = elements.set();
    if (universe.object().size <= kLargestBitSet) return codec_.catalogue.bit_set(intern(universe));
  }
  return codec_.catalogue.enumeration(distinct);
}

const Expr* Tabulator::mask(const Question& condition, const Local* element, const Shape* bits,
                            std::vector<bool>& possible) {
  Question question = condition;
  question.locals.insert(question.locals.begin(), element);
  question.values.insert(question.values.begin(),
                         {codec_.builder.ref(element), codec_.catalogue.listing(*bits->values), &possible});
  const std::optional<Results> results =
      question.combinations() <= kLargestMaskTable ? evaluate(question) : std::nullopt;
  if (!results || std::ranges::count(results->failed, true) > 0 ||
      !std::ranges::all_of(results->values, &Value::is_boolean))
    return nullptr;

  std::vector<std::vector<Word>> masks(condition.combinations(), std::vector<Word>(bits->width / 64 + 1));
  possible.assign(bits->width, false);
  for (size_t i = 0; i < results->values.size(); ++i) {
    if (!results->values[i].is(kTrue)) continue;
    const size_t bit = i % bits->width;
    masks[i / bits->width][bit / 64] |= Word{1} << bit % 64;
    possible[bit] = true;
  }
  return codec_.assembler.lookup(held_by(bits), masks, index(condition));
}

}  // namespace fairway::ir::shapes
