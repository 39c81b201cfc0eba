// The constants of the automatic method. They affect its speed and its number of unknowns, never the truth of its
// error. Their values were fitted together, to minimise the work on a mix of random polygons, hard shapes and
// tolerances, and then rounded. After changing one, run the sweep and the benchmark.
#pragma once

namespace lightning::tuning {

inline constexpr double kRowsPerUnknown = 2.15;

// The first plan, in multiples of the strength that the tolerance asks for. It aims low on purpose: a small first solve
// that shows where the poles are needed costs less than a generous guess.
inline constexpr double kCornerSeed = 0.8;
inline constexpr double kSideSeed = 1.1;
inline constexpr double kCrowdingPower = 0.4;
inline constexpr double kDegreeSeed = 0.35;
/// A first plan with more unknowns than this is a hard shape's, on which the rules above fall further short.
inline constexpr int kLargeSeed = 700;
inline constexpr double kLargeSeedExtra = 0.3;

// What waves add to it.
inline constexpr double kWaveCornerSeed = 2;
inline constexpr double kWaveSideSeed = 0.5;
inline constexpr double kWaveDegreeSeed = 0.5;

// Refinement. A peak above the threshold times the target asks for log(height / target) + margin, times a gain.
inline constexpr double kPeakThreshold = 0.4;
inline constexpr double kEchoAcrossEdges = 0.2;
inline constexpr double kPeakReach = 2;  ///< in distances to the nearest singularity
inline constexpr double kGainMargin = 1.3;
inline constexpr double kCornerGain = 1.3;
inline constexpr double kOuterCornerGain = 0.9;
inline constexpr double kDegreeGain = 0.65;
inline constexpr double kSideGain = 1.35;
inline constexpr double kZoneSideGain = 0.2;
inline constexpr double kOpenScale = 1.25;  ///< in radii: a peak this far from any singularity is all the series' fault

/// A string of poles at a corner.
struct String {
  double lengthPerSide;
  double lengthPerSize;
  double room;     ///< it stops where another side is nearer than this share of the distance to its own
  double economy;  ///< the share of the asymptotic estimate of sqrt(n) that it takes
};
inline constexpr String kPlainString{0.5, 0.13, 0.75, 0.82};
inline constexpr String kRootString{0.9, 0.6, 0.4, 0.95};
inline constexpr double kLeastRootOfSize = 0.27;
inline constexpr double kRootSizePerAngle = -1.2;
inline constexpr double kRootReach = 4.8;
inline constexpr double kRootFan = 0.6;
inline constexpr double kLeastRootAngle = 1.05;  ///< over pi
inline constexpr double kLargestExponent = 8;

inline constexpr double kCornerZone = 0.1;  ///< of its clearance: nearer than this, a corner has no side poles

// Among many corners.
inline constexpr int kManyCorners = 64;
inline constexpr double kCrowdedStringLength = 3;  ///< in lengths of the corner's longer side
inline constexpr double kCrowdedAim = 0.4;  ///< of the target: the highest of thousands of peaks is an unlucky one

// Among many holes, a circle needs no side poles if all else is this many radii from its centre.
inline constexpr int kManyHoles = 9;
inline constexpr double kRoomOfCircle = 1.2;
inline constexpr double kLoneHoleSeed = 0.85;

// Side poles.
inline constexpr double kDeepestSide = 0.65;  ///< of the domain's size
inline constexpr double kClimb = 2.5;         ///< depth gained per length along the side, away from a singularity
inline constexpr double kOwnClimb = 4;        ///< the same away from the side's own corners
inline constexpr double kPanelReach = 2.5;    ///< data is analytic to about this many panel widths
inline constexpr double kSharedGap = 0.75;
inline constexpr double kGapAspect = 1.5;  ///< a gap this much longer than wide gets a cut
inline constexpr double kOwnCutCrowding = 0.1;
inline constexpr double kNearCutCrowding = 0.4;

}  // namespace lightning::tuning
