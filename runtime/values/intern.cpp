// The table of interned values is split into shards. Looking a value up takes no lock, and nearly every lookup finds
// its value; adding one locks a shard. The table hashes the words of a value's parts, which are interned already, so
// it never walks a value deeply. That hash depends on addresses and so stays private to this file.
#include "runtime/values/intern.h"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <mutex>
#include <new>

#include "runtime/support/address_space.h"
#include "runtime/values/construct.h"
#include "runtime/values/handle.h"

namespace fairway {

const Word* interned_space = nullptr;

namespace {

constexpr size_t kHugePage = size_t{2} << 20;
constexpr int kShardBits = 6;
constexpr int kAddressBits = 48;
constexpr Word kAddressMask = (Word{1} << kAddressBits) - 1;

std::atomic<size_t> bytes_in_use{0};

Reservation& reserve_space() {
  auto* space = new Reservation(size_t{64} << 20, sizeof(Word) << kHandleWidth);
  // A small model should not pay for clearing a huge page.
  madvise(space->start() + kHugePage, space->usable() - kHugePage, MADV_HUGEPAGE);
  interned_space = reinterpret_cast<const Word*>(space->start());
  return *space;
}

// Zeroed, and never freed: a reader may be anywhere.
void* permanent_block(size_t bytes) {
  static Reservation& space = reserve_space();
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  space.extend(bytes_in_use + bytes);
  return space.start() + bytes_in_use.fetch_add(bytes);
}

// Blocks double, so that a small model touches little memory.
class Heap {
 public:
  void* allocate(size_t bytes) {
    if (bytes > static_cast<size_t>(end_ - next_)) {
      if (bytes > block_size_ / 4) return permanent_block(bytes);
      block_size_ = std::min(block_size_ * 2, kHugePage);
      next_ = static_cast<char*>(permanent_block(block_size_));
      end_ = next_ + block_size_;
    }
    next_ += bytes;
    return next_ - bytes;
  }

 private:
  char* next_ = nullptr;
  char* end_ = nullptr;
  size_t block_size_ = size_t{64} << 10;
};

constinit thread_local Heap heap;

Word hash_words(const Object& object) {
  Word hash = object.keys.word() + (Word{object.size} << 8) + static_cast<Word>(object.kind);
  size_t i = 0;
  for (; i + 1 < object.size; i += 2) hash = mix(hash * 3 + object[i].word(), object[i + 1].word());
  return mix(hash, i < object.size ? object[i].word() : 0);
}

bool same_words(const Object& a, const Object& b) {
  if (a.size != b.size || a.kind != b.kind || !a.keys.is(b.keys)) return false;
  for (size_t i = 0; i < a.size; ++i) {
    if (!a[i].is(b[i])) return false;
  }
  return true;
}

Word hash_content(const Object& object) {
  Word hash = mix(content_hash(object.keys), Word{object.size} << 8 | static_cast<Word>(object.kind));
  for (const Value item : object) hash = mix(hash, content_hash(item));
  return hash;
}

// The content hash stands in the word before the header.
const Object* copy_for_ever(const Object& object) {
  const size_t bytes = sizeof(Object) + object.size * sizeof(Value);
  auto* start = static_cast<Word*>(heap.allocate(sizeof(Word) + bytes));
  *start = hash_content(object);
  auto* copy = static_cast<Object*>(std::memcpy(start + 1, &object, bytes));
  copy->interned = true;
  return copy;
}

// A slot holds an address, under sixteen bits of the hash.
struct Table {
  size_t mask;

  std::atomic<Word>* slots() { return reinterpret_cast<std::atomic<Word>*>(this + 1); }
  static size_t bytes(size_t slot_count) { return sizeof(Table) + slot_count * sizeof(Word); }
  static const Object* object_in(Word slot) { return &Value::from_word(slot & kAddressMask).object(); }

  const Object* find(const Object& wanted, Word hash) {
    for (size_t i = hash >> kShardBits;; ++i) {
      const Word slot = slots()[i & mask].load(std::memory_order_acquire);
      if (slot == 0) return nullptr;
      if ((slot ^ hash) >> kAddressBits == 0 && same_words(*object_in(slot), wanted)) return object_in(slot);
    }
  }

