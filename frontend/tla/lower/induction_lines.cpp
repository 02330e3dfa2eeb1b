#include "frontend/tla/lower/induction_lines.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <set>

#include "runtime/values/intern.h"

namespace fairway::frontend::tla {
namespace {

using Form = config::Literal::Kind;

std::optional<Value> integers_in(const config::Literal& literal) {
  constexpr int64_t kLongestRange = 1'000'000;
  std::set<int64_t> numbers;
  for (const config::Literal& element : literal.elements) {
    if (element.kind != Form::kInteger) return std::nullopt;
    numbers.insert(element.number);
  }
  if (literal.kind == Form::kRange) {
    const int64_t first = literal.elements[0].number;
    const int64_t last = literal.elements[1].number;
    if (last < first || last - first > kLongestRange) return std::nullopt;
    for (int64_t number = first; number < last; ++number) numbers.insert(number);
  }
  if (numbers.empty()) return std::nullopt;
  std::vector<Value> values(numbers.size(), kNothing);
  std::ranges::transform(numbers, values.begin(), Value::integer);
  return intern_immediates({values.data(), values.size()});
}

}  // namespace

void configure_induction(config::Config& config, Induction& induction, Workspace& workspace) {
  std::vector<config::Name> types = config.invariants;
  std::erase_if(types, [&](const config::Name& name) {
    return !llvm::StringRef(name.text).contains_insensitive("type") || name.text == induction.claims.front();
  });
  induction.focus(config);
  config.invariants.insert(config.invariants.end(), types.begin(), types.end());

  for (const config::TypeValues& line : config.types) {
    if (line.type.text != "int") continue;
    induction.integers = integers_in(line.values);
    if (!induction.integers)
      workspace.diagnostics.config_error(line.values.at, "TYPE int takes a few integers, such as 0..3");
  }
  if (!config.max_size) return;
  induction.max_size = config.max_size->number;
  if (config.max_size->kind != Form::kInteger || config.max_size->number < 0)
    workspace.diagnostics.config_error(config.max_size->at, "MAX_SIZE takes a natural number");
}

}  // namespace fairway::frontend::tla
