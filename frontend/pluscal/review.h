// Holds the translation in a file against its algorithm. The checksums tell whether the translation was edited. Whether
// it still says what the algorithm says is decided by translating again, since TLC's checksum misses some changes.
#pragma once

#include "frontend/load.h"
#include "frontend/pluscal/layout.h"
#include "frontend/pluscal/translation/translate.h"
#include "frontend/tla/ast.h"

namespace fairway::frontend::pluscal {

/// The first words of a translation that Fairway wrote. Its flags, if any, follow on that line in parentheses.
inline constexpr std::string_view kSignature = "\\* Translated by Fairway";

struct Review {
  enum class State {
    kMissing,   ///< There is no translation, or an empty one.
    kCurrent,   ///< It says what the algorithm says.
    kOutdated,  ///< Only the algorithm has changed.
    kEdited,    ///< Only the translation has changed.
    kBothChanged,
    kDiffers,  ///< The checksums are absent, or cannot tell what has changed.
  };

  State state = State::kMissing;
  bool is_as_generated = false;  ///< Its checksum vouches for every byte of the translation.
  /// It is current if -wf or -sf made its processes fair. It would look the same if the algorithm had lost a `fair`
  /// since.
  bool has_doubtful_fairness = false;
  Options flags = {};    ///< Those that the translation is or was made with, besides the options line.
  Options options = {};  ///< With the options line.
  /// The algorithm as it stands. Nothing if it cannot be translated, and then `problems` say why.
  std::optional<Translation> translation = {};
  /// The units of that, with places in the algorithm. Null if it has syntax errors, which the TLA+ parser will report.
  const tla::Module* syntax = nullptr;
  std::vector<Problem> problems = {};
  std::vector<Problem> warnings = {};
};

/// Reports nothing. Without `flags`, they are those that the translation in the file was made with.
Review review(const SourceFile& file, const Layout& layout, const std::optional<Options>& flags, tla::Forest& forest,
              Workspace& workspace);

/// Parses whole lines of TLA+ as the units of a module. Null if they have syntax errors, which are reported.
tla::Module* parse_units(const SourceFile& file, const DerivedText& units, tla::Forest& forest, Workspace& workspace);

}  // namespace fairway::frontend::pluscal
