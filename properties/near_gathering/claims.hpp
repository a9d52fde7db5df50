#pragma once

// The claims of the paper that can be judged from one execution; each file supplies its own.

#include "nearg/properties/near_gathering/paper_monitor.hpp"
#include "nearg/properties/overlay.hpp"

namespace nearg::detail {

/// What Near-Gathering is held to unless it is asked otherwise.
inline const Names headline_claims{"monotone-moves", "mutual-awareness", "collision-freedom",
                                   "termination"};

/// The trait of a protocol whose last move heads straight for l, as gathering's does.
inline constexpr const char* ends_at_the_corner = "ends-at-the-corner";
inline bool may_head_for_the_corner(const Subject& subject) {
  return subject.claims("gathering") ||
         contains(subject.protocol.intent.traits, ends_at_the_corner);
}

PropertySpec monotone_moves();
PropertySpec mutual_awareness();
std::vector<PropertySpec> observations();
std::vector<PropertySpec> awareness_lemmas();
std::vector<PropertySpec> six_rules();

/// All have terminated after 2k + 1 epochs, once k times the gain exceeds the way.
PropertySpec epoch_bound();
Real way_to_the_corner(const Scenario& start);
Real gain_of_two_epochs(const Geometry& geometry, const std::optional<Real>& delta);

/// The ways to refute `termination` that rest on the paper's claims.
std::vector<CertificateSpec> termination_certificates();
/// Lemma 6, for a Look at which the robot terminated.
void require_sees_everyone(Monitor& monitor, const Sighting& look,
                           std::optional<Certificate> certificate = {});
/// A robot more than epsilon' from this one; -1 if there is none.
int robot_beyond_stop(const PaperMonitor& monitor, int robot);

/// Q1, Q2, R, H1 and H2.
std::vector<Region> figure2_regions(const Scenario& scenario);
std::unique_ptr<Overlay> figure2_overlay(const Engine& engine);

/// The trait by which `safe-steps` knows that a build has the published stop rule.
inline constexpr const char* stops_by_diameter = "stops-by-diameter";
/// Each decision in doubles against the exact one.
PropertySpec safe_steps();

}  // namespace nearg::detail
