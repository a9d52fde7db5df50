#include "nearg/formats/report_json.hpp"

#include "nearg/formats/event_json.hpp"
#include "nearg/formats/trace_file.hpp"
#include "nearg/properties/measures.hpp"

namespace nearg::detail {
namespace {

// In the order of the enumerators.
constexpr std::array<std::string_view, 4> opinion_words{"agrees", "partial", "disagrees",
                                                        "not run"};

Opinion to_opinion(const Json& json) {
  const auto* word =
      std::find(opinion_words.begin(), opinion_words.end(), field(json, "result", to_name));
  if (word == opinion_words.end()) reject_value(json, "a second opinion");
  return {static_cast<Opinion::Result>(word - opinion_words.begin()),
          field(json, "detail", to_name)};
}

Json from_certificate(const Certificate& certificate) {
  Json json{{"kind", certificate.kind}, {"rests_on", certificate.rests_on}};
  if (const auto& loop = certificate.loop) {
    const auto rational = [](const Point& p) { return is_rational(p) ? p : exactly(nearest(p)); };
    const auto& [turn, shift] = loop->map;
    json.update({{"first_event", loop->first_event}, {"shift", from_point(rational(shift))}});
    if (turn != Frame()) json.update(from_frame({rational(turn.north), turn.mirrored}));
  }
  return json;
}

Certificate to_certificate(const Json& json) {
  Certificate certificate{field(json, "kind", to_name)};
  for (const Json& claim : field(json, "rests_on", to_list))
    certificate.rests_on.push_back(to_name(claim));
  if (const auto first = optional_field(json, "first_event", to_count))
    certificate.loop = {*first, {to_frame(json), field(json, "shift", to_point)}};
  return certificate;
}

Json from_distribution(const Distribution& spread) {
  Json json{{"runs", spread.runs}};
  if (spread.runs == 0) return json;
  for (const auto& [name, share] :
       {std::pair("min", 0.0), {"median", 0.5}, {"p90", 0.9}, {"max", 1.0}})
    json[name] = spread.quantile(share);
  json["histogram"] = spread.runs_by_value;
  return json;
}

Json from_reached(const Reached& reached) {
  Json json = Json::object();
  for (const auto& [goal, epoch] : reached) json[goal] = epoch ? Json(*epoch) : Json();
  return json;
}

Json from_opinion(const Opinion& opinion) {
  return {{"result", opinion_words.at(static_cast<std::size_t>(opinion.result))},
          {"detail", opinion.detail}};
}

Json from_violation(const ReportedViolation& reported) {
  const Violation& violation = reported.violation;
  Json json{{"property", violation.property},  {"trace", reported.trace},
            {"reproduce", reported.reproduce}, {"replay", reported.replay},
            {"event", violation.event},        {"robots", violation.robots},
            {"message", violation.message}};
  if (reported.index) json["case"] = *reported.index;
  if (violation.certificate) json["certificate"] = from_certificate(*violation.certificate);
  if (!reported.unsaved_trace.empty()) json["unsaved_trace"] = reported.unsaved_trace;
  json["second_opinion"] = from_opinion(reported.opinion);
  return json;
}

ReportedViolation to_violation(const Json& json) {
  ReportedViolation reported{{field(json, "property", to_name),
                              field(json, "message", to_name),
                              {},
                              static_cast<std::size_t>(field(json, "event", to_index))},
                             field(json, "trace", to_name),
                             field(json, "reproduce", to_name),
                             field(json, "replay", to_name)};
  for (const Json& robot : field(json, "robots", to_list))
    reported.violation.robots.push_back(to_index(robot));
  reported.index = optional_field(json, "case", to_count);
  reported.violation.certificate = optional_field(json, "certificate", to_certificate);
  reported.unsaved_trace = optional_field(json, "unsaved_trace", to_name).value_or("");
  reported.opinion = optional_field(json, "second_opinion", to_opinion)
                         .value_or(Opinion{.detail = "the report comes from version 0.1"});
  return reported;
}

Json from_suspect(const ReportedSuspect& suspect) {
  Json json{{"cause", suspect.cause}, {"reproduce", suspect.reproduce}};
  if (suspect.index) json["case"] = *suspect.index;
  if (!suspect.trace.empty()) json["trace"] = suspect.trace;
  if (!suspect.property.empty()) json["property"] = suspect.property;
  return json;
}

ReportedSuspect to_suspect(const Json& json) {
  return {optional_field(json, "case", to_count),
          field(json, "cause", to_name),
          optional_field(json, "trace", to_name).value_or(""),
          field(json, "reproduce", to_name),
          "",
          optional_field(json, "property", to_name).value_or("")};
}

void add_work(const NoWork& work, const ReportData& /*report*/, Json& json) {
  json["error"] = work.error;
}

void add_work(const CampaignWork& work, const ReportData& report, Json& json) {
  for (const char* measure : {"epochs", "distance"})
    json[measure] = from_distribution({report.tally, measure});
  json["reached"] = Json::object();
  for (const std::string& goal : report.checked_goals())
    json["reached"][goal] = from_distribution({report.tally, group_of_reached(goal)});
  json.update({{"seed", work.seed},
               {"campaign", work.identity},
               {"planned", work.planned},
               {"keep_going", work.keep_going},
               {"shard", {work.shard, work.shards}}});
  for (const RunEnd::Kind kind : RunEnd::kinds)
    json["ledger"][word_for(kind)] = report.tally.ledger.count(kind);
  if (const auto& range = work.operating_range) {
    const auto or_null = [](const std::optional<double>& extent) {
      return extent ? Json(*extent) : Json();
    };
    json["operating_range"] = {{"passing", or_null(range->passing)},
                               {"failing", or_null(range->failing)}};
  }
  if (work.tested) json["tested"] = *work.tested;
  if (work.counts_in_widths) json["scale"] = "width";
  if (!work.failed_regressions.empty()) json["failed_regressions"] = work.failed_regressions;
  if (work.regressions > 0) json["regressions"] = work.regressions_replayed;
  if (!work.missing_shards.empty()) json["missing"] = work.missing_shards;
  if (const auto loss = report.tally.ledger.loss()) json["unfinished"] = *loss;
  if (work.crash)
    json["crash"] = {{"case", work.crash->index}, {"reproduce", work.crash->reproduce}};
}

void add_work(const SearchWork& work, const ReportData& report, Json& json) {
  Json& search = json["exhaustive"] = {{"depth", work.depth},
                                       {"closed", work.closed},
                                       {"stops", work.stops},
                                       {"starts", work.starts}};
  for (const feature::Sample& sample : work.samples)
    search[std::string(sample.key)] = sample.entries;
  search.update({{"states", work.states},
                 {"transitions", work.transitions},
                 {"not_judged", report.unjudged}});
}

void add_work(const RunWork& work, const ReportData& /*report*/, Json& json) {
  json.update({{"events", work.events},
               {"epochs", work.epochs},
               {"reached", from_reached(work.reached)},
               {"distance", work.distance},
               {"distances", work.distances}});
  for (const Point& p : work.positions) json["final"].push_back(from_rough(p));
  json["terminated"] = work.terminated;
  if (!work.crashed.empty()) json["crashed"] = work.crashed;
  if (!work.traitors.empty()) json["traitors"] = work.traitors;
  if (!work.lights.empty()) json["lights"] = work.lights;
  if (work.seed) json["seed"] = *work.seed;
  if (const auto& parting = work.parting)
    json["parting"] = {
        {"event", parting->event}, {"robot", parting->robot}, {"reason", parting->reason}};
  if (work.demanded_opinion) json["second_opinion"] = from_opinion(*work.demanded_opinion);
}

void add_work(const WorstWork& work, const ReportData& /*report*/, Json& json) {
  json.update({{"seed", work.seed}, {"reached", from_reached(work.reached)}});
  if (work.states > 0) json["states"] = work.states;
}

Json from_plain_swarm(const PlainSwarm& swarm) {
  Json json{{"terminated", swarm.terminated}, {"crashed", swarm.crashed}, {"lights", swarm.lights}};
  for (const Point& p : swarm.positions)
    json["positions"].push_back({p.x().to_string(), p.y().to_string()});
  for (const Point& p : swarm.pending_moves)
    json["pending_moves"].push_back({p.x().to_string(), p.y().to_string()});
  return json;
}

void add_work(const ProofWork& work, const ReportData& /*report*/, Json& json) {
  if (const auto& failed = work.failed_step) {
    json["failed_step"] = {{"claim", failed->step.claim},
                           {"event", failed->step.event},
                           {"certain", failed->step.is_certain},
                           {"before", from_plain_swarm(failed->step.before)},
                           {"after", from_plain_swarm(failed->step.after)},
                           {"figure", failed->figure}};
  }
  if (work.neighbours) json["neighbours"] = *work.neighbours;
  for (const ProofWork::Entry& entry : work.obligations) {
    json["obligations"].push_back({{"name", entry.name},
                                   {"result", word_for(entry.result)},
                                   {"statement", entry.statement},
                                   {"cases", entry.cases},
                                   {"detail", entry.detail}});
  }
}

void add_work(const MutantWork& work, const ReportData& /*report*/, Json& json) {
  static constexpr std::array results{"caught", "harmless", "survived"};
  json["seed"] = work.seed;
  for (const MutantWork::Entry& mutant : work.mutants) {
    Json& entry = json["mutants"].emplace_back(
        Json{{"name", mutant.name},
             {"slip", mutant.slip},
             {"cases", mutant.cases},
             {"looks", mutant.looks},
             {"result", results.at(static_cast<std::size_t>(mutant.result))}});
    if (const auto& by = mutant.caught_by)
      entry.update({{"property", by->violation.property},
                    {"trace", by->trace},
                    {"second_opinion", from_opinion(by->opinion)}});
    if (mutant.result == MutantWork::Entry::Result::harmless) entry["argument"] = mutant.argument;
    if (mutant.prover) entry["prover"] = *mutant.prover;
  }
}

void add_evidence(const auto& evidence, Json& json) {
  if constexpr (requires { evidence.sampled; }) json["only_sampled"] = evidence.sampled;
  if constexpr (requires { evidence.method; })
    json["proof"] = {
        {"method", evidence.method}, {"scope", evidence.scope}, {"trusted", evidence.trusted}};
}

/// In a file the ledger lies among the counts, as "total", "exercised", "inconclusive" and,
/// for those of the last that are, "suspect".
Json from_coverage(const Tally& tally, std::int64_t cases, std::optional<std::int64_t> open,
                   bool with_causes) {
  auto counts = tally.counts;
  if (cases > 0) counts["total"] = {{"cases", cases}, {"looks", tally.looks}};
  if (tally.probes > 0) counts["total"]["probes"] = tally.probes;
  if (open) counts["total"]["inconclusive"] = *open;
  for (const auto& [name, tests] : tally.ledger.tests) counts["exercised"][name] = tests.times;
  for (const auto& [end, runs] : tally.ledger.ends) {
    if (end.is_open() && with_causes) counts["inconclusive"][end.cause] += runs;
    if (end.kind == RunEnd::Kind::suspect && with_causes) counts["suspect"][end.cause] += runs;
  }
  Json json{{"counts", Json::object()}, {"least", Json::object()}, {"most", Json::object()}};
  for (const auto& [group, names] : counts) {
    for (const auto& [name, count] : names) json["counts"][group][name] = count;
  }
  for (const auto& [name, tests] : tally.ledger.tests) {
    if (tests.robots > 0)
      json["reach"][name] = {{"robots", tests.robots}, {"events", tests.events}};
  }
  if (const auto& first = tally.ledger.first_suspect) json["first_suspect"] = *first;
  for (const auto& [name, value] : tally.least) json["least"][name] = value.to_string();
  for (const auto& [name, value] : tally.most) json["most"][name] = value.to_string();
  for (const auto& [name, example] : tally.exhibits) {
    Json& entry = json["exhibits"][name] = {
        {"rank", example.rank.to_string()}, {"words", example.words}, {"facts", example.facts}};
    if (example.index) entry["case"] = *example.index;
  }
  return json;
}

/// Moves those groups out of the counts.
void take_ledger(Tally& tally) {
  const auto take = [&](const char* group) {
    auto names = std::move(tally.counts[group]);
    tally.counts.erase(group);
    return names;
  };
  auto total = take("total");
  tally.looks = total["looks"];
  tally.probes = total["probes"];
  for (const auto& [name, times] : take("exercised")) tally.ledger.add_tests(name, {times});
  const auto suspects = take("suspect");
  for (const auto& [cause, runs] : take("inconclusive")) {
    const bool is_suspect = cause == out_of_looks || suspects.contains(cause);
    tally.ledger.add({is_suspect ? RunEnd::Kind::suspect : RunEnd::Kind::out_of_reach, cause},
                     runs);
  }
  if (tally.ledger.open() != total["inconclusive"] || total["cases"] < total["inconclusive"])
    throw InputError("its counts of cases do not add up");
  tally.ledger.add({}, total["cases"] - total["inconclusive"]);
}

}  // namespace

Json from_tally(const Tally& tally) {
  const std::int64_t open = tally.ledger.open();
  return from_coverage(tally, tally.ledger.cases(), open > 0 ? std::optional(open) : std::nullopt,
                       true);
}

Tally to_tally(const Json& json) {
  Tally tally;
  const Json counts = field(json, "counts", to_object);
  for (const auto& group : counts.items()) {
    const Json names = to_object(group.value());
    for (const auto& entry : names.items()) {
      if (!entry.value().is_number_unsigned() || entry.value() > 1ULL << 53U)
        reject_value(entry.value(), "a count");
      tally.add(group.key(), entry.key(), entry.value().get<std::int64_t>());
    }
  }
  take_ledger(tally);
  const Json reach = optional_field(json, "reach", to_object).value_or(Json::object());
  for (auto& [name, tests] : tally.ledger.tests) {
    if (!reach.contains(name)) continue;
    tests.robots = field(reach[name], "robots", to_index);
    tests.events = static_cast<std::int64_t>(field(reach[name], "events", to_count));
  }
  tally.ledger.first_suspect = optional_field(json, "first_suspect", to_count);
  const Json least = field(json, "least", to_object);
  const Json most = field(json, "most", to_object);
  for (const auto& entry : least.items()) tally.note_least(entry.key(), to_real(entry.value()));
  for (const auto& entry : most.items()) tally.note_most(entry.key(), to_real(entry.value()));
  const Json exhibits = optional_field(json, "exhibits", to_object).value_or(Json::object());
  for (const auto& entry : exhibits.items()) {
    const Json example = to_object(entry.value());
    const std::string facts = field(example, "facts", to_name);
    to_object(parse_json(facts));
    tally.exhibit(entry.key(), {field(example, "rank", to_real), field(example, "words", to_name),
                                facts, optional_field(example, "case", to_count)});
  }
  return tally;
}

Digests to_digests(const Json& json) {
  Digests digests;
  const Json parts = to_object(json);
  for (const auto& part : parts.items()) digests[part.key()] = to_name(part.value());
  return digests;
}

std::string pack_counterexample(const Counterexample& found) {
  return to_text({{"trace", trace_text({.outside = true}, found.trace)},
                  {"violation", from_violation({found.violation})}});
}

Counterexample unpack_counterexample(const std::string& text) {
  const Json json = parse_json(text);
  return {parse_trace(field(json, "trace", to_name)).trace,
          field(json, "violation", to_violation).violation};
}

ReportData parse_campaign_report(std::string_view text) {
  const Json json = parse_json(text);
  if (json.is_object() && json.contains("error"))
    throw InputError("that run ended in an error: " + field(json, "error", to_name));
  if (!json.is_object() || !json.contains("campaign"))
    throw InputError("this is not the JSON report of a campaign");
  if (field(json, "format", to_index) != 1) throw InputError("this report is in a later format");
  const Json shard = field(json, "shard", to_list);
  if (shard.size() != 2 || to_count(shard[0]) >= to_count(shard[1]) ||
      to_count(shard[1]) > most_shards)
    reject_value(shard, "a shard [I, N]");
  ReportData report{
      .command = field(json, "command", to_name) == "validate" ? "validate" : "check",
      .work = CampaignWork{field(json, "seed", to_count), field(json, "campaign", to_name),
                           field(json, "planned", to_count), field(json, "keep_going", to_flag),
                           to_count(shard[0]), to_count(shard[1]), json.contains("scale")},
      .tally = field(json, "coverage", to_tally),
      .rounded = optional_field(json, "rounded", to_name)};
  for (const Json& property : field(json, "properties", to_list)) {
    report.properties.push_back(field(property, "name", to_name));
    if (optional_field(property, "goal", to_flag).value_or(false))
      report.goals.push_back(report.properties.back());
  }
  for (const Json& violation : field(json, "violations", to_list))
    report.violations.push_back(to_violation(violation));
  for (const Json& warning : json.value("warnings", Json::array()))
    report.warnings.push_back(to_name(warning));
  for (const Json& claim : json.value("replaced_claims", Json::array()))
    report.replaced_claims.push_back(to_name(claim));
  report.suspect = optional_field(json, "suspect", to_suspect);
  std::get<CampaignWork>(report.work).tested = optional_field(json, "tested", to_digests);
  const auto violated_in = [](const Json& ledger) { return field(ledger, "violated", to_index); };
  if (const int violated = optional_field(json, "ledger", violated_in).value_or(0); violated > 0) {
    report.tally.ledger.add({}, -violated);
    report.tally.ledger.add({RunEnd::Kind::violated}, violated);
  }
  if (const auto why = optional_field(json, "unfinished", to_name))
    report.tally.ledger.add({RunEnd::Kind::lost, *why});
  return report;
}

std::string as_json(const ReportData& report) {
  const auto [cases, open] = report.cases_and_open();
  Json json{{"format", 1}, {"command", report.command}, {"verdict", word_for(report.verdict())}};
  if (const auto evidence = report.evidence()) {
    json["evidence"] = word_for(*evidence);
    std::visit([&](const auto& held) { add_evidence(held, json); }, report.conclusion);
  }
  if (const auto doubt = report.standing_doubt())
    json.update({{"reason", doubt->cause}, {"advice", doubt->advice_in_flags()}});
  json.update({{"cases", cases},
               {"looks", report.tally.looks},
               {"inconclusive", open},
               {"violations", Json::array()}});
  for (const ReportedViolation& reported : report.violations)
    json["violations"].push_back(from_violation(reported));
  for (const std::string& name : report.properties) {
    json["properties"].push_back({{"name", name},
                                  {"status", word_for(report.status_of(name))},
                                  {"exercised", report.tally.ledger.tests_of(name)}});
    if (contains(report.goals, name)) json["properties"].back()["goal"] = true;
  }
  if (report.suspect && report.verdict() != Verdict::fail)
    json["suspect"] = from_suspect(*report.suspect);
  if (report.late_error && report.error()) json["error"] = *report.late_error;
  if (!report.kept_trace.empty()) json["trace"] = report.kept_trace;
  json["warnings"] = report.warnings;
  if (!report.replaced_claims.empty()) json["replaced_claims"] = report.replaced_claims;
  if (report.tally.counts.contains("starts")) json["rejected"] = report.rejected();
  std::visit([&](const auto& work) { add_work(work, report, json); }, report.work);
  for (const auto& [name, example] : report.tally.exhibits) {
    if (name != "worst error" && name != "first parting") continue;
    Json& facts = json[name == "worst error" ? "worst_error" : "first_parting"] =
        Json::parse(example.facts);
    if (example.index) facts["case"] = *example.index;
  }
  if (report.rounded) json["rounded"] = *report.rounded;
  const bool counts_open = open > 0 || report.as<RunWork>() != nullptr;
  json["coverage"] =
      from_coverage(report.tally, cases, counts_open ? std::optional(open) : std::nullopt,
                    report.as<CampaignWork>() != nullptr);
  return to_text(json, 1) + "\n";
}

}  // namespace nearg::detail
