// The sheets that cover the page, and the contents of all but the gallery.
#pragma once

#include "model/edits.hpp"
#include "model/library.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

/// A sheet over everything else. `size` is the most that it needs, in points.
Edits sheet(Gui& gui, const char* title, ImVec2 size, const std::function<Edits()>& contents);

Edits lessonList(Gui& gui, const std::vector<Lesson>& lessons);

/// `visiting`: the scene came from someone's link, and the user's own work lies in the autosave.
Edits fileMenu(Gui& gui, bool canExport, bool visiting);
Edits help(Gui& gui);

}  // namespace lightning::page
