#include "runtime/typed/memo/answers.h"

#include <string>

namespace fairway::typed {
namespace {

constexpr int kFirstBits = 6;
constexpr int kMostBits = 13;

}  // namespace

bool Answers::follow(const Cells& cells) {
  if (variables_.empty()) {
    rest_ = SIZE_MAX;
    return false;
  }
  version_ = cells.version();
  if (entries_.empty()) resize(kFirstBits);
  std::vector<Bits> all;
  for (const Part* variable : variables_) cells.add_bits_of(*variable, all);
  bool reads_tail = false;
  for (const Bits bits : all) {
    if (bits.word < width_) mask_[bits.word] = bits.mask;
    reads_tail |= bits.word >= width_ || (bits.word == width_ - 1 && (bits.mask & ~RowLayout::kAlwaysKept) != 0);
  }
  // Rows with a tail had one key for all tails until now, which is that of a row whose further bits are zero.
  mask_with_tail_ = mask_[width_ - 1] | (reads_tail ? ~RowLayout::kAlwaysKept : 0);
  return true;
}

void Answers::resize(int bits) {
  shift_ = static_cast<int>(kWordBits) - bits;
  entries_.assign((width_ + 1) << bits, kNothing.word());
}

Word* Answers::replace(Word* entry, const Word* key) {
  const int bits = static_cast<int>(kWordBits) - shift_;
  if (++misses_ < size_t{1} << bits) {
    entry[0] = kNothing.word();
    copy_row(key, entry + 1, width_);
    return entry;
  }
  if (bits < kMostBits && hits_ < 64 * misses_) {
    resize(bits + 1);
  } else if (2 * hits_ < misses_) {
    rest_ = last_rest_ = 2 * last_rest_ + 8 * misses_;
  }
  hits_ = misses_ = 0;
  return nullptr;
}

std::vector<Answers> answers_for(const Code& code, const ModelInfo& info, const RowLayout& layout) {
  std::vector<Answers> all;
  for (const char* reads : code.reads) {
    const std::string names = reads != nullptr ? ' ' + std::string(reads) : "";
    std::vector<const Part*> variables;
    for (size_t i = 0; i < info.variables.size(); ++i) {
      if (names.find(' ' + std::string(info.variables[i].name) + ' ') != std::string::npos)
        variables.push_back(&layout.variables()[i]);
    }
    all.emplace_back(std::move(variables), layout.width());
  }
  return all;
}

}  // namespace fairway::typed
