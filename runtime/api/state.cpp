#include "runtime/api/access.h"
#include "runtime/formats.h"
#include "runtime/report/typed_text.h"
#include "runtime/values/construct.h"
#include "runtime/values/intern.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway::api {

void prepare_thread() {
  static const Symbols none;
  static thread_local const ModelScope outermost(none, false);
}

State Access::state(const TransitionSystem& system, const std::vector<fairway::Value>& values) {
  const ArenaScope temporaries;
  return {system, wrap(intern(make_tuple({values.data(), values.size()})))};
}

std::vector<fairway::Value> Access::values(const TransitionSystem& system, const State& state) {
  if (state.system_ != &system) throw Error(std::string("the state is of another model than ") + system.info().name);
  const Object& tuple = unwrap(state.values_).object();
  return {tuple.begin(), tuple.end()};
}

Value State::operator[](std::string_view variable) const {
  const ModelInfo& info = system_->info();
  for (size_t i = 0; i < info.variables.size(); ++i) {
    if (variable == info.variables[i].name) return Access::wrap(Access::unwrap(values_).object()[i]);
  }
  throw Error(info.name + (" has no variable " + std::string(variable)));
}

std::string State::text() const {
  const ModelInfo& info = system_->info();
  std::string text;
  for (size_t i = 0; i < info.variables.size(); ++i) {
    const fairway::Value value = Access::unwrap(values_).object()[i];
    text += (i == 0 ? "" : ", ") + std::string(info.variables[i].name) + " = ";
    text += !is_typed(info) ? to_text(value) : typed_text(value, info.variables[i].format, info);
  }
  return text;
}

size_t State::hash() const { return content_hash(Access::unwrap(values_)); }

}  // namespace fairway::api
