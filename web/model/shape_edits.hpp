// Changes to a document. Each keeps the conditions and shapes of the sides that it does not remove.
#pragma once

#include "model/document.hpp"

namespace lightning::page {

/// Makes each curved side run between its vertices again, after they have moved.
void refitCurves(LoopDraft& draft);

/// Also moves any vertex of the loop at the same point, so that a slit stays closed. Curves follow their ends.
void moveVertex(Document& document, Place vertex, Complex to);
/// Moves both its ends.
void moveSide(Document& document, Place side, Complex by);
void moveLoop(Document& document, int loop, Complex by);

/// Also bends the other face of a slit.
void bendSide(Document& document, Place side, double bulge);

/// Splits a side at its parameter t, and returns the new vertex; nothing at the limit on sides.
std::optional<Place> insertVertex(Document& document, Place side, double t);

bool canDeleteVertex(const Document& document, Place vertex);
void deleteVertex(Document& document, Place vertex);

/// Returns the new loop's number; nothing at the limit on sides.
std::optional<int> addLoop(Document& document, LoopDraft draft);

/// The last loop of an unbounded domain stays.
bool canDeleteLoop(const Document& document, int loop);
void deleteLoop(Document& document, int loop);

/// Replaces all loops, keeping the equation and the default condition.
void replaceShape(Document& document, std::vector<LoopDraft> loops);

/// Makes the outer loop an obstacle in the plane, or the first hole the outer loop.
void setBounded(Document& document, bool bounded);

/// Reverses the sign of the data on every side.
void negateData(Document& document);

/// A type that drives itself starts with 0 on its sides.
void setType(Document& document, const ProblemType& type);

/// Turning one on turns off the others that share its outer key.
void switchParameter(Document& document, const Parameter& parameter, bool on);
void setParameter(Document& document, const Parameter& parameter, Complex value);
/// Of an angle or a vector, in radians. A stream runs square to the vector that sets it.
double directionOf(const Document& document, const Parameter& parameter);
void setDirection(Document& document, const Parameter& parameter, double angle);

/// As in the paper: vertices at equal angles, with random radii.
LoopDraft randomPolygon(int corners, unsigned seed);

/// As in the paper: a different smooth random function on each side, zero at the corners.
void randomiseData(Document& document, unsigned seed);

}  // namespace lightning::page
