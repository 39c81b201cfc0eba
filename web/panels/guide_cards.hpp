// The cards at the head of the panel: a lesson's step, the first minute's story, and a preset's note.
#pragma once

#include "model/edits.hpp"
#include "model/guide.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

Edits lessonCard(Gui& gui, const Guide& guide);
Edits storyCard(Gui& gui, const Guide& guide);

/// Shown in a preset or someone's link. `about` may be empty.
Edits visitCard(Gui& gui, const std::string& about);

}  // namespace lightning::page