  void add(const Object* object, Word hash) {
    size_t i = hash >> kShardBits;
    while (slots()[i & mask].load(std::memory_order_relaxed) != 0) ++i;
    slots()[i & mask].store((hash & ~kAddressMask) | reinterpret_cast<Word>(object), std::memory_order_release);
  }
};

class Shard {
 public:
  const Object* find_or_add(const Object& object, Word hash) {
    Table* table = table_.load(std::memory_order_acquire);
    const Object* found = table != nullptr ? table->find(object, hash) : nullptr;
    return found != nullptr ? found : add(object, hash);
  }

 private:
  [[gnu::noinline]] const Object* add(const Object& object, Word hash) {
    const std::lock_guard lock(mutex_);
    Table* table = table_.load(std::memory_order_relaxed);
    if (table == nullptr || count_ * 8 > table->mask * 5) table = grow(table);
    if (const Object* found = table->find(object, hash)) return found;
    const Object* copy = copy_for_ever(object);
    table->add(copy, hash);
    ++count_;
    return copy;
  }

  Table* grow(Table* old) {
    const size_t slot_count = old == nullptr ? 64 : (old->mask + 1) * 2;
    auto* table = new (heap.allocate(Table::bytes(slot_count))) Table{slot_count - 1};
    for (size_t i = 0; old != nullptr && i <= old->mask; ++i) {
      const Word slot = old->slots()[i].load(std::memory_order_relaxed);
      if (slot != 0) table->add(Table::object_in(slot), hash_words(*Table::object_in(slot)));
    }
    table_.store(table, std::memory_order_release);
    return table;
  }

  // On separate cache lines, so that taking the lock does not slow the readers of the table.
  alignas(64) std::atomic<Table*> table_{nullptr};
  alignas(64) std::mutex mutex_;
  size_t count_ = 0;
};

constinit std::array<Shard, size_t{1} << kShardBits> shards;

const Object* unique_copy(const Object& object) {
  const Word hash = hash_words(object);
  return shards[hash % shards.size()].find_or_add(object, hash);
}

}  // namespace

Value intern_object(Value value) { return intern_constant(storable(value)); }

Value intern_constant(Value value) {
  if (value.is_immediate() || value.object().interned) return value;
  // A temporary belongs to this thread, and swapping its parts for equal ones saves the work the next time.
  if (value.object().size != 0 || !value.object().keys.is_immediate()) {
    auto& object = const_cast<Object&>(value.object());
    for (size_t i = 0; i < object.size; ++i) {
      if (object[i].number() >= 2 * Value::kIntegerLimit) object.items()[i] = intern_constant(object[i]);
    }
    object.keys = intern(object.keys);
  }
  return Value::pointer(value.is_symbolic() ? Value::kSymbolic : Value::kInterned, unique_copy(value.object()));
}

Value intern_immediates(List<Value> ascending) {
  const size_t bytes = sizeof(Object) + ascending.size() * sizeof(Value);
  const std::unique_ptr<void, decltype(&std::free)> storage(std::malloc(bytes), &std::free);
  if (storage == nullptr) throw std::bad_alloc();
  auto* set = new (storage.get()) Object{static_cast<uint32_t>(ascending.size()), Kind::kSet, false, kNothing};
  std::copy(ascending.begin(), ascending.end(), set->items());
  return Value::pointer(Value::kInterned, unique_copy(*set));
}

int64_t handle_of_other(Value value) {
  const Object* object =
      value.is_immediate() ? unique_copy({0, Kind::kSequence, false, value}) : &intern(value).object();
  return reinterpret_cast<const Word*>(object) - interned_space;
}

Word content_hash(Value value) {
  if (value.is_immediate()) return value.word();
  const Object& object = value.object();
  return object.interned ? reinterpret_cast<const Word*>(&object)[-1] : hash_content(object);
}

}  // namespace fairway
