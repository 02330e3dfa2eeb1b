#include "runtime/library/drawing.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "runtime/error.h"
#include "runtime/library/support.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbols.h"

namespace fairway {
namespace {

/// The brackets of a tuple are escaped, and all other markup stays.
void append_inner_text(std::string_view inner, std::string& text) {
  while (!inner.empty()) {
    const bool is_bracket = inner.starts_with("<<") || inner.starts_with(">>");
    text += !is_bracket ? inner.substr(0, 1) : inner[0] == '<' ? "&lt;&lt;" : "&gt;&gt;";
    inner.remove_prefix(is_bracket ? 2 : 1);
  }
}

void append_element(Value element, At at, std::string& text) {
  const std::string name = as_text(field_of(element, "name", at), at);
  text += '<' + name;
  const Object& attributes = as_function(field_of(element, "attrs", at), at);
  for (size_t i = 0; i < attributes.size; ++i) {
    std::string key = as_text(key_at(attributes, i), at);
    std::ranges::replace(key, '_', '-');
    text += ' ' + key + "='" + as_text(attributes[i], at) + '\'';
  }
  text += '>';
  append_inner_text(as_text(field_of(element, "innerText", at), at), text);
  for (const Value child : as_function(field_of(element, "children", at), at)) append_element(child, at, text);
  text += "</" + name + '>';
}

}  // namespace

Value svg_text(Value element, At at) {
  std::string text;
  append_element(element, at, text);
  return make_string(text);
}

Value point_on_circle(int64_t x, int64_t y, int64_t radius, int64_t index, int64_t count, At at) {
  if (count == 0) fail(at, "a ring needs at least one node");
  const double angle = 2 * std::numbers::pi / static_cast<double>(count) * static_cast<double>(index);
  const auto coordinate = [&](int64_t centre, double direction) {
    const auto result = static_cast<int64_t>(static_cast<double>(centre) + static_cast<double>(radius) * direction);
    if (!Value::fits(result)) fail(at, "this point lies beyond the integers of 62 bits");
    return Value::integer(result);
  };
  return record_of({{"x", coordinate(x, std::cos(angle))}, {"y", coordinate(y, std::sin(angle))}});
}

}  // namespace fairway
