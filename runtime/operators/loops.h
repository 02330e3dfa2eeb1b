// Going through a set in ascending order, without listing it if it is symbolic.
#pragma once

#include "runtime/operators/sets.h"
#include "runtime/site.h"
#include "runtime/values/construct.h"
#include "runtime/values/context.h"
#include "runtime/values/expect.h"
#include "runtime/values/symbolic.h"

namespace fairway {

/// For a loop that keeps what its body computes.
class Elements {
 public:
  Elements(Value set, At at) {
    if (!set.is_listed_set()) set = indexable(set, at);
    set_ = &set.object();
    listed_ = !set.is_symbolic();
    size_ = listed_ ? set_->size : count(set, at);
  }

  uint64_t size() const { return size_; }
  Value operator[](uint64_t index) const { return listed_ ? (*set_)[index] : nth(*set_, index); }

  template <class Range>
  struct Cursor {
    const Range& range;
    uint64_t index;

    auto operator*() const { return range[index]; }
    void operator++() { ++index; }
    bool operator!=(uint64_t end) const { return index != end; }
  };
  Cursor<Elements> begin() const { return {*this, 0}; }
  uint64_t end() const { return size_; }

 private:
  const Object* set_;
  uint64_t size_;
  bool listed_;
};

/// For a loop that makes an element of a new set from each element.
class Preimage : public Elements {
 public:
  Preimage(Value set, At at) : Elements(set, at) {
    if (size() > kLargestListedSet) fail_too_large(set, at, "map to a new set");
  }
};

/// Frees what the earlier rounds of a long loop allocated. It waits until there is much, since it also makes every
/// Lazy compute its value again.
class Sweeper {
 public:
  void operator()() const {
    constexpr ptrdiff_t kWorthFreeing = ptrdiff_t{32} << 20;
    if (__builtin_expect(static_cast<long>(context.next - mark_ > kWorthFreeing), 0) != 0) {
      context.next = mark_;
      ++context.epoch;
    }
  }

 private:
  char* mark_ = context.next;
};

/// For a loop of which no round leaves a temporary behind: a quantifier, or a choice among steps.
class Sweep {
 public:
  Sweep(Value set, At at) : elements_(set, at) {}

  Value operator[](uint64_t index) const {
    sweep_();
    return elements_[index];
  }
  Elements::Cursor<Sweep> begin() const { return {*this, 0}; }
  uint64_t end() const { return elements_.size(); }

 private:
  Elements elements_;
  Sweeper sweep_;
};

/// For a loop that keeps some of the elements themselves, which may be few among very many.
class Filter {
 public:
  Filter(Value set, At at)
      : elements_(set, at), kept_(elements_.size() < kRoomAtFirst ? elements_.size() : kRoomAtFirst) {
    if (elements_.size() > kLargestFilteredSet) fail_too_large(set, at, "filter");
  }

  Value operator[](uint64_t index) const {
    sweep_();
    return elements_[index];
  }
  Elements::Cursor<Filter> begin() const { return {*this, 0}; }
  uint64_t end() const { return elements_.size(); }

  void keep(Value element) {
    kept_.add(element);
    sweep_ = Sweeper();
  }
  Value result() { return kept_.sorted_set(); }

 private:
  static constexpr uint64_t kRoomAtFirst = 256;

  Elements elements_;
  Collector kept_;
  Sweeper sweep_;
};

/// For a loop that gives a function's value at each of its keys.
class Tabulation {
 public:
  Tabulation(Value keys, At at) : keys_(listed(keys, at)), function_(allocate_function(keys_)) {}

  const Value* begin() const { return keys_.object().begin(); }
  const Value* end() const { return keys_.object().end(); }

  void add(Value item) { function_.items()[filled_++] = storable(item); }
  Value result() const { return temporary(function_); }

 private:
  Value keys_;
  Object& function_;
  size_t filled_ = 0;
};

}  // namespace fairway
