#include "runtime/api/access.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"
#include "runtime/values/text.h"

namespace fairway::api {
namespace {

[[noreturn]] void fail_kind(const char* wanted, Value found) {
  throw Error(std::string("expected ") + wanted + ", but the value is " + to_short_text(Access::unwrap(found)));
}

const Object& function_of(Value value) {
  if (value.kind() != Value::Kind::kFunction) fail_kind("a function, record or sequence", value);
  return Access::unwrap(value).object();
}

template <class Matches>
Value apply(Value value, Matches&& matches, const std::function<std::string()>& key_text) {
  const Object& function = function_of(value);
  for (size_t i = 0; i < function.size; ++i) {
    if (matches(key_at(function, i))) return Access::wrap(function[i]);
  }
  throw Error(key_text() + " is not in the domain of " + to_short_text(Access::unwrap(value)));
}

}  // namespace

Value::Kind Value::kind() const {
  const fairway::Value value = Access::unwrap(*this);
  if (value.is_integer()) return Kind::kInteger;
  if (value.is_boolean()) return Kind::kBoolean;
  if (value.is_string()) return Kind::kString;
  if (value.is_model_value()) return Kind::kModelValue;
  return value.is_set() ? Kind::kSet : Kind::kFunction;
}

bool Value::as_bool() const {
  if (kind() != Kind::kBoolean) fail_kind("a boolean", *this);
  return Access::unwrap(*this).truth();
}

int64_t Value::as_int() const {
  if (kind() != Kind::kInteger) fail_kind("an integer", *this);
  return Access::unwrap(*this).number();
}

std::string_view Value::as_string() const {
  if (kind() != Kind::kString && kind() != Kind::kModelValue) fail_kind("a string or a model value", *this);
  return text_of(Access::unwrap(*this));
}

std::vector<Value> Value::elements() const {
  const fairway::Value value = Access::unwrap(*this);
  if (value.is_immediate() || value.is_symbolic()) fail_kind("a finite set or a function", *this);
  std::vector<Value> all;
  for (const fairway::Value item : value.object()) all.push_back(Access::wrap(item));
  return all;
}

std::vector<Value> Value::keys() const {
  const Object& function = function_of(*this);
  std::vector<Value> all;
  for (size_t i = 0; i < function.size; ++i) all.push_back(Access::wrap(key_at(function, i)));
  return all;
}

Value Value::operator[](Value key) const {
  return apply(
      *this, [&](fairway::Value each) { return each.is(Access::unwrap(key)); }, [&] { return key.text(); });
}

Value Value::operator[](std::string_view key) const {
  const auto matches = [&](fairway::Value each) {
    return (each.is_string() || each.is_model_value()) && text_of(each) == key;
  };
  return apply(*this, matches, [&] { return fairway::quoted(key); });
}

Value Value::at(int64_t key) const {
  const auto matches = [&](fairway::Value each) { return each.is_integer() && each.number() == key; };
  return apply(*this, matches, [&] { return std::to_string(key); });
}

std::string Value::text() const { return to_text(Access::unwrap(*this)); }

}  // namespace fairway::api
