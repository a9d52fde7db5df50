// Two invariants of a pair, awareness and distance, through a Look, a partial move and a cut.
// Robot r sees s at q; a and b are what is left of their moves.

#include "nearg/properties/near_gathering/obligation_terms.hpp"

namespace nearg::detail::obligations {
namespace {

struct Pair {
  std::string name;
  P q;
  P a;
  P b;
  Formula moves_are_short;

  std::string axis() const { return name.substr(0, name.find('-')); }  ///< Of a.
};

// A move is named by the coordinate that it leads to, not by its length. Most squares then hold
// one variable, which the solver needs.
P move_to(const std::string& end, const P& q, bool rightward, int sign) {
  return rightward ? P((any(end) - q.x()) * sign, 0) : P(0, (any(end) - q.y()) * sign);
}

/// The four ways in which two moves can lie on the axes.
std::vector<Pair> pairs(const Setting& t) {
  std::vector<Pair> all;
  const P q = any_point("q");
  for (const bool a_right : {true, false}) {
    for (const bool b_right : {true, false}) {
      const P a = move_to("after_a", q, a_right, -1);
      const P b = move_to("after_b", q, b_right, 1);
      all.push_back({std::string(a_right ? "right" : "up") + (b_right ? "-right" : "-up"), q, a, b,
                     between(0, length_of(a), t.rho / 4) && between(0, length_of(b), t.rho / 4)});
    }
  }
  return all;
}

/// Whatever else r sees, the code gives it no move beyond what s alone allows.
Formula allowed(const Setting& t, const Pair& pair) {
  const SymbolicSurvey seen = t.code.observe(t.code.alone(), pair.q);
  return pair.name.starts_with("right") ? pair.a.x() <= t.code.step(seen.right)
                                        : pair.a.y() <= t.code.step(seen.up);
}

/// Rules 4 and 5, free of roots: unless r stays, it leaves s in R and out of the halt zone.
Formula keeps_clear(const Setting& t, const Pair& pair) {
  const P left = pair.name.starts_with("right") ? pair.q - pair.a : transposed(pair.q - pair.a);
  const Symbol inner = 1 - t.rho;
  const Formula halted = 0 < left.y() && left.x() < 0 && !t.within(left, inner) &&
                         !t.within(P(left.x(), inner), 1 - t.rho / 2);
  return pair.a == P() || (t.in_r(left) && !halted);
}

/// Any part of r's move.
P part_of(const Pair& pair, Formula& constraint) {
  P part = move_to("midway", pair.q, pair.axis() == "right", -1);
  constraint = constraint && between(0, length_of(part), length_of(pair.a));
  return part;
}

using Invariant = Formula (*)(const Setting&, const P& q, const P& a, const P& b);

Formula stay_aware(const Setting& t, const P& q, const P& a, const P& b) {
  return t.in_r(q) && t.in_r(q - a) && t.in_r(q + b) && t.in_r(q - a + b);
}

/// The offsets that the two moves can produce fill a box, which must miss the origin.
Formula stay_apart(const Setting& /*t*/, const P& q, const P& a, const P& b) {
  return !(below(q - a, P()) && below(P(), q + b));
}

template <Invariant invariant>
Cases initial_state(const Setting& t) {
  const P q = any_point("q");
  const Formula start = invariant == stay_aware ? t.within(q, t.given.D) : !(q == P());
  return {{"start", start, invariant(t, q, P(), P()), {q}}};
}

// The first cases show that the code obeys rules 4 and 5, and the rest that this is enough.
Cases awareness_look(const Setting& t) {
  Cases cases{{"in-sight", t.in_r(any_point("q")), t.within(any_point("q"), 1)}};
  for (const Pair& p : pairs(t)) {
    if (p.name.ends_with("right")) {
      cases.push_back({"rules-" + p.axis(),
                       p.moves_are_short && t.in_r(p.q) && allowed(t, p),
                       keeps_clear(t, p),
                       {p.q}});
    }
    cases.push_back({p.name,
                     p.moves_are_short && stay_aware(t, p.q, P(), p.b) && keeps_clear(t, p),
                     stay_aware(t, p.q, p.a, p.b),
                     {p.q}});
  }
  return cases;
}

Cases collision_look(const Setting& t) {
  Cases cases;
  for (const Pair& p : pairs(t)) {
    const Formula before = p.moves_are_short && stay_apart(t, p.q, P(), p.b);
    const Formula after = stay_apart(t, p.q, p.a, p.b);
    cases.push_back({p.name + "-seen", before && t.within(p.q, 1) && allowed(t, p), after, {p.q}});
    cases.push_back({p.name + "-unseen", before && !t.within(p.q, 1), after, {p.q}});
  }
  return cases;
}

template <Invariant invariant, bool cut>
Cases move_step(const Setting& t) {
  Cases cases;
  for (const Pair& p : pairs(t)) {
    Formula before = p.moves_are_short && invariant(t, p.q, p.a, p.b);
    if (cut) {
      cases.push_back({p.name, before, invariant(t, p.q, P(), p.b), {p.q}});
      continue;
    }
    const P done = part_of(p, before);
    cases.push_back({p.name, before, invariant(t, p.q - done, p.a - done, p.b), {p.q}});
  }
  return cases;
}

/// s, seen at z from the end of r's move, is too far forward for that move to drop it from R.
Formula clear_of_the_rim(const Setting& t, const Pair& pair, const P& z) {
  const P turned = pair.name.starts_with("right") ? z : transposed(z);
  return -t.rho / 2 <= turned.x() || 1 - t.rho < turned.y();
}

// Lemma 2. r Looks with s in R and decides to move, while s holds any short move at all.
Cases late_pair_first_look(const Setting& t) {
  Cases cases;
  for (const Pair& p : pairs(t)) {
    Formula given = p.moves_are_short && !(p.a == P()) && t.in_r(p.q) && keeps_clear(t, p);
    const P now = p.q + p.b - part_of(p, given);
    const P at_the_end = p.q + p.b - p.a;
    cases.push_back({p.name,
                     given,
                     clear_of_the_rim(t, p, at_the_end) || (t.in_r(now) && t.in_r(at_the_end)),
                     {p.q}});
  }
  return cases;
}

Cases late_pair_return(const Setting& t) {
  Cases cases;
  for (const Pair& p : pairs(t)) {
    if (!p.name.ends_with("right")) continue;  // b plays no part.
    const P z = any_point("z");
    const Formula given =
        p.moves_are_short && clear_of_the_rim(t, p, z) && below(z, p.q - p.a) && t.in_r(p.q);
    cases.push_back({p.axis(), given, t.in_r(p.q - p.a), {p.q}});
  }
  return cases;
}

}  // namespace

std::vector<Row> about_one_pair() {
  return {
      {"awareness-initial", "mutual-awareness", "a pair within D starts in the awareness invariant",
       initial_state<stay_aware>},
      {"awareness-look", "mutual-awareness", "a Look keeps it (Lemma 1)", awareness_look},
      {"awareness-move", "mutual-awareness", "a partial move keeps it",
       move_step<stay_aware, false>},
      {"awareness-cut", "mutual-awareness", "a cut keeps it", move_step<stay_aware, true>},
      {"late-pair-first-look", "mutual-awareness",
       "a half-aware pair enters it, or is clear of the rim", late_pair_first_look},
      {"late-pair-return", "mutual-awareness",
       "a pair clear of the rim enters it on becoming aware", late_pair_return},
      {"collision-initial", "collision-freedom", "distinct robots start in the collision invariant",
       initial_state<stay_apart>},
      {"collision-look", "collision-freedom",
       "a Look keeps it, whether or not the robots see each other", collision_look},
      {"collision-move", "collision-freedom", "a partial move keeps it",
       move_step<stay_apart, false>},
      {"collision-cut", "collision-freedom", "a cut keeps it", move_step<stay_apart, true>},
  };
}

}  // namespace nearg::detail::obligations
