#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <sstream>

#include "nearg/formats/report.hpp"
#include "nearg/formats/text.hpp"
#include "nearg/properties/measures.hpp"

namespace nearg::detail {
namespace {

constexpr std::size_t label_width = 15;

/// Labelled paragraphs within a width.
class Page {
 public:
  explicit Page(std::size_t width) : width_(width) {}

  void add_line(std::string_view line, std::size_t indent = label_width) {
    text_ += wrapped(line, width_, indent) + '\n';
  }

  void add(std::string_view label, const std::string& words) {
    if (!words.empty()) add_line(fmt::format("  {:<{}} {}", label, label_width - 3, words));
  }

  void add(std::string_view label, const Names& entries) {
    add(label, fmt::format("{}", fmt::join(entries, ", ")));
  }

  /// A command stays on one line, so that it can be copied.
  void add_command(std::string_view label, const std::string& command) {
    if (!command.empty()) text_ += fmt::format("  {:<{}} {}\n", label, label_width - 3, command);
  }

  const std::string& text() const { return text_; }

 private:
  std::size_t width_;
  std::string text_;
};

void add_group(const Tally& tally, const char* group, const char* label, Page& page) {
  const auto names = tally.counts.find(group);
  if (names == tally.counts.end()) return;
  Names entries;
  for (const auto& [name, count] : names->second)
    entries.push_back(fmt::format("{} {}", name, count));
  // Sizes go by their numbers.
  std::stable_sort(entries.begin(), entries.end(), [](const std::string& a, const std::string& b) {
    return a.find_first_not_of("0123456789") < b.find_first_not_of("0123456789");
  });
  page.add(label, entries);
}

void add_ledger(const CampaignWork& work, const Tally& tally, Page& page) {
  Names ends;
  for (const RunEnd::Kind kind : RunEnd::kinds)
    ends.push_back(fmt::format("{} {}", tally.ledger.count(kind), word_for(kind)));
  if (const auto failed = std::ssize(work.failed_regressions))
    ends.push_back("after " + counted(failed, "failed regression"));
  page.add("ledger", ends);
  add_group(tally, "replaced starts", "new starts", page);
}

void add_outgrown(const Tally& tally, Page& page) {
  const auto group = tally.counts.find("outgrown");
  const auto depth = tally.least.find("events of an outgrown execution");
  if (group == tally.counts.end() || group->second.empty() || depth == tally.least.end()) return;
  const std::int64_t executions = group->second.begin()->second;
  page.add("depth",
           fmt::format("the numbers of {} grew too long, {}after {} events; safety was "
                       "tested up to there",
                       counted(executions, "execution"), executions > 1 ? "at the earliest " : "",
                       depth->second.to_string()));
}

void add_findings(const ReportData& report, Page& page) {
  const auto* campaign = report.as<CampaignWork>();
  Names idle;
  Names unjudged;
  for (const std::string& name : report.properties) {
    const Report::Status status = report.status_of(name);
    if (status == Report::Status::not_exercised) idle.push_back(name);
    if (status == Report::Status::not_judged) unjudged.push_back(name);
    if (status != Report::Status::held) continue;
    const auto claim = report.claims.find(name);
    const Tests& tests = report.tally.ledger.tests.at(name);
    page.add("held",
             (claim == report.claims.end() ? name : fmt::format("{} ({})", claim->second, name)) +
                 (campaign == nullptr || tests.robots == 0
                      ? ""
                      : fmt::format(", with up to {} and {}", counted(tests.robots, "robot"),
                                    counted(tests.events, "event"))));
  }
  const auto has_held = [&](const std::string& goal) {
    return contains(report.properties, goal) && report.status_of(goal) == Report::Status::held;
  };
  if (report.tally.counts.contains("coins") && std::ranges::any_of(report.goals, has_held))
    page.add("coins", report.as<RunWork>() != nullptr
                          ? "were tossed, so another run may go another way"
                          : "were tossed, so a goal holds with probability 1, as far as tested");
  add_outgrown(report.tally, page);
  page.add("not exercised", idle);
  page.add("not judged", unjudged);
  Names open;
  for (const auto& [end, runs] : report.tally.ledger.ends) {
    if (end.is_open() && campaign != nullptr)
      open.push_back(fmt::format("{} ({})", end.cause, runs));
  }
  page.add("inconclusive", open);
  if (report.command == "validate") add_group(report.tally, "partings", "runs", page);
  if (campaign == nullptr) return;
  const auto add_spread = [&](const char* label, const std::string& group, std::string_view before,
                              std::string_view unit) {
    const Distribution spread(report.tally, group);
    if (spread.runs == 0) return;
    page.add(label, fmt::format("{}least {}, median {}, nine in ten within {}, most {}{}", before,
                                spread.quantile(0), spread.quantile(0.5), spread.quantile(0.9),
                                spread.quantile(1), unit));
  };
  for (const std::string& goal : report.checked_goals())
    add_spread("reached", group_of_reached(goal), goal + ", in epochs: ", "");
  add_spread("epochs", "epochs", "", "");
  add_spread("distance", "distance", "",
             campaign->counts_in_widths ? " widths of the start" : " V");
}

void add_reached(const Reached& reached, Page& page) {
  Names entries;
  for (const auto& [goal, epoch] : reached) {
    if (epoch)
      entries.push_back(*epoch == 0 ? goal + " from the start"
                                    : fmt::format("{} in epoch {}", goal, *epoch));
  }
  page.add("reached", entries);
}

void add_comparisons(const ReportData& report, Page& page) {
  for (const auto& [name, label] :
       {std::pair("worst error", "worst error"), {"first parting", "first part"}}) {
    const auto found = report.tally.exhibits.find(name);
    if (found == report.tally.exhibits.end() ||
        (label != std::string(name) && report.as<RunWork>() != nullptr))
      continue;
    const Exhibit& example = found->second;
    page.add(label,
             example.words + (example.index ? fmt::format(" (case {})", *example.index) : ""));
  }
  add_group(report.tally, "left out of the worst error", "not counted", page);
}

/// The protocol's comparisons that came out alike in every traced Look.
void add_branches(Tally::ByName<Tally::ByName<std::int64_t>> counts, Page& page) {
  constexpr std::size_t most_told = 20;
  const auto& taken = counts["branches taken"];
  const auto& not_taken = counts["branches not taken"];
  std::multimap<std::int64_t, std::string, std::greater<>> by_count;
  for (const auto* sites : {&taken, &not_taken}) {
    for (const auto& [site, count] : *sites) {
      if (taken.contains(site) != not_taken.contains(site))
        by_count.emplace(count, site.substr(0, site.find('#')));
    }
  }
  Names told;
  for (const auto& [count, site] : by_count) {
    if (!contains(told, site)) told.push_back(site);
  }
  if (told.size() > most_told) {
    told[most_told] = fmt::format("and {} rarer ones", told.size() - most_told);
    told.resize(most_told + 1);
  }
  page.add("one way only", told);
}

void add_coverage(const ReportData& report, Page& page) {
  const Tally& tally = report.tally;
  Names tests;
  for (const auto& [name, its] : tally.ledger.tests)
    tests.push_back(fmt::format("{} {}", name, its.times));
  page.add("tests", tests);
  for (const auto& [group, label] : {std::pair("shapes", "shapes"),
                                     {"sizes", "swarm sizes"},
                                     {"adversaries", "adversaries"},
                                     {"schedulers", "scheduler"},
                                     {"regimes", "regimes"},
                                     {"graphs", "state graphs"},
                                     {"tracing", "traced"},
                                     {"solving", "solved"},
                                     {"faults", "faults"},
                                     {"rules", "limited by"},
                                     {"steps", "steps"}}) {
    add_group(tally, group, label, page);
  }
  add_branches(tally.counts, page);
  if (report.command != "validate") add_group(tally, "partings", "runs", page);
  for (const auto& [label, extremes] :
       {std::pair("least", &tally.least), {"greatest", &tally.most}}) {
    Names entries;
    for (const auto& [name, value] : *extremes)
      entries.push_back(name + " " +
                        (floor_to(value, 0) == value ? value.to_string() : to_decimal(value)));
    page.add(label, entries);
  }
}

void add_violation(const ReportedViolation& reported, Page& page) {
  const Violation& violation = reported.violation;
  page.add_line("");
  page.add_line(fmt::format("{} is violated{}", violation.property,
                            reported.index ? fmt::format(" in case {}", *reported.index) : ""));
  std::istringstream story(reported.story);
  for (std::string line; std::getline(story, line);) page.add_line(line);
  page.add(fmt::format("at event {}", violation.event), violation.message + ".");
  page.add("2nd opinion", (reported.opinion.result == Opinion::Result::not_run ? "none: " : "") +
                              reported.opinion.detail + ".");
  if (reported.reproduce != reported.replay) page.add_command("reproduce", reported.reproduce);
  page.add_command("replay", reported.replay);
}

void add_suspect(const ReportedSuspect& suspect, Page& page) {
  page.add_line("");
  page.add_line(suspect.index ? fmt::format("case {} is suspect", *suspect.index)
                              : "the run is suspect");
  std::istringstream story(suspect.story);
  for (std::string line; std::getline(story, line);) page.add_line(line);
  page.add("likely cause", suspect.cause + ".");
  page.add_command("trace", suspect.trace);
  page.add_command("reproduce", suspect.reproduce);
}

// What follows the verdict on its line.

std::string summary(const NoWork& /*work*/, const ReportData& /*report*/) { return "it broke off"; }

std::string summary(const CampaignWork& /*work*/, const ReportData& report) {
  const Tally& tally = report.tally;
  const auto [cases, open] = report.cases_and_open();
  std::string text = counted(cases, "case");
  if (tally.looks > 0)
    text += fmt::format(": {}, {}", counted(cases + tally.probes, "execution"),
                        counted(tally.looks, "Look"));
  return open == 0 ? text : fmt::format("{}; {} gave no verdict", text, counted(open, "case"));
}

std::string summary(const SearchWork& work, const ReportData& report) {
  if (const auto* proof = std::get_if<Proved>(&report.conclusion))
    return fmt::format("these rules are proved to gather, for {}", proof->scope);
  std::string text;
  for (const ReportedViolation& found : report.violations) {
    // The first fair cycle of a graph need not be the shortest, nor longer than the search was
    // deep.
    if (work.is_from_a_narrower_model)
      return fmt::format("a counterexample of {} was found with fewer choices",
                         counted(found.events, "event"));
    if (loop_start(found.violation))
      return fmt::format("a counterexample of {} ends in a loop ({} states, {} transitions)",
                         counted(found.events, "event"), work.states, work.transitions);
    text =
        fmt::format("{}the shortest counterexample has {}; ",
                    report.unjudged.empty() ? "" : "loops apart, ", counted(found.events, "event"));
  }
  return fmt::format(
      "{}no violation in any schedule {} with stops at {} ({} states, {} transitions)", text,
      work.closed ? "of any length" : "of up to " + counted(work.depth, "event"),
      fmt::join(work.stops, ", "), work.states, work.transitions);
}

std::string summary(const RunWork& work, const ReportData& /*report*/) {
  return fmt::format(
      "{}, {}; {} of {} terminated{}{}{}", counted(static_cast<std::int64_t>(work.events), "event"),
      counted(work.looks, "Look"), work.terminated.size(),
      counted(std::ssize(work.positions), "robot"),
      work.crashed.empty() ? "" : fmt::format(", {} crashed", work.crashed.size()),
      work.traitors.empty() ? "" : ", " + counted(std::ssize(work.traitors), "traitor"),
      work.reached_goal ? "; the goal is reached" : "");
}

std::string summary(const WorstWork& work, const ReportData& report) {
  std::string executions = counted(report.cases_and_open().first, "execution");
  const std::optional<std::int64_t> latest = latest_of(work.reached);
  if (!latest) return executions;
  if (work.states > 0)
    return fmt::format("no schedule of a closed graph ({} states) arrives later than epoch {}",
                       work.states, *latest);
  return fmt::format("the latest arrival of {} is in epoch {}; a later one may exist", executions,
                     *latest);
}

std::string summary(const ProofWork& work, const ReportData& /*report*/) {
  return fmt::format(
      "{} obligations proved, {} refuted, {} unknown{}", work.count(Proof::Result::proved),
      work.count(Proof::Result::refuted), work.count(Proof::Result::unknown),
      work.neighbours
          ? fmt::format("; only for Looks that see {} to {}, and not for any swarm",
                        work.fewest_neighbours == 0 ? "up" : std::to_string(work.fewest_neighbours),
                        counted(*work.neighbours, "other robot"))
          : "");
}

std::string summary(const MutantWork& work, const ReportData& /*report*/) {
  const auto is_caught = [](const MutantWork::Entry& m) {
    return m.caught_by && m.argument.empty();
  };
  return fmt::format("{} of {} harmful mutants caught; {} others are harmless",
                     std::ranges::count_if(work.mutants, is_caught), work.harmful, work.harmless);
}

void add_notes(const CampaignWork& work, const ReportData& report, Page& page) {
  if (const auto& range = work.operating_range) {
    page.add("range",
             fmt::format("{}, and {}; the rest of this report is about the extent {}",
                         range->passing
                             ? fmt::format("the greatest extent that passes is {}", *range->passing)
                             : "no extent passes",
                         range->failing ? fmt::format("the least that fails is {}", *range->failing)
                                        : "none was seen to fail",
                         range->played));
  }
  for (const std::string& path : work.failed_regressions)
    page.add("regression", path + " fails again");
  if (work.regressions > 0)
    page.add("regressions",
             fmt::format("{} of {} replayed first", work.regressions_replayed, work.regressions));
  if (!report.violations.empty()) page.add("unfinished", report.tally.ledger.loss().value_or(""));
  if (work.crash) page.add_command("reproduce", work.crash->reproduce);
  if (work.shards > 1)
    page.add(
        "shard",
        fmt::format(
            "this is one of {} shards; `merge` joins their reports into the campaign's verdict",
            work.shards));
}

void add_notes(const SearchWork& work, const ReportData& report, Page& page) {
  if (work.starts > 1)
    page.add("starts", fmt::format("{}, for the traits that the file leaves open", work.starts));
  if (report.violations.empty() && report.evidence() != Report::Evidence::proved)
    page.add("only sampled", fmt::format("{}", fmt::join(work.sampled, "; ")));
  if (work.abstract_states > 0)
    page.add("abstraction",
             fmt::format("{} abstract states prove that these rules gather from these "
                         "colours, with any stops",
                         work.abstract_states));
  if (!work.closed && report.violations.empty())
    page.add("left open", "every schedule of more than " + counted(work.depth, "event"));
}

Names words_for_robots(const PlainSwarm& swarm) {
  Names robots;
  for (std::size_t i = 0; i < swarm.positions.size(); ++i) {
    std::string& words =
        robots.emplace_back(fmt::format("robot {} at {}", i, show(swarm.positions[i])));
    if (swarm.pending_moves[i] != Point())
      words += " with " + show(swarm.pending_moves[i]) + " to go";
    if (!swarm.lights.empty()) words += fmt::format(" in colour {}", swarm.lights[i]);
    if (swarm.terminated[i] || swarm.crashed[i])
      words += swarm.crashed[i] ? ", crashed" : ", terminated";
  }
  return robots;
}

void add_notes(const ProofWork& work, const ReportData& report, Page& page) {
  if (report.verdict() == Verdict::pass) page.add("covers", work.scope);
  if (!work.failed_step) return;
  const auto& [step, has_lengths, figure] = *work.failed_step;
  if (has_lengths)
    page.add("lengths", fmt::format("V = {}, D = {}, epsilon = {}", show(step.given.V),
                                    show(step.given.D), show(step.given.epsilon)));
  page.add("before", fmt::format("{}", fmt::join(words_for_robots(step.before), "; ")));
  page.add("after", fmt::format("{}", fmt::join(words_for_robots(step.after), "; ")));
  page.add_command("figure", figure);
}

void add_notes(const WorstWork& work, const ReportData& /*report*/, Page& page) {
  add_reached(work.reached, page);
  page.add("start", work.start);
  page.add("no maximum", work.why_not_closed);
  page.add("only sampled", fmt::format("{}", fmt::join(work.sampled, "; ")));
}

void add_notes(const RunWork& work, const ReportData& report, Page& page) {
  add_reached(work.reached, page);
  page.add("took", fmt::format("{}, and a distance of {:.6g} in all", counted(work.epochs, "epoch"),
                               work.distance));
  std::vector<Point> loyal = work.positions;
  for (const int traitor : work.traitors | std::views::reverse)
    loyal.erase(loyal.begin() + traitor);
  const Box box = bounding_box(loyal);
  const Point low = box.low - work.origin;
  const Point high = box.high - work.origin;
  page.add("ends within",
           fmt::format("x from {} to {}, y from {} to {}{}", to_decimal(low.x()),
                       to_decimal(high.x()), to_decimal(low.y()), to_decimal(high.y()),
                       work.origin == Point() ? "" : ", counted from " + show(work.origin)));
  if (const auto& parting = work.parting)
    page.add("parting", fmt::format("at event {}, for robot {}: {}", parting->event, parting->robot,
                                    parting->reason));
  if (work.false_loop)
    page.add("loop", fmt::format("the events from {} on are no fair loop that breaks a goal",
                                 *work.false_loop));
  if (const auto& ours = work.unconfirmed)
    page.add("unconfirmed", fmt::format("on our own numbers, {} is violated at event {}",
                                        ours->property, ours->event));
  if (work.demanded_opinion && report.verdict() == Verdict::pass)
    page.add("2nd opinion", work.demanded_opinion->detail);
}

}  // namespace

std::string as_text(const ReportData& report, const TextStyle& style) {
  const Verdict verdict = report.verdict();
  std::string word = word_for(verdict);
  for (char& c : word) c = static_cast<char>(std::toupper(c));
  const bool passed_tests =
      report.evidence() == Report::Evidence::sampled && report.as<CampaignWork>() != nullptr;
  Page page(style.width);
  page.add_line(
      fmt::format("{}{}: {}{}", word, report.part().empty() ? "" : " on " + report.part(),
                  passed_tests ? "no violation in " : "",
                  std::visit([&](const auto& w) { return summary(w, report); }, report.work)),
      2);
  if (const std::optional<Doubt> doubt = report.standing_doubt()) {
    page.add("because", doubt->cause);
    page.add("try next", spelt(doubt->advice, style.spelling));
  }
  if (const auto* campaign = report.as<CampaignWork>()) add_ledger(*campaign, report.tally, page);
  add_group(report.tally, "starts", "assumption", page);
  if ((verdict != Verdict::fail && report.command != "prove") || report.command == "validate")
    add_findings(report, page);
  if (!report.replaced_claims.empty())
    page.add("not checked",
             fmt::format("{}, as claims= replaces the default claims; give problem= to have both",
                         fmt::join(report.replaced_claims, ", ")));
  add_comparisons(report, page);
  if (report.verbose) add_coverage(report, page);
  if (const auto* campaign = report.as<CampaignWork>()) add_notes(*campaign, report, page);
  if (const auto* search = report.as<SearchWork>()) add_notes(*search, report, page);
  if (const auto* proof = report.as<ProofWork>()) add_notes(*proof, report, page);
  if (const auto* run = report.as<RunWork>()) add_notes(*run, report, page);
  if (const auto* worst = report.as<WorstWork>()) add_notes(*worst, report, page);
  if (const auto* proof = std::get_if<Proved>(&report.conclusion);
      proof != nullptr && verdict == Verdict::pass)
    page.add("trusted", proof->trusted);
  page.add_command("trace", report.kept_trace);
  if (passed_tests && !report.verbose)
    page.add_line(spelt("This is testing, not proof. `verbose=true` shows what the cases covered.",
                        style.spelling),
                  0);
  for (const ReportedViolation& reported : report.violations) add_violation(reported, page);
  if (report.suspect && verdict != Verdict::fail) add_suspect(*report.suspect, page);
  std::string text = printable(page.text());
  const int code = verdict == Verdict::pass ? 32 : verdict == Verdict::fail ? 31 : 33;
  return style.colour ? fmt::format("\x1b[1;{}m{}\x1b[0m{}", code, word, text.substr(word.size()))
                      : text;
}

std::string as_whole_text(const ReportData& report, const TextStyle& style) {
  std::string text;
  for (const std::string& line : report.steps) text += wrapped_step(line, style.width) + '\n';
  return text + as_text(report, style);
}

}  // namespace nearg::detail
