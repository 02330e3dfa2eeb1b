// What the module SVG cannot say with integers and short strings.
#pragma once

#include "runtime/site.h"
#include "runtime/values/value.h"

namespace fairway {

/// The markup of a record with the fields name, attrs, children and innerText.
Value svg_text(Value element, At at);
/// The record of x and y, cut to integers, at `index` of `count` equal steps around a circle.
Value point_on_circle(int64_t x, int64_t y, int64_t radius, int64_t index, int64_t count, At at);

}  // namespace fairway
