// The top bar, the statement of the problem, and the status line.
#pragma once

#include "model/workspace.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

Edits topBar(Gui& gui, const ImRect& box, const Workspace& workspace);

/// The problem in one sentence and one formula.
float statementHeight(const Gui& gui, float width);
Edits statementBar(Gui& gui, const ImRect& box, const Document& document, Chrome chrome);

/// `solvingFor` is in seconds.
Edits statusBar(Gui& gui, const ImRect& box, const Session& session, double tolerance, double solvingFor);

/// For a screen reader.
std::string statusText(const Session& session);

}  // namespace lightning::page
