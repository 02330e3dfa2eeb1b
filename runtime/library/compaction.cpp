#include "runtime/library/compaction.h"

#include <cstring>

#include "runtime/values/construct.h"

namespace fairway {
namespace {

constexpr ptrdiff_t kWorthFreeing = ptrdiff_t{32} << 20;

size_t bytes_of(const Object& object) { return sizeof(Object) + object.size * sizeof(Value); }

/// Cheney's collector, on the end of the arena. The copies are made beyond that end, with the addresses that they will
/// have once they are moved down.
class Compactor {
 public:
  explicit Compactor(char* start) : start_(start) {}

  Value keep_only(Value value) {
    value = moved(value);
    for (char* scanned = end_; scanned != context.next;) {
      auto& copy = *reinterpret_cast<Object*>(scanned);
      copy.keys = moved(copy.keys);
      for (size_t i = 0; i < copy.size; ++i) copy.items()[i] = moved(copy[i]);
      scanned += bytes_of(copy);
    }
    const auto kept = static_cast<size_t>(context.next - end_);
    std::memmove(start_, end_, kept);
    context.next = start_ + kept;
    ++context.epoch;
    return value;
  }

 private:
  // Nothing in the arena is interned, so that flag can say that `keys` holds the new address.
  Value moved(Value value) {
    if (value.is_immediate()) return value;
    auto& object = const_cast<Object&>(value.object());
    const char* address = reinterpret_cast<const char*>(&object);
    if (address < start_ || address >= end_) return value;
    if (!object.interned) {
      std::memcpy(context.next, &object, bytes_of(object));
      object.interned = true;
      object.keys = Value::pointer(static_cast<Value::Tag>(value.tag()),
                                   reinterpret_cast<Object*>(start_ + (context.next - end_)));
      context.next += bytes_of(object);
    }
    return object.keys;
  }

  char* start_;
  char* end_ = context.next;
};

}  // namespace

Value arena_mark(Value /*varying*/, At /*at*/) { return make_tuple({{kTrue}}); }

Value compacted(Value mark, Value result, At /*at*/) {
  if (mark.tag() != Value::kTemporary) return result;
  char* start = reinterpret_cast<char*>(const_cast<Value*>(mark.object().end()));
  const ptrdiff_t used = context.next - start;
  // At worst all of it is copied.
  if (used < kWorthFreeing || used > context.end - context.next) return result;
  return Compactor(start).keep_only(result);
}

}  // namespace fairway
