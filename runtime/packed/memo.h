// Remembers the results of costly pure expressions, each under the codes of what it reads.
#pragma once

#include "runtime/packed/bits.h"
#include "runtime/values/intern.h"

namespace fairway {

/// One thread's entry in a cache that forgets: a later key with the same hash takes its place.
template <size_t kWords>
struct MemoEntry {
  const void* owner;  ///< Any address that only this expression uses.
  int64_t result;
  Word key[kWords];
};

inline constexpr size_t kShortMemoKey = 2;
inline constexpr size_t kLongMemoKey = 6;

struct alignas(64) MemoTables {
  static constexpr size_t kEntries = size_t{1} << 15;

  MemoEntry<kShortMemoKey> short_keys[kEntries];
  MemoEntry<kLongMemoKey> long_keys[kEntries];
};

extern constinit thread_local MemoTables* memo_tables __attribute__((tls_model("initial-exec")));
MemoTables* allocate_memo_tables();

template <size_t kWords>
class Memo {
 public:
  Memo(const void* owner, const Bits<kWords>& key) : owner_(owner), key_(key) {
    MemoTables* tables = memo_tables != nullptr ? memo_tables : allocate_memo_tables();
    auto hash = reinterpret_cast<Word>(owner);
    for (const Word word : key.words) hash = mix(hash, word);
    if constexpr (kWords <= kShortMemoKey) {
      entry_ = tables->short_keys + hash % MemoTables::kEntries;
    } else {
      entry_ = tables->long_keys + hash % MemoTables::kEntries;
    }
  }

  bool is_known() const {
    Word difference = entry_->owner != owner_ ? 1 : 0;
    for (size_t i = 0; i < kWords; ++i) difference |= entry_->key[i] ^ key_.words[i];
    return difference == 0;
  }
  int64_t result() const { return entry_->result; }
  void remember(int64_t result) const {
    entry_->owner = owner_;
    entry_->result = result;
    for (size_t i = 0; i < kWords; ++i) entry_->key[i] = key_.words[i];
  }

 private:
  const void* owner_;
  Bits<kWords> key_;
  MemoEntry<(kWords <= kShortMemoKey ? kShortMemoKey : kLongMemoKey)>* entry_;
};

}  // namespace fairway
