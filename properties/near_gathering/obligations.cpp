// Safety and progress for any number of robots, cut into questions about one neighbour or one pair.
//
// Compute is a fold over the snapshot, so the first obligations show that each neighbour can only
// shorten a move. What holds of a robot with one neighbour then holds in any crowd. The rest keep
// two invariants of a pair, awareness and distance, through a Look, a partial move and a cut.
// The last ones are what the proof of termination needs of one Compute. The protocol's steps are
// traced from its source; the regions are stated apart from it. proofs/ puts the pieces together.

#include "nearg/properties/near_gathering/obligations.hpp"

#include <array>

namespace nearg::detail {
namespace {

using Cases = std::vector<Implication>;
using P = SymbolicPoint;
using SymbolicSurvey = Survey<Symbol>;

Symbol any(const std::string& name) { return Symbol::variable(name); }

Formula between(const Symbol& low, const Symbol& value, const Symbol& high) {
  return low <= value && value <= high;
}

/// The protocol's code, and the paper's lengths worked out apart from it. V is 1.
struct Setting {
  Setting(const TracedSteps& steps, Norm norm);

  Formula within(const SymbolicPoint& p, const Symbol& radius) const {
    return given.norm.within(p.x(), p.y(), radius);
  }
  Formula in_r(const SymbolicPoint& p) const;
  Formula stops(const SymbolicSurvey& seen, const P& p, const P& q) const {
    return code.decide(seen, p, q).terminates == 1;
  }

