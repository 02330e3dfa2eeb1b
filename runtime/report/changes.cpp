#include "runtime/report/changes.h"

#include <algorithm>
#include <map>

#include "runtime/report/phrase.h"

namespace fairway {
namespace {

using Kind = Change::Kind;
using Items = std::vector<Phrase>;

/// Text that is taken in at a glance.
constexpr size_t kShort = 30;
constexpr size_t kLongestPath = 50;

/// The value up to its first item, such as `<<`, `map[` or `Request(`.
std::string_view head_of(const Phrase& phrase) {
  const std::string_view opener = phrase.parts()->opener;
  return {phrase.value().data(), static_cast<size_t>(opener.data() - phrase.value().data()) + opener.size()};
}

bool has_keys(const Items& items) { return !items.empty() && !items[0].arrow.empty(); }

class Finder {
 public:
  std::vector<Change> changes;

  void compare(const std::string& path, const Phrase& before, const Phrase& after) {
    if (before.value() == after.value()) return;
    if (!has_comparable_parts(before, after) || path.size() > kLongestPath)
      return add({Kind::kChanged, path, std::string(after.value())}, before);
    const Items& old = before.parts()->items;
    const Items& now = after.parts()->items;
    const std::string_view head = head_of(after);
    if (has_keys(old) || has_keys(now)) {
      compare_entries(path, old, now, /*are_fields=*/head != "(" && head != "map[");
    } else if (head.ends_with('{')) {
      compare_elements(path, old, now);
    } else {
      compare_in_order(path, old, now, head);
    }
  }

 private:
  // A short value of which nothing stays is better shown whole.
  static bool has_comparable_parts(const Phrase& before, const Phrase& after) {
    if (before.parts() == nullptr || after.parts() == nullptr || head_of(before) != head_of(after)) return false;
    const Items& old = before.parts()->items;
    const Items& now = after.parts()->items;
    if (!old.empty() && !now.empty() && has_keys(old) != has_keys(now)) return false;
    if (std::max(before.value().size(), after.value().size()) > kShort) return true;
    return std::ranges::any_of(
        now, [&](const Phrase& item) { return std::ranges::count(old, item.text, &Phrase::text) > 0; });
  }

  void add(Change change, const Phrase& before) {
    if (before.value().size() <= kShort) change.was = before.value();
    changes.push_back(std::move(change));
  }

  void compare_entries(const std::string& path, const Items& old, const Items& now, bool are_fields) {
    const auto path_of = [&](const Phrase& entry) {
      const std::string key(entry.key());
      return are_fields ? path + '.' + key : path + '[' + key + ']';
    };
    // A long key, such as a message in a bag, would make no legible path.
    const auto whole = [&](Kind kind, const Phrase& entry) -> Change {
      if (entry.key().size() > kShort) return {kind, path, std::string(entry.text), true};
      return {kind, path_of(entry), std::string(entry.value())};
    };
    std::map<std::string_view, const Phrase*> left;
    for (const Phrase& entry : old) left[entry.key()] = &entry;
    for (const Phrase& entry : now) {
      const auto earlier = left.extract(entry.key());
      if (!earlier) {
        changes.push_back(whole(Kind::kAdded, entry));
      } else if (entry.key().size() <= kShort) {
        compare(path_of(entry), *earlier.mapped(), entry);
      } else if (earlier.mapped()->text != entry.text) {
        add(whole(Kind::kChanged, entry), *earlier.mapped());
      }
    }
    for (const Phrase& entry : old) {
      if (left.contains(entry.key())) changes.push_back(whole(Kind::kRemoved, entry));
    }
  }

  void compare_elements(const std::string& path, const Items& old, const Items& now) {
    const auto add_surplus = [&](Kind kind, const Items& items, const Items& others) {
      std::map<std::string_view, int> counts;
      for (const Phrase& item : others) ++counts[item.text];
      for (const Phrase& item : items) {
        if (--counts[item.text] < 0) changes.push_back({kind, path, std::string(item.text), true});
      }
    };
    add_surplus(Kind::kRemoved, old, now);
    add_surplus(Kind::kAdded, now, old);
  }

  // What both ends have in common stays, so that taking the head of a queue is one change.
  void compare_in_order(const std::string& path, const Items& old, const Items& now, std::string_view head) {
    const auto path_of = [&](size_t index) {
      return head.ends_with('(') ? path + '.' + std::to_string(index)
                                 : path + '[' + std::to_string(head == "<<" ? index + 1 : index) + ']';
    };
    size_t first = 0;
    size_t old_end = old.size();
    size_t now_end = now.size();
    while (first < std::min(old_end, now_end) && old[first].text == now[first].text) ++first;
    for (; first < std::min(old_end, now_end) && old[old_end - 1].text == now[now_end - 1].text; --now_end) --old_end;
    for (; first < std::min(old_end, now_end); ++first) compare(path_of(first), old[first], now[first]);
    for (size_t i = first; i < old_end; ++i) changes.push_back({Kind::kRemoved, path_of(i), std::string(old[i].text)});
    for (size_t i = first; i < now_end; ++i) changes.push_back({Kind::kAdded, path_of(i), std::string(now[i].text)});
  }
};

}  // namespace

std::vector<Change> find_changes(const std::string& variable, std::string_view before, std::string_view after) {
  if (before == after) return {};
  Finder finder;
  finder.compare(variable, parse_phrase(before), parse_phrase(after));
  return std::move(finder.changes);
}

}  // namespace fairway
