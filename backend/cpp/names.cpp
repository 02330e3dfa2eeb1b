#include "backend/cpp/names.h"

#include <llvm/ADT/StringExtras.h>

namespace fairway::backend {
namespace {

constexpr size_t kLongest = 48;

// Also the macros of the few standard headers that generated code includes, and of those that a user's code is likely
// to.
constexpr const char* kKeywords =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class compl "
    "concept const consteval constexpr constinit const_cast continue co_await co_return co_yield decltype default "
    "delete "
    "do double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable "
    "namespace new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast "
    "requires return short signed sizeof static static_assert static_cast struct switch template this thread_local "
    "throw "
    "true try typedef typeid typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq "
    "NULL EOF TRUE FALSE errno assert offsetof linux unix i386 stdin stdout stderr major minor";

constexpr const char* kFileNames =
    "fairway std int64_t uint32_t Any Bool Int Symbol Stored Later Set Seq Map Array Bag Tuple Record Steps Word Value "
    "Line "
    "Query Code Storage Vocabulary RecursiveCall State Action Field Text ModelValue as here truth equal number "
    "integers "
    "within remembered once is_defined before_effect assumed assertion_fails constructor_of about model union_of_all "
    "all_selections api typed read "
    "constant text model_value parse_constant "
    "cell array_on record_with members entries counts evaluate successors s next out action depth kStrings "
    "kModelValues "
    "kVocabulary kLayout kCode kNothing";

std::set<std::string> words_of(llvm::StringRef text) {
  llvm::SmallVector<llvm::StringRef> words;
  llvm::SplitString(text, words);
  return {words.begin(), words.end()};
}

bool is_reserved(llvm::StringRef name) {
  static const std::set<std::string> keywords = words_of(kKeywords);
  const bool is_limit = name.take_back(4) == "_MAX" || name.take_back(4) == "_MIN" || name.take_back(6) == "_WIDTH";
  return keywords.contains(name.str()) || is_limit || name.take_front(8) == "FAIRWAY_";
}

}  // namespace

Names Names::of_file() {
  Names names;
  names.taken_ = words_of(kFileNames);
  return names;
}

std::string Names::fresh(std::string_view name) {
  std::string stem;
  for (const char c : name.substr(0, kLongest)) {
    if (llvm::isAlnum(c)) {
      stem += c;
    } else if (!stem.empty()) {
      if (stem.back() != '_') stem += '_';
      if (c == '\'') stem += "next";
    }
  }
  if (!stem.empty() && stem.back() == '_') stem.pop_back();
  if (stem.empty() || llvm::isDigit(stem.front())) stem.insert(0, "v");
  // The names of constants start so, and are given later than a local's.
  const bool looks_constant =
      outer_ != nullptr && stem.size() > 1 && stem[0] == 'k' && llvm::toUpper(stem[1]) == stem[1];
  std::string result = is_reserved(stem) || looks_constant ? stem + '_' : stem;
  for (int& number = last_numbers_.try_emplace(stem, 1).first->second; is_taken(result);)
    result = stem + '_' + std::to_string(++number);
  taken_.insert(result);
  return result;
}

std::string camel_case(std::string_view words) {
  std::string result;
  bool starts_word = true;
  for (const char c : words) {
    if (starts_word && llvm::isDigit(c) && !result.empty() && llvm::isDigit(result.back())) result += '_';
    if (llvm::isAlnum(c)) result += starts_word ? llvm::toUpper(c) : c;
    starts_word = !llvm::isAlnum(c);
  }
  return result;
}

std::string singular(std::string word) {
  if (word.size() > 4 && word.ends_with("ies")) return word.replace(word.size() - 3, 3, "y");
  if (word.ends_with("sses")) return word.erase(word.size() - 2);
  if (word.size() > 2 && word.ends_with('s') && !word.ends_with("ss") && !word.ends_with("us")) word.pop_back();
  return word;
}

}  // namespace fairway::backend
