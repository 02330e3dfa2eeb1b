// Reading and writing whole files.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fairway::driver {

bool is_file(const std::string& path);
std::string absolute_path(const std::string& path);
std::string_view file_name(std::string_view path);
/// The path of `name` in the folder that holds `file`.
std::string beside(const std::string& file, std::string_view name);

std::optional<std::string> read_file(const std::string& path);
/// Throws a Failure.
void write_file(const std::string& path, std::string_view content);
/// Gives an existing file new content, all at once or not at all. It keeps its permissions, and a link stays one.
void replace_file(const std::string& path, std::string_view content);

/// A rule for Make and Ninja, which says that `target` depends on the files.
std::string dependency_rule(const std::string& target, const std::vector<std::string>& files);

}  // namespace fairway::driver
