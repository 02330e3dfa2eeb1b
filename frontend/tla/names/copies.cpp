#include "frontend/tla/names/copies.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <filesystem>

#include "frontend/tla/names/bundled.h"

namespace fairway::frontend::tla {
namespace {

/// The operators for which TLC and the community modules have Java code. The text in their files is often a
/// placeholder, or goes through a set in another order.
constexpr std::pair<std::string_view, std::string_view> kBuiltIn[] = {
    {"BagsExt", "FoldBag"},
    {"Bitwise", "& | ^^ Not shiftR"},
    {"CSV", "CSVRead CSVRecords CSVWrite CSVWriteRecord"},
    {"Combinatorics", "choose factorial"},
    {"DyadicRationals", "Reduce"},
    {"FiniteSetsExt", "FoldSet Quantify kSubset"},
    {"Functions", "AntiFunction FoldFunction FoldFunctionOnSet IsInjective"},
    {"GraphViz", "DotDiGraph"},
    {"Graphs", "AreConnectedIn IsStronglyConnected SimplePath"},
    {"IOUtils",
     "Deserialize IODeserialize IOEnv IOEnvExec IOEnvExecTemplate IOExec IOExecTemplate IOSerialize Serialize atoi"},
    {"Json", "JsonDeserialize JsonSerialize ToJson ToJsonArray ToJsonObject ndJsonDeserialize ndJsonSerialize"},
    {"Randomization", "RandomSetOfSubsets RandomSubset TestRandomSetOfSubsets"},
    {"SVG", "NodeOfRingNetwork NodesOfDirectedMultiGraph PointOnLine SVGElemToString"},
    {"SequencesExt",
     "AllSubSeqs Contains FoldLeft FoldLeftDomain FoldRight FoldRightDomain FoldSeq IsPrefix LongestCommonPrefix "
     "RemoveFirst RemoveFirstMatch ReplaceAllSubSeqs ReplaceFirstSubSeq SelectInSeq SelectInSubSeq SelectLastInSeq "
     "SelectLastInSubSeq SetToSeq SetToSeqs Suffixes"},
    {"Statistics", "ChiSquare"},
    {"TLCExt",
     "AssertError CounterExample PickSuccessor TLCCache TLCDefer TLCEvalDefinition TLCFP TLCGetOrDefault "
     "TLCModelValue TLCNoOp ToTrace Trace"},
    {"UndirectedGraphs", "AreConnectedIn ConnectedComponents SimplePath"},
    {"VectorClocks", "CausalOrder"},
};

bool is_built_in(std::string_view module, std::string_view name) {
  return is_standard_module(module) || llvm::any_of(kBuiltIn, [&](const auto& row) {
           return row.first == module && llvm::is_contained(llvm::split(row.second, ' '), llvm::StringRef(name));
         });
}

/// The Toolbox rewrites the history of changes that follows a module whenever it saves.
llvm::StringRef without_history(llvm::StringRef text) { return text.take_front(text.rfind("====")); }

}  // namespace

const Target* built_in_for(const Declaration& written, const Module& bundled) {
  const auto ours = bundled.contents.names.find(written.name);
  if (ours == bundled.contents.names.end() || !is_built_in(bundled.name, written.name)) return nullptr;
  const bool fits =
      written.kind == Declaration::Kind::kDefinition && written.has_parameters_of(*ours->second.target.declaration);
  return fits ? &ours->second.target : nullptr;
}

void explain_copy(const Module& file, const Module& bundled, bool is_root, ir::Diagnostics& diagnostics) {
  std::vector<std::string> replaced;
  size_t definitions = 0;
  size_t familiar = 0;
  for (const Declaration* unit : file.units) {
    if (unit->kind != Declaration::Kind::kDefinition) continue;
    const bool is_familiar = bundled.contents.names.contains(unit->name);
    definitions += unit->is_local ? 0 : 1;
    familiar += is_familiar ? 1 : 0;
    if (built_in_for(*unit, bundled) != nullptr) {
      replaced.push_back(unit->name);
    } else if (is_familiar && is_built_in(bundled.name, unit->name)) {
      diagnostics.warning(unit->at, "this " + unit->name +
                                        " has other parameters than the built-in one of the module " + bundled.name +
                                        ", so this definition counts");
    }
  }
  if (is_standard_module(bundled.name) || (is_root && replaced.empty())) return;
  const std::string start = std::string(file.at->file) + " counts in place of the bundled module " + bundled.name;
  const std::string except =
      ", except that, as in TLC, these keep their built-in meaning: " + llvm::join(replaced, ", ");
  if (replaced.empty()) {
    diagnostics.note(nullptr, start);
  } else if (2 * familiar >= definitions) {
    diagnostics.note(nullptr, start + except);
  } else {
    diagnostics.warning(nullptr, start + except + "; if it only shares that module's name, rename it");
  }
}

void warn_if_stale_copy(const SourceFile& file, At at, ir::Diagnostics& diagnostics) {
  std::error_code error;
  const std::filesystem::path path = std::filesystem::absolute(file.path, error).lexically_normal();
  const std::filesystem::path toolbox = path.parent_path().parent_path();
  if (toolbox.extension() != ".toolbox" || path.filename() == "MC.tla") return;
  const std::string original = std::filesystem::proximate(toolbox.parent_path() / path.filename(), error);
  // Apart from the model's sources, since the check does not depend on it.
  Sources beside;
  std::string problem;
  const SourceFile* spec = beside.read(original, problem);
  if (spec == nullptr || without_history(spec->text) == without_history(file.text)) return;
  diagnostics.warning(at, "this copy is what gets checked, but it differs from " + original +
                              "; run the model in the Toolbox again, or delete the copy");
}

}  // namespace fairway::frontend::tla
