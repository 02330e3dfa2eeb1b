// What generated loops go through. Each range is its own iterator, and gives codes in the order of their values.
#pragma once

#include "runtime/operators/loops.h"
#include "runtime/packed/bits.h"

namespace fairway {

/// Both ends included.
class Upto {
 public:
  Upto(int64_t low, int64_t high) : next_(low), high_(high) {}

  Upto begin() const { return *this; }
  int end() const { return 0; }
  bool operator!=(int /*end*/) const { return next_ <= high_; }
  int64_t operator*() const { return next_; }
  void operator++() { ++next_; }

 private:
  int64_t next_;
  int64_t high_;
};

inline Upto indices(Value listed) { return {0, int64_t{listed.object().size} - 1}; }

/// The indices of the bits that are set.
template <size_t kWords>
class Ones {
 public:
  explicit Ones(const Bits<kWords>& set) : set_(set), rest_(set.words[0]) {}
  explicit Ones(int64_t set) : set_{{static_cast<Word>(set)}}, rest_(static_cast<Word>(set)) {}

  Ones begin() const { return *this; }
  int end() const { return 0; }
  bool operator!=(int /*end*/) {
    while (kWords > 1 && rest_ == 0 && word_ + 1 < kWords) rest_ = set_.words[++word_];
    return rest_ != 0;
  }
  int64_t operator*() const { return static_cast<int64_t>(word_ * 64) + __builtin_ctzll(rest_); }
  void operator++() { rest_ &= rest_ - 1; }

 private:
  Bits<kWords> set_;
  Word rest_;
  size_t word_ = 0;
};
Ones(int64_t)->Ones<1>;

/// The subsets of a bit set: the smaller first, and those of one size by their elements.
template <class Set>
class Subsets {
 public:
  explicit Subsets(Set set) {
    for (const int64_t index : Ones(set)) members_[count_++] = static_cast<uint16_t>(index);
  }

  Subsets begin() const { return *this; }
  int end() const { return 0; }
  bool operator!=(int /*end*/) const { return size_ <= count_; }
  Set operator*() const {
    Set subset{};
    for (int i = 0; i < size_; ++i) subset = subset | only_bit<Set>(members_[chosen_[i]]);
    return subset;
  }
  void operator++() {
    int moved = size_ - 1;
    while (moved >= 0 && chosen_[moved] == count_ - size_ + moved) --moved;
    int next = 0;
    if (moved >= 0) {
      next = chosen_[moved] + 1;
    } else {
      moved = 0;
      ++size_;
    }
    for (; moved < size_; ++moved) chosen_[moved] = static_cast<uint16_t>(next++);
  }

 private:
  uint16_t members_[sizeof(Set) * 8] = {};
  uint16_t chosen_[sizeof(Set) * 8 + 1] = {};
  int count_ = 0;
  int size_ = 0;
};

/// One of these ranges, for a loop whose rounds make temporaries and keep none.
template <class Range>
class Swept {
 public:
  explicit Swept(Range range) : range_(range) {}

  Swept begin() const { return *this; }
  int end() const { return 0; }
  bool operator!=(int end) { return range_ != end; }
  auto operator*() const { return *range_; }
  void operator++() {
    sweep_();
    ++range_;
  }

 private:
  Range range_;
  Sweeper sweep_;
};

}  // namespace fairway