  Symbol rho;
  BasicParameters<Symbol> given;
  Formula valid;  ///< What is assumed of the parameters.
  EvaluatedSteps<Symbol> code;
};

Setting::Setting(const TracedSteps& steps, Norm norm)
    : rho(smaller(Symbol(1) / 4, any("sigma"))),
      given{1, 1 - any("sigma"), any("epsilon"), norm},
      valid(0 < any("sigma") && 0 < given.D && 0 < given.epsilon),
      code(steps, given) {}

Formula Setting::in_r(const SymbolicPoint& p) const {
  return between(rho - 1, p.x(), 1 - rho) && between(rho - 1, p.y(), 1 - rho) &&
         within(p, 1 - rho / 2);
}

P any_point(const std::string& name) { return {any(name + "x"), any(name + "y")}; }
Formula below(const P& p, const P& q) { return p.x() <= q.x() && p.y() <= q.y(); }

// ---- One Compute, after any number of neighbours.

SymbolicSurvey any_survey(const std::string& name = "") {
  const P high = any_point(name + "max");
  const P low = high - any_point(name + "side");
  return {any(name + "right"), any(name + "up"), low.x(), high.x(), low.y(), high.y()};
}
P rooms(const SymbolicSurvey& s) { return {s.right, s.up}; }
P low(const SymbolicSurvey& s) { return {s.min_x, s.min_y}; }
P high(const SymbolicSurvey& s) { return {s.max_x, s.max_y}; }
Formula in_box(const SymbolicSurvey& s, const P& p) {
  return below(low(s), p) && below(p, high(s));
}
SymbolicSurvey swapped(const SymbolicSurvey& s) {
  return {s.up, s.right, s.min_y, s.max_y, s.min_x, s.max_x};
}
Formula same(const SymbolicSurvey& a, const SymbolicSurvey& b) {
  return rooms(a) == rooms(b) && low(a) == low(b) && high(a) == high(b);
}

/// The invariant of the fold over a snapshot.
Formula well_formed(const Setting& t, const SymbolicSurvey& s) {
  return below(P(), rooms(s)) && below(rooms(s), rooms(t.code.alone())) && in_box(s, P());
}

Cases neighbours_only_shorten(const Setting& t) {
  const SymbolicSurvey before = any_survey();
  const P q = any_point("q");
  const SymbolicSurvey after = t.code.observe(before, q);
  const SymbolicSurvey only = t.code.observe(t.code.alone(), q);
  const Formula given = well_formed(t, before) && t.within(q, 1);
  const auto shrinks = [](const Symbol& now, const Symbol& old, const Symbol& own) {
    return between(0, now, old) && now <= own;
  };
  return {
      {"start", Formula(),
       well_formed(t, t.code.alone()) && low(t.code.alone()) == P() && high(t.code.alone()) == P()},
      {"right", given, shrinks(after.right, before.right, only.right), {q}},
      {"up", given, shrinks(after.up, before.up, only.up), {q}},
      {"box",
       given,
       low(after) == P(smaller(before.min_x, q.x()), smaller(before.min_y, q.y())) &&
           high(after) == P(larger(before.max_x, q.x()), larger(before.max_y, q.y())),
       {q}}};
}

Cases monotone_moves(const Setting& t) {
  const SymbolicSurvey s = any_survey();
  const P move = t.code.decide(s, any_point("p"), any_point("q")).move;
  const P bound = any_point("u");
  return {{"shape",
           well_formed(t, s),
           below(P(), move) && (move.x() == 0 || move.y() == 0) &&
               move.x() + move.y() <= t.rho / 4 && below(move, high(s)),
           {high(s)}},
          {"room",
           well_formed(t, s) && below(rooms(s), bound),
           below(move, P(t.code.step(bound.x()), t.code.step(bound.y()))),
           {high(s)}}};
}

/// A point within `first` of the origin, moved by at most `second`, is within `total` of it.
Cases triangle(const Setting& t, const Formula& given, const Symbol& first, const Symbol& second,
               const Symbol& total) {
  const P p = any_point("p");
  const P s = any_point("s");
  if (t.given.norm.p != 2)
    return {
        {"triangle", given && t.within(p, first) && t.within(s, second), t.within(p + s, total)}};
  // In one piece this is beyond the solver. The second case holds of any three numbers, and the
  // first shows that the three products are such numbers.
  const auto dot = [](const P& u, const P& v) { return u.x() * v.x() + u.y() * v.y(); };
  const auto related = [](const Symbol& pp, const Symbol& ps, const Symbol& ss) {
    return 0 <= pp && 0 <= ss && ps * ps <= pp * ss;
  };
  const Symbol pp = any("pp");
  const Symbol ps = any("ps");
  const Symbol ss = any("ss");
  return {{"cauchy-schwarz", Formula(),
           related(dot(p, p), dot(p, s), dot(s, s)) &&
               dot(p + s, p + s) == dot(p, p) + 2 * dot(p, s) + dot(s, s)},
          {"triangle", given && related(pp, ps, ss) && pp <= first * first && ss <= second * second,
           pp + 2 * ps + ss <= total * total}};
}

// A segment from D2 that is shorter than rho/2 ends short of the border of D1 by as much.
Cases annulus_width(const Setting& t) {
  const Symbol length = any("length");
  return triangle(t, between(0, length, t.rho / 2), t.code.constant(t.code.radii().inner), length,
                  t.code.constant(t.code.radii().outer) - t.rho / 2 + length);
}

Cases axis_symmetry(const Setting& t) {
  const SymbolicSurvey s = any_survey();
  const P p = any_point("p");
  const P q = any_point("q");
  const Formula tie = smaller(s.right, s.max_x) == smaller(s.up, s.max_y);
  return {{"observe",
           well_formed(t, s),
           same(t.code.observe(swapped(s), transposed(q)), swapped(t.code.observe(s, q))),
           {q}},
          {"move",
           well_formed(t, s),
           tie || t.code.decide(swapped(s), transposed(p), transposed(q)).move ==
                      transposed(t.code.decide(s, p, q).move),
           {high(s)}},
          {"stop",
           well_formed(t, s),
           t.stops(swapped(s), transposed(p), transposed(q)) == t.stops(s, p, q),
           {p, q}}};
}

// ---- One pair. Robot r sees s at q; a and b are what is left of their moves.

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
Symbol length_of(const P& move) { return move.x() + move.y(); }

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

// ---- The stop rule.

Cases sees_everyone(const Setting& t) {
  const SymbolicSurvey s = any_survey();
  const P p = any_point("p");
  const Formula stops = well_formed(t, s) && in_box(s, p) && t.stops(s, p, p);
  Cases cases = triangle(t, Formula(), t.rho / 2, 1 - t.rho / 2, 1);
  cases.push_back({"near", stops, t.within(p, t.rho / 2) && t.within(p, t.given.epsilon), {p}});
  return cases;
}

// Robot 0 stops. Then robots rise within the box, and robot 1 Looks.
Cases stop_is_stable(const Setting& t) {
  const SymbolicSurvey then = any_survey();
  const SymbolicSurvey now = any_survey("new");
  const P p = any_point("p");
  const P q = any_point("q");
  const P new_p = any_point("newp");
  const P new_q = any_point("newq");
  const Formula stopped =
      in_box(then, P()) && in_box(then, p) && in_box(then, q) && t.stops(then, p, q);
  const Formula risen = below(p, new_p) && below(q, new_q) && below(low(then), low(now) + new_p) &&
                        high(now) + new_p == high(then) && in_box(now, P()) &&
                        in_box(now, P() - new_p) && in_box(now, new_q - new_p);
  const Formula one_stale_move =
      new_q == q && new_p.y() == p.y() && 2 * new_p.x() == p.x() + q.x() &&
      high(then) == P(q.x(), p.y()) && low(then) == P() &&
      below(P(t.rho / 16, t.rho / 16), P(p.x(), q.y())) && q.y() < p.y() && p.x() < q.x();
  return {
      {"rise", stopped && risen, t.stops(now, P() - new_p, new_q - new_p), {p, q}, one_stale_move}};
}

// ---- Progress. Axis symmetry carries each case over to moves up.

/// The room to the right that q alone leaves.
Symbol limit_of(const Setting& t, const P& q) { return t.code.observe(t.code.alone(), q).right; }

Cases room_has_a_cause(const Setting& t) {
  const SymbolicSurvey before = any_survey();
  const P q = any_point("q");
  const Symbol limit = limit_of(t, q);
  const Symbol cap = t.code.alone().right;
  const Formula in_front = 0 < q.x() && q.y() <= 0;
  return {{"cap", Formula(), t.rho / 4 <= cap},
          {"fold",
           well_formed(t, before) && t.within(q, 1),
           smaller(before.right, limit) <= t.code.observe(before, q).right,
           {q}},
          {"cause",
           t.within(q, 1),
           cap <= limit || (in_front && q.x() <= limit) ||
               (t.within(q, 1 - t.rho / 2) && t.rho / 2 + q.x() <= limit),
           {q}},
          {"never-pass", t.within(q, 1) && in_front, t.code.step(limit) < q.x(), {q}}};
}

Cases takes_the_larger_room(const Setting& t) {
  const SymbolicSurvey s = any_survey();
  const auto [terminates, move] = t.code.decide(s, any_point("p"), any_point("q"));
  const Symbol room = larger(smaller(s.right, s.max_x), smaller(s.up, s.max_y));
  return {{"half", well_formed(t, s) && terminates == 0, room / 2 <= length_of(move), {high(s)}}};
}

Cases small_box_stops(const Setting& t) {
  const SymbolicSurvey s = any_survey();
  const P p = any_point("p");
  const P q = any_point("q");
  const Formula small = length_of(high(s) - low(s)) < smaller(t.given.epsilon, t.rho / 2);
  return {{"small",
           well_formed(t, s) && in_box(s, p) && in_box(s, q) && small,
           t.stops(s, p, q),
           {p, q}}};
}

}  // namespace

std::vector<Obligation> figure2_obligations(const StepTracer& protocol) {
  struct Row {
    std::string_view name;
    std::string_view property;
    std::string_view statement;
    Cases (*cases)(const Setting&);
  };
  static constexpr auto rows = std::to_array<Row>({
      {"neighbours-only-shorten", "",
       "each neighbour lowers the room to at most its own limit, and widens the box",
       neighbours_only_shorten},
      {"monotone-moves", "monotone-moves",
       "a move goes up or right, at most rho/4, within its room and the box", monotone_moves},
      {"annulus-width", "mutual-awareness", "Proposition 1", annulus_width},
      {"axis-symmetry", "axis-symmetry", "swapping x and y commutes with each step of Compute",
       axis_symmetry},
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
      {"sees-everyone", "termination",
       "a robot that stops sees whoever is linked to a robot that it sees", sees_everyone},
      {"stop-is-stable", "termination", "once the stop condition holds, it holds for good",
       stop_is_stable},
      {"room-has-a-cause", "termination",
       "only a robot in front, or one far behind, leaves little room", room_has_a_cause},
      {"takes-the-larger-room", "termination", "a move is half of the larger room",
       takes_the_larger_room},
      {"small-box-stops", "termination", "a robot stops once its box is small enough",
       small_box_stops},
  });
  // Tracing takes longer than most proofs, so each norm is traced once.
  const auto traced = std::make_shared<std::map<int, TracedSteps>>();
  std::vector<Obligation> all;
  all.reserve(rows.size());
  for (const Row& row : rows) {
    const auto state = [protocol, traced, cases = row.cases](Norm norm) {
      if (!traced->contains(norm.p)) traced->emplace(norm.p, protocol(traced_parameters(norm)));
      const Setting t(traced->at(norm.p), norm);
      const Formula typical = t.given.D == Symbol(3) / 4 && t.given.epsilon == Symbol(1) / 8;
      return Conjecture{t.given, t.valid, typical, cases(t)};
    };
    all.push_back({row.name, row.property, row.statement, state});
  }
  return all;
}

}  // namespace nearg::detail
