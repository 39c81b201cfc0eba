// The top bar and the status line.
#pragma once

#include "model/editor.hpp"
#include "model/edits.hpp"
#include "model/session.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

Edits topBar(Gui& gui, const ImRect& box, const Editor& editor);

/// `solvingFor` is in seconds.
Edits statusBar(Gui& gui, const ImRect& box, const Session& session, double tolerance, double solvingFor);

/// For a screen reader.
std::string statusText(const Session& session);

}  // namespace lightning::page
