#include "frontend/pluscal/update.h"

#include <algorithm>

#include "frontend/decoding.h"
#include "frontend/pluscal/review.h"
#include "frontend/pluscal/translation/checksum.h"
#include "frontend/tla/syntax/module_text.h"

namespace fairway::frontend::pluscal {
namespace {

using State = Review::State;

/// The offset in the file's own bytes of an offset in its decoded text.
size_t byte_offset(std::string_view bytes, std::string_view text, size_t offset) {
  size_t at = 0;
  while (bytes.substr(at).starts_with("\xEF\xBB\xBF")) at += 3;
  for (size_t i = 0; i < offset; ++i, ++at) {
    if (bytes.substr(at).starts_with("\r\n")) ++at;
    if (text.substr(i).starts_with(kUndecodable) && !bytes.substr(at).starts_with(kUndecodable))
      i += kUndecodable.size() - 1;
  }
  return at;
}

std::string with_line_ends_of(std::string_view bytes, std::string_view text) {
  const size_t first = std::min(bytes.find_first_of("\r\n"), bytes.size());
  const std::string_view line_end = bytes.substr(first, bytes.substr(first).starts_with("\r\n") ? 2 : 1);
  std::string result;
  for (const char& c : text) result += c == '\n' ? line_end : std::string_view(&c, 1);
  return result;
}

/// TLC computes the checksum without any flags. Where it then cannot translate, it has nothing to compare.
std::optional<std::string> checksum_for_tlc(const SourceFile& file, const Layout& layout) {
  try {
    Options options;
    std::vector<Problem> ignored;
    read_options_line(file.text, options, ignored);
    return translate(file.text, layout.algorithm.begin, options).algorithm_checksum;
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

std::string rewritten(const SourceFile& file, std::string_view bytes, const Layout& layout, const Review& found) {
  const std::string flags = options_text(found.flags);
  const std::string body = std::string(kSignature) + (flags.empty() ? "" : " with the flags (" + flags + ')') + ".\n" +
                           found.translation->tla.text;
  const auto claim = [](const std::optional<std::string>& sum) { return sum ? "= \"" + *sum + '"' : "\\in STRING"; };
  const Markers old = layout.markers.value_or(Markers{});
  const std::string marker =
      "BEGIN TRANSLATION (chksum(pcal) " +
      claim(old.of_algorithm.is_waived ? std::nullopt : checksum_for_tlc(file, layout)) + " /\\ chksum(tla) " +
      claim(old.of_translation.is_waived ? std::nullopt : std::optional(translation_checksum(body))) + ')';
  const auto offset = [&](size_t in_text) { return byte_offset(bytes, file.text, in_text); };
  const size_t begin = offset(layout.translation.begin);
  std::string result(bytes);
  if (!layout.markers)
    return result.insert(begin, with_line_ends_of(bytes, "\\* " + marker + '\n' + body + "\\* END TRANSLATION\n"));
  result.replace(begin, offset(layout.translation.end) - begin, with_line_ends_of(bytes, body));
  return result.replace(offset(old.begin.begin), offset(old.begin.end) - offset(old.begin.begin), marker);
}

const char* complaint(State state) {
  switch (state) {
    case State::kMissing: return "this algorithm has no translation";
    case State::kOutdated: return "the algorithm has changed since this translation";
    case State::kBothChanged: return "the algorithm has changed since this translation, which was also edited by hand";
    case State::kDiffers:
      return "this translation differs from what the algorithm says, and may have been edited by hand";
    default: return "this translation was edited by hand";
  }
}

std::optional<std::string> update(const SourceFile& file, std::string_view bytes, const Layout& layout,
                                  const UpdateRequest& request, Workspace& workspace) {
  tla::Forest forest;
  const Review found = review(file, layout, request.flags, forest, workspace);
  for (const Problem& each : found.warnings)
    workspace.diagnostics.warning(workspace.sources.locate(file, each.span.begin, each.span.end), each.message);
  if (!found.translation) throw Refusal{found.problems};
  if (found.syntax == nullptr) {
    parse_units(file, found.translation->tla, forest, workspace);
    return std::nullopt;
  }
  if (found.has_doubtful_fairness) {
    refuse(layout.markers->begin, "this translation has fairness that the algorithm lacks; give the flag --" +
                                      found.flags.fairness + " if that is meant, and otherwise run `fairway pluscal`");
  }
  if (found.state == State::kCurrent && request.only_checks) return std::string(bytes);
  // Without a checksum, a translation that says what the algorithm says has no edits worth the name.
  const bool is_replaceable = found.state == State::kMissing || found.is_as_generated ||
                              (found.state == State::kCurrent && !layout.markers->of_translation.value);
  const Span place = found.state == State::kMissing ? layout.algorithm : layout.markers->begin;
  const std::string problem = complaint(found.state);
  if (!is_replaceable && (request.only_checks || !request.overwrites_edits))
    refuse(place, problem + "; `fairway pluscal --force` replaces it");
  if (request.only_checks) refuse(place, problem + "; run `fairway pluscal " + file.path + '`');
  if (bytes.find('\0') != std::string_view::npos)
    refuse(place, "this file is in UTF-16, which TLC cannot read; save it as UTF-8");
  if (const std::string before = options_text(review(file, layout, std::nullopt, forest, workspace).flags);
      !before.empty() && before != options_text(found.flags)) {
    workspace.diagnostics.warning(workspace.sources.locate(file, place.begin, place.end),
                                  "the flags of the earlier translation no longer apply; to keep them, add the comment "
                                  "`PlusCal options (" +
                                      before + ")`");
  }
  return rewritten(file, bytes, layout, found);
}

}  // namespace

std::optional<std::string> updated_file(const SourceFile& file, std::string_view bytes, const UpdateRequest& request,
                                        Workspace& workspace) {
  try {
    for (size_t from = 0; const std::optional<size_t> header = tla::find_module_header(file.text.substr(from), "");) {
      const std::optional<tla::ModuleText> module = tla::extract_module(file, from + *header, workspace);
      if (!module) return std::nullopt;
      const Span extent = {static_cast<uint32_t>(from + *header), module->origins.back()};
      if (const std::optional<Layout> layout = find_layout(file.text, extent))
        return update(file, bytes, *layout, request, workspace);
      from = extent.end;
    }
    refuse({}, "this file has no module with an algorithm; write one in a comment: (* --algorithm Name ... *)");
  } catch (const Refusal& refusal) {
    for (const Problem& each : refusal.problems)
      workspace.diagnostics.error(workspace.sources.locate(file, each.span.begin, each.span.end), each.message);
    return std::nullopt;
  }
}

}  // namespace fairway::frontend::pluscal
