#include "frontend/pluscal/syntax/options.h"

#include <algorithm>
#include <charconv>

#include "runtime/report/suggestion.h"

namespace fairway::frontend::pluscal {
namespace {

constexpr std::string_view kBlanks = " \t\n";

struct Word {
  std::string text;
  Span span;
};

std::vector<Word> words_in_parentheses(std::string_view text, size_t opener) {
  const size_t closer = text.find(')', opener);
  if (closer == std::string_view::npos) refuse(Span::of(opener, 1), "these options are never closed; add `)`");
  std::vector<Word> words;
  for (size_t end = opener + 1;;) {
    const size_t begin = text.find_first_not_of(" \t\n,", end);
    if (begin >= closer) return words;
    end = text.find_first_of(" \t\n,)", begin);
    const size_t dash = text[begin] == '-' ? 1 : 0;
    words.push_back({std::string(text.substr(begin + dash, end - begin - dash)), Span::of(begin, end - begin)});
  }
}

}  // namespace

void read_options(std::string_view text, size_t begin, Options& options, std::vector<Problem>& warnings) {
  const std::vector<Word> words = words_in_parentheses(text, begin);
  bool has_fairness = false;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i].text;
    const auto argument = [&] {
      if (i + 1 == words.size()) refuse(words[i].span, "the option " + word + " needs a value behind it");
      return words[++i].text;
    };
    if (word == "wf" || word == "sf" || word == "wfNext" || word == "nof") {
      if (has_fairness) refuse(words[i].span, "give only one of the options wf, sf, wfNext and nof");
      has_fairness = true;
      options.fairness = word;
    } else if (word == "termination") {
      options.termination = true;
    } else if (word == "label") {
      options.adds_labels = true;
    } else if (word == "noDoneDisjunct") {
      options.omits_terminating = true;
    } else if (word == "labelRoot") {
      options.label_root = argument();
      if (!std::ranges::all_of(options.label_root, in_word)) refuse(words[i].span, "a label is a name, such as Step_");
    } else if (word == "version") {
      const std::string version = argument();
      if (!version.starts_with("1.")) refuse(words[i].span, "a version of PlusCal is a number such as 1.5");
      std::from_chars(version.data() + 2, version.data() + version.size(), options.minor_version);
    } else if (word == "lineWidth" || word == "spec" || word == "myspec") {
      argument();  // Like the next two, these do not change what the translation means.
    } else if (word != "nocfg" && word != "noold") {
      warnings.push_back({words[i].span, "this is no option of PlusCal, and has no effect" +
                                             suggestion(word, {"wf", "sf", "wfNext", "nof", "termination", "label",
                                                               "labelRoot", "noDoneDisjunct", "version"})});
    }
  }
}

void read_options_line(std::string_view text, Options& options, std::vector<Problem>& warnings) {
  constexpr std::string_view kFirst = "PlusCal";
  constexpr std::string_view kSecond = "options";
  for (size_t at = text.find(kFirst); at != std::string_view::npos; at = text.find(kFirst, at + 1)) {
    const size_t second = std::min(text.find_first_not_of(kBlanks, at + kFirst.size()), text.size());
    if (!text.substr(second).starts_with(kSecond)) continue;
    const size_t opener = text.find_first_not_of(kBlanks, second + kSecond.size());
    if (opener != std::string_view::npos && text[opener] == '(') return read_options(text, opener, options, warnings);
  }
}

std::string options_text(const Options& options) {
  std::string text = options.fairness;
  const auto add = [&](const std::string& word) { text += (text.empty() ? "" : ", ") + word; };
  if (options.termination) add("termination");
  if (options.adds_labels) add("label");
  if (options.omits_terminating) add("noDoneDisjunct");
  if (options.label_root != Options().label_root) add("labelRoot " + options.label_root);
  return text;
}

}  // namespace fairway::frontend::pluscal
