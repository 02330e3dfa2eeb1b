// Makes each shape once, so that equal shapes have one address, and chooses the shape for an extent.
#pragma once

#include <map>

#include "ir/builder.h"
#include "ir/shapes/extent.h"
#include "runtime/packed/shape.h"

namespace fairway::ir::shapes {

/// The most values of an enumeration, and so the most entries of a table over one.
inline constexpr uint64_t kLargestEnumeration = 4096;
inline constexpr uint32_t kLargestBitSet = 512;

class Catalogue {
 public:
  Catalogue(Builder& builder, Extents& extents) : builder_(builder), extents_(extents) {}

  const Shape* any();
  const Shape* boolean();
  const Shape* integer(Interval range);
  /// The sets are interned and listed.
  const Shape* enumeration(Value values);
  const Shape* bit_set(Value universe);
  const Shape* structure(Value keys, std::vector<const Shape*> parts);
  /// The shape in which the code of each element of a set is its index.
  const Shape* listing(Value values);

  /// any() if nothing better holds the extent.
  const Shape* choose(const Extent* extent);
  /// Whether every value of the extent has a code.
  bool holds(const Shape* shape, const Extent* extent);
  /// The interned value of each code, or kNothing where no value has it. code_count must not be 0.
  const std::vector<Value>& values(const Shape* shape);
  const Extent* extent_of(const Shape* shape);

 private:
  const Shape* make(Shape shape, Value values = kNothing, std::vector<const Shape*> parts = {});
  const Shape* choose_within(const Extent* extent, uint32_t bits);
  const Shape* choose_struct(const Variant& variant, uint32_t bits);

  Builder& builder_;
  Extents& extents_;
  std::map<const Shape*, std::vector<Value>> values_;
  std::map<std::tuple<Shape::Kind, int64_t, int64_t, Word, std::vector<const Shape*>>, const Shape*> shapes_;
  std::map<std::pair<const Extent*, uint32_t>, const Shape*> chosen_;
  std::map<std::pair<const Shape*, const Extent*>, bool> holds_;
};

inline bool is(const Shape* shape, Shape::Kind kind) { return shape != nullptr && shape->kind == kind; }
inline Interval range_of(const Shape* shape) { return {shape->low, shape->high}; }
/// Whether a code has a handle in it, and so is not known before the run.
bool has_handles(const Shape* shape);
/// Whether all parts of a struct have one shape.
bool is_array(const Shape* shape);
uint32_t offset_of(const Shape* structure, size_t part);
/// How many codes there are, if they can be gone through and are at most kLargestEnumeration; otherwise 0.
uint64_t code_count(const Shape* shape);
/// The words of a value's code. Nothing if it does not fit, or the shape has handles.
std::optional<std::vector<Word>> code_of(const Shape* shape, Value value);

}  // namespace fairway::ir::shapes
