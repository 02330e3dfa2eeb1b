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

/// Keeps one expression away from the cache for a while, when its hits do not pay for its misses.
class MemoAccount {
 public:
  bool rests() { return rest_ > 0 && --rest_ > 0; }
  void earn(int32_t gain) { credit_ = credit_ + gain < kPatience ? credit_ + gain : kPatience; }
  void pay() {
    if (--credit_ > -kPatience) return;
    credit_ = 0;
    rest_ = kRest;
  }

 private:
  static constexpr int32_t kPatience = 1 << 13;
  static constexpr int32_t kRest = 1 << 17;

  int32_t credit_;
  int32_t rest_;
};

/// All zero at first.
struct alignas(64) MemoTables {
  static constexpr size_t kEntries = size_t{1} << 15;
  static constexpr size_t kAccounts = 1024;

  MemoEntry<kShortMemoKey> short_keys[kEntries];
  MemoEntry<kLongMemoKey> long_keys[kEntries];
  MemoAccount accounts[kAccounts];
};

extern constinit thread_local MemoTables* memo_tables __attribute__((tls_model("initial-exec")));
MemoTables* allocate_memo_tables();

template <size_t kWords>
class Memo {
 public:
  /// `gain` is how many misses a hit is worth.
  [[gnu::noinline]] Memo(const void* owner, const Bits<kWords>& key, int32_t gain) : owner_(owner), key_(key) {
    MemoTables* tables = memo_tables != nullptr ? memo_tables : allocate_memo_tables();
    auto hash = reinterpret_cast<Word>(owner);
    MemoAccount& account = tables->accounts[hash % MemoTables::kAccounts];
    if (account.rests()) return;
    for (const Word word : key.words) hash = mix(hash, word);
    if constexpr (kWords <= kShortMemoKey) {
      entry_ = tables->short_keys + hash % MemoTables::kEntries;
    } else {
      entry_ = tables->long_keys + hash % MemoTables::kEntries;
    }
    Word difference = entry_->owner != owner ? 1 : 0;
    for (size_t i = 0; i < kWords; ++i) difference |= entry_->key[i] ^ key.words[i];
    is_known_ = difference == 0;
    is_known_ ? account.earn(gain) : account.pay();
  }

  bool is_known() const { return is_known_; }
  int64_t result() const { return is_known_ ? entry_->result : 0; }
  void remember(int64_t result) const {
    if (entry_ == nullptr) return;
    entry_->owner = owner_;
    entry_->result = result;
    for (size_t i = 0; i < kWords; ++i) entry_->key[i] = key_.words[i];
  }

 private:
  const void* owner_;
  Bits<kWords> key_;
  MemoEntry<(kWords <= kShortMemoKey ? kShortMemoKey : kLongMemoKey)>* entry_ = nullptr;
  bool is_known_ = false;
};

}  // namespace fairway
