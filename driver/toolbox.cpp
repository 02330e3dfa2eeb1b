#include "driver/toolbox.h"

#include <filesystem>
#include <set>

#include "driver/files.h"
#include "runtime/console/option_table.h"

namespace fairway::driver {
namespace {

namespace fs = std::filesystem;

fs::path model_folder_in(const fs::path& folder) {
  if (is_file(folder / "MC.tla")) return folder;
  std::set<std::string> models;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const bool is_snapshot = entry.path().filename().string().find("_SnapShot_") != std::string::npos;
    if (!is_snapshot && is_file(entry.path() / "MC.tla")) models.insert(entry.path());
  }
  if (models.size() == 1) return *models.begin();
  std::string list;
  for (const std::string& model : models) list += "\n  " + model;
  throw usage_failure(folder.string() + (models.empty()
                                             ? " is a folder without a model of the Toolbox; name a .tla or .dfy file"
                                             : " has several models; name one of them:" + list));
}

// The Toolbox keeps this setting outside the .cfg, and passes it to TLC as an option.
bool skips_deadlock(const fs::path& toolbox, const fs::path& model) {
  const fs::path launch = toolbox / (toolbox.stem().string() + "___" + model.filename().string() + ".launch");
  return read_file(launch).value_or("").find(R"(key="modelCorrectnessCheckDeadlock" value="false")") !=
         std::string::npos;
}

}  // namespace

void open_toolbox_model(CommandLine& line) {
  std::string& model = line.request.model;
  std::error_code error;
  const bool is_folder = fs::is_directory(model, error);
  if (is_folder) model = model_folder_in(model) / "MC.tla";
  const fs::path folder = fs::absolute(model, error).lexically_normal().parent_path();
  if (folder.parent_path().extension() != ".toolbox") return;
  // Its copies of the spec are often not kept in version control.
  line.request.include_folders.push_back(folder.parent_path().parent_path());
  if (is_folder && skips_deadlock(folder.parent_path(), folder)) line.check.search.check_deadlock = false;
}

}  // namespace fairway::driver
