// The recent answers of one query, by the stored bits of the variables that it reads.
//
// A constraint is asked of every successor, and mostly reads a few variables. One look here is cheaper than unfolding
// the row and walking a tree. A variable only ever gains bits that were zero before, so no answer goes stale.
#pragma once

#include "runtime/typed/rows/cells.h"

namespace fairway::typed {

class Answers {
 public:
  /// Without variables, it keeps nothing.
  Answers(std::vector<const Part*> variables, size_t width) : variables_(std::move(variables)), width_(width) {}

  /// The place of the state's answer, which holds kNothing until the caller fills it. Null while hits are rare.
  Word* find(const Word* stored, const Cells& cells) {
    if (rest_ > 0) {
      --rest_;
      return nullptr;
    }
    if (version_ != cells.version() && !follow(cells)) return nullptr;
    std::array<Word, kMostStoredWords> key;
    for (size_t i = 0; i < width_; ++i) key[i] = stored[i] & mask_[i];
    if (cells.layout().has_tail(stored)) key[width_ - 1] = stored[width_ - 1] & mask_with_tail_;
    Word* entry = &entries_[(hash_row(key.data(), width_) >> shift_) * (width_ + 1)];
    if (!same_row(entry + 1, key.data(), width_)) return replace(entry, key.data());
    ++hits_;
    return entry;
  }

 private:
  bool follow(const Cells& cells);
  Word* replace(Word* entry, const Word* key);
  void resize(int bits);

  std::vector<const Part*> variables_;
  size_t width_;
  size_t version_ = SIZE_MAX;
  std::array<Word, kMostStoredWords> mask_ = {};
  Word mask_with_tail_ = 0;  ///< Of the last word.
  int shift_ = 0;
  std::vector<Word> entries_;  ///< Each is an answer and its key.
  size_t hits_ = 0;
  size_t misses_ = 0;
  size_t rest_ = 0;
  size_t last_rest_ = 0;
};

/// For each query.
std::vector<Answers> answers_for(const Code& code, const ModelInfo& info, const RowLayout& layout);

}  // namespace fairway::typed
