#include "ir/shapes/assembler.h"

#include <algorithm>

namespace fairway::ir::shapes {
namespace {

using Form = Machine::Form;

bool is_constant(const Expr* code) {
  return code->is_literal() || (code->op == Op::kMachine && code->machine->form == Form::kConstant);
}

std::vector<Word> words_of(const Expr* constant) {
  return constant->is_literal() ? std::vector{constant->value.word()} : constant->machine->table->words;
}

bool is_zero(const Expr* code) {
  return is_constant(code) && std::ranges::all_of(words_of(code), [](Word word) { return word == 0; });
}

bool is_machine(const Expr* code, std::string_view name) {
  return code->op == Op::kMachine && code->machine->name.starts_with(name);
}

std::string of_width(const char* name, uint32_t width) { return name + ('<' + std::to_string(width) + '>'); }

size_t word_count(Held held) { return held == Held::kInteger ? 1 : words_in(held); }

}  // namespace

const Expr* Assembler::make(Machine machine, Exprs args, At at) {
  const Machine* kept = builder_.keep_list(std::vector{std::move(machine)}).data;
  return builder_.make({.op = Op::kMachine, .at = at, .args = std::move(args), .machine = kept});
}

const Expr* Assembler::call(const std::string& name, Held result, Exprs args) {
  return make({Form::kCall, result, name}, std::move(args));
}

const Expr* Assembler::checked(const std::string& name, Held result, size_t values, Exprs args, At at) {
  return make({Form::kCall, result, name, values, /*fails=*/true, /*located=*/at != nullptr}, std::move(args), at);
}

const Expr* Assembler::infix(const std::string& name, Held result, Exprs args) {
  return make({Form::kInfix, result, name}, std::move(args));
}

const Expr* Assembler::never(Held held, const Expr* failing) {
  return make({Form::kNever, held, "never<" + type_name(held) + '>', 1, /*fails=*/true}, {failing});
}

const Expr* Assembler::either_arm(const Expr* condition, const Expr* then, const Expr* otherwise) {
  if (condition->is(kTrue) || condition->is(kFalse)) return condition->is(kTrue) ? then : otherwise;
  return builder_.make(Op::kIf, condition->at, {condition, then, otherwise});
}

const Expr* Assembler::negation(const Expr* truth) {
  if (truth->is(kTrue) || truth->is(kFalse)) return builder_.boolean(truth->is(kFalse));
  if (is_machine(truth, "==")) return infix("!=", Held::kBoolean, truth->args);
  if (is_machine(truth, "!=")) return infix("==", Held::kBoolean, truth->args);
  return builder_.make(Op::kNot, truth->at, {truth});
}

const Expr* Assembler::plus(const Expr* a, const Expr* b) {
  if (is_constant(a) && is_constant(b)) return constant(Held::kInteger, {words_of(a)[0] + words_of(b)[0]});
  if (is_zero(a) || is_zero(b)) return is_zero(a) ? b : a;
  if (is_constant(a)) std::swap(a, b);
  // A number and its code differ by a constant, which often cancels.
  if (is_constant(b) && is_machine(a, "+") && is_constant(a->args[1])) return plus(a->args[0], plus(a->args[1], b));
  return infix("+", Held::kInteger, {a, b});
}

const Expr* Assembler::times(const Expr* a, int64_t factor) {
  if (is_constant(a) || factor == 0) return number(factor == 0 ? 0 : static_cast<int64_t>(words_of(a)[0]) * factor);
  return factor == 1 ? a : infix("*", Held::kInteger, {a, number(factor)});
}

const Expr* Assembler::equal(const Expr* a, const Expr* b) {
  if (is_constant(a) && is_constant(b)) return builder_.boolean(words_of(a) == words_of(b));
  if (a->op == Op::kRef && b->is_ref(a->local)) return builder_.boolean(true);
  return infix("==", Held::kBoolean, {a, b});
}

const Table* Assembler::keep(Table table) {
  if (const auto known = tables_.find(&table); known != tables_.end()) return *known;
  return *tables_.insert(builder_.keep_list(std::vector{std::move(table)}).data).first;
}

const Expr* Assembler::constant(Held held, std::vector<Word> words) {
  words.resize(word_count(held));
  const auto first = static_cast<int64_t>(words[0]);
  if (held == Held::kInteger && Value::fits(first)) return builder_.integer(first);
  return make({.form = Form::kConstant, .result = held, .table = keep({held, std::move(words)})}, {});
}

const Expr* Assembler::lookup(const std::vector<std::optional<int64_t>>& entries, const Expr* index) {
  if (index->is_literal()) return number(entries[index->value.word()].value_or(0));
  std::set<int64_t> numbers;
  std::set<int64_t> distances;
  Table table{Held::kInteger, {}};
  for (const std::optional<int64_t> entry : entries) {
    if (entry) {
      numbers.insert(*entry);
      distances.insert(*entry - std::ssize(table.words));
    }
    table.words.push_back(static_cast<Word>(entry.value_or(0)));
  }
  if (numbers.size() <= 1) return number(numbers.empty() ? 0 : *numbers.begin());
  if (distances.size() == 1) return plus(index, *distances.begin());
  return make({.form = Form::kLookup, .result = Held::kInteger, .table = keep(std::move(table))}, {index});
}

const Expr* Assembler::lookup(const std::vector<std::optional<bool>>& entries, const Expr* index) {
  for (const bool truth : {true, false}) {
    const auto count = std::ranges::count(entries, truth);
    if (count == 0) return builder_.boolean(!truth);
    if (count > 1 || std::ranges::count(entries, !truth) == 0) continue;
    const Expr* is_the_one = equal(index, number(std::ranges::find(entries, truth) - entries.begin()));
    return truth ? is_the_one : negation(is_the_one);
  }
  std::vector<std::optional<int64_t>> numbers;
  Word bits = 0;
  for (const std::optional<bool> entry : entries) {
    bits |= Word{entry.value_or(false)} << numbers.size() % 64;
    numbers.emplace_back(entry.value_or(false) ? 1 : 0);
  }
  if (entries.size() <= kWidestNumber)
    return call("has_bit", Held::kBoolean, {constant(Held::kInteger, {bits}), index});
  return negation(equal(lookup(numbers, index), number(0)));
}

const Expr* Assembler::lookup(Held held, const std::vector<std::vector<Word>>& entries, const Expr* index) {
  if (index->is_literal()) return constant(held, entries[index->value.word()]);
  if (held == Held::kInteger) {
    std::vector<std::optional<int64_t>> numbers;
    for (const auto& entry : entries)
      numbers.push_back(entry.empty() ? std::nullopt : std::optional<int64_t>(entry[0]));
    return lookup(numbers, index);
  }
  Table table{held, {}};
  for (std::vector<Word> entry : entries) {
    entry.resize(words_in(held));
    table.words.insert(table.words.end(), entry.begin(), entry.end());
  }
  return make({.form = Form::kLookup, .result = held, .table = keep(std::move(table))}, {index});
}

const Expr* Assembler::field(const Expr* whole, const Expr* offset, uint32_t width) {
  if (width == 0) return number(0);
  if (is_machine(whole, "field<")) return field(whole->args[0], plus(whole->args[1], offset), width);
  return call(of_width("field", width), held_in_bits(width), {whole, offset});
}

const Expr* Assembler::with_field(Held held, const Expr* whole, const Expr* offset, uint32_t width, const Expr* part) {
  if (width == 0 || (is_zero(whole) && is_zero(part))) return whole;
  if (is_constant(whole) && is_constant(part) && offset->is_literal() && width <= kWidestNumber) {
    std::vector<Word> words = words_of(whole);
    write_bits(words.data(), offset->value.word(), width, words_of(part)[0]);
    return constant(held, std::move(words));
  }
  return call(of_width("with_field", width), held, {whole, offset, part});
}

const Expr* Assembler::either(Held held, const Expr* a, const Expr* b) {
  return is_zero(a) ? b : is_zero(b) ? a : infix("|", held, {a, b});
}

const Expr* Assembler::both(Held held, const Expr* a, const Expr* b) {
  return is_zero(a) ? a : is_zero(b) ? b : infix("&", held, {a, b});
}

const Expr* Assembler::without(Held held, const Expr* a, const Expr* b) {
  return is_zero(b) ? a : both(held, a, infix("~", held, {b}));
}

const Expr* Assembler::only_bit(Held held, const Expr* index) {
  if (!index->is_literal()) return call("only_bit<" + type_name(held) + '>', held, {index});
  std::vector<Word> words(word_count(held));
  if (index->value.number() >= 0) words[index->value.word() / 64] = Word{1} << index->value.word() % 64;
  return constant(held, std::move(words));
}

const Expr* Assembler::range(const std::string& name, Held binder, uint32_t rounds, Exprs args, size_t values) {
  return make({.form = Form::kRange, .result = binder, .name = name, .values = values, .time = rounds},
              std::move(args));
}

const Expr* Assembler::ones(const Expr* set, uint32_t width) {
  return range("Ones", Held::kInteger, std::clamp(width / 2, 1U, 6U), {set});
}

const Expr* Assembler::upto(int64_t count) {
  return range("Upto", Held::kInteger, static_cast<uint32_t>(count), {number(0), number(count - 1)});
}

}  // namespace fairway::ir::shapes
