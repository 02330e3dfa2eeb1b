#include "runtime/report/phrase.h"

#include <algorithm>

namespace fairway {
namespace {

constexpr size_t kIndent = 4;
/// Deeper brackets are left as plain text.
constexpr int kDeepestGroup = 200;

std::string_view between(const char* begin, const char* end) { return {begin, static_cast<size_t>(end - begin)}; }
const char* end_of(std::string_view text) { return text.data() + text.size(); }

class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) {}

  Phrase phrase(int depth) {
    Phrase result;
    const char* begin = rest_.data();
    for (int plain = 0; !rest_.empty();) {
      if (depth > 0 && plain == 0 && !seen({", ", " @@ ", ">>", ")", "]", "}"}).empty()) break;
      if (const std::string_view opener = take({"<<", "(", "[", "{"}); !opener.empty()) {
        if (depth < kDeepestGroup) result.groups.push_back(group(opener, depth + 1));
        if (depth == kDeepestGroup) ++plain;
      } else if (plain > 0 && !take({">>", ")", "]", "}"}).empty()) {
        --plain;
      } else if (const std::string_view arrow = take({" |-> ", " :> ", " := "}); !arrow.empty()) {
        if (result.arrow.empty() && plain == 0) result.arrow = arrow;
      } else {
        skip_character(begin);
      }
    }
    result.text = between(begin, rest_.data());
    return result;
  }

 private:
  std::string_view seen(std::initializer_list<std::string_view> tokens) const {
    for (const std::string_view token : tokens) {
      if (rest_.starts_with(token)) return rest_.substr(0, token.size());
    }
    return rest_.substr(0, 0);
  }

  std::string_view take(std::initializer_list<std::string_view> tokens) {
    const std::string_view token = seen(tokens);
    rest_.remove_prefix(token.size());
    return token;
  }

  // An apostrophe directly behind a name is a prime.
  void skip_character(const char* begin) {
    const char first = rest_[0];
    size_t end = 1;
    if (first == '"' || (first == '\'' && (rest_.data() == begin || rest_.data()[-1] == ' '))) {
      while (end < rest_.size() && rest_[end] != first) end += rest_[end] == '\\' ? 2 : 1;
      ++end;
    }
    rest_.remove_prefix(std::min(end, rest_.size()));
  }

  Phrase::Group group(std::string_view opener, int depth) {
    Phrase::Group result{opener, {}};
    while ((result.closer = take({">>", ")", "]", "}"})).empty() && !rest_.empty()) {
      result.items.push_back(phrase(depth));
      take({", ", " @@ "});
    }
    return result;
  }

  std::string_view rest_;
};

class Wrapper {
 public:
  Wrapper(std::string_view prefix, size_t width) : width_(width) { put(prefix); }

  std::vector<std::string> lines() && { return std::move(lines_); }

  /// `behind` is the width of what has to follow on the phrase's last line.
  void write(const Phrase& phrase, size_t indent, size_t behind) {
    const char* done = phrase.text.data();
    for (const Phrase::Group& group : phrase.groups) {
      const std::string_view rest = between(done, end_of(phrase.text));
      if (fits(rest, behind)) break;
      put(between(done, end_of(group.opener)));
      const char* next = &group == &phrase.groups.back() ? end_of(phrase.text) : end_of((&group + 1)->opener);
      const size_t tail = width_of(between(group.closer.data(), next));
      write(group, indent, next == end_of(phrase.text) ? tail + behind : tail);
      done = group.closer.data();
    }
    put(between(done, end_of(phrase.text)));
  }

 private:
  bool fits(std::string_view text, size_t behind) const {
    constexpr size_t kLongestCharacter = 4;
    return text.size() <= kLongestCharacter * width_ && column_ + width_of(text) + behind <= width_;
  }

  void put(std::string_view text) {
    lines_.back() += text;
    column_ += width_of(text);
  }

  void start_line(size_t indent) {
    while (lines_.back().ends_with(' ')) lines_.back().pop_back();
    lines_.emplace_back(indent, ' ');
    column_ = indent;
  }

  // Items line up behind the bracket if that leaves them room. They share a line where they fit whole.
  void write(const Phrase::Group& group, size_t outer_indent, size_t behind) {
    const bool hangs = column_ <= width_ / 3;
    const size_t indent = hangs ? column_ : std::min(outer_indent + kIndent, width_ / 2);
    bool was_broken = false;
    for (const Phrase& item : group.items) {
      const bool is_last = &item == &group.items.back();
      const std::string_view separator = is_last ? "" : between(end_of(item.text), (&item + 1)->text.data());
      const size_t reserve = is_last ? behind : separator.size() - 1;
      if (column_ > indent && (was_broken || !fits(item.text, reserve))) start_line(indent);
      const size_t first_line = lines_.size();
      write(item, indent, reserve);
      was_broken = lines_.size() > first_line;
      put(separator);
    }
  }

  size_t width_;
  size_t column_ = 0;
  std::vector<std::string> lines_ = {""};
};

}  // namespace

std::string_view Phrase::key() const { return arrow.empty() ? "" : between(text.data(), arrow.data()); }
std::string_view Phrase::value() const { return arrow.empty() ? text : between(end_of(arrow), end_of(text)); }

const Phrase::Group* Phrase::parts() const {
  return !groups.empty() && end_of(groups.back().closer) == end_of(text) ? &groups.back() : nullptr;
}

Phrase parse_phrase(std::string_view text) { return Parser(text).phrase(0); }

size_t width_of(std::string_view text) {
  return static_cast<size_t>(
      std::ranges::count_if(text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; }));
}

std::vector<std::string> wrapped(std::string_view prefix, std::string_view text, size_t width) {
  Wrapper wrapper(prefix, width);
  wrapper.write(parse_phrase(text), std::min(prefix.size(), kIndent), 0);
  return std::move(wrapper).lines();
}

}  // namespace fairway
