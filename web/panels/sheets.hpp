// The sheets that cover the page, and the contents of all but the gallery.
#pragma once

#include "model/workspace.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

/// A sheet over everything else. `size` is the most that it needs, in points.
Edits sheet(Gui& gui, const char* title, ImVec2 size, const std::function<Edits()>& contents);

Edits lessonList(Gui& gui, const Workspace& workspace);

/// `shelf` names the earlier work that the host has kept.
Edits fileMenu(Gui& gui, const Workspace& workspace, bool canExport, const std::vector<std::string>& shelf);
Edits help(Gui& gui);

}  // namespace lightning::page
