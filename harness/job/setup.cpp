// The model, and what generated starts may be like.

#include "nearg/fuzz/name_lookup.hpp"
#include "nearg/fuzz/sensible.hpp"
#include "nearg/harness/job/steps.hpp"
#include "nearg/harness/stage.hpp"

namespace nearg::detail {
namespace {

/// A user's starts may be of any size, so those that the options exclude are rejected.
void keep_to(Options::Sizes sizes, ProblemSpec& problem) {
  problem.assumption = [sizes, assumed = problem.assumption](const Scenario& start) {
    const auto robots = std::ssize(start.robots);
    return sizes.fewest <= robots && robots <= sizes.most && (!assumed || assumed(start));
  };
}

void adopt_the_protocols_model(Job& job, const InputFile& file, const ProtocolSpec& protocol) {
  if (file.has_schedule && file.header.protocol == protocol.name) return;  // A trace states it all.
  Names outranked = file.keys;
  if (job.asked.start) outranked.emplace_back("robots");
  if (job.asked.radii) outranked.emplace_back("V");
  in_context(protocol.name,
             [&] { add_model_flags(job.options, protocol.intent.model_flags, outranked); });
}

}  // namespace

void choose_model(Job& job, const InputFile& file, const ProtocolSpec& protocol) {
  adopt_the_protocols_model(job, file, protocol);
  Model& model = job.setup.model = file.trace.scenario.model;
  if (job.is(Command::validate) && model.is_exact() && !job.options.number &&
      !protocol.code.number) {
    if (protocol.code.foreign && !protocol.code.outside)
      throw InputError(spelt(protocol.name +
                             " is exact, and has no floating-point build. Hand yours to "
                             "in_floats, or round this one with `number`"));
    model.arithmetic = Arithmetic::hardened;
  }
  model = with_options(model, job.options);
  adopt_numbers_of(protocol, model);
  // Without a format, no start would go beyond the range that our own build is meant for.
  if (job.asked.operating_range && !model.number) model.number = job.asked.number = NumberFormat();
  job.setup.norm = job.options.norm.value_or(file.trace.scenario.parameters.norm);
  if (model.colours == 0)
    refuse(job.asked, {"lights", "start-colours"},
           "needs `colours`: without them there are no lights");
  if (job.is(Command::validate) && model.is_exact())
    throw InputError(
        spelt("validate checks a build in doubles: use `arith=float` or float-plain, `number` or "
              "`exec`"));
  require_sensible(protocol, model, job.setup.norm);
}

void choose_lengths_and_sizes(Setup& setup, const Options& options) {
  const Model& model = setup.model;
  if (options.V && !model.unlimited_sight) setup.V = std::get<Real>(*options.V);
  std::tie(setup.D, setup.epsilon) = std::tie(options.D, options.epsilon);
  if (options.robots)
    std::tie(setup.min_robots, setup.max_robots) =
        std::tie(options.robots->fewest, options.robots->most);
  require_valid(Lengths{setup.V, setup.D, setup.epsilon});
  if (model.radii) {
    if (options.V && setup.V != model.radii->first)
      throw InputError(spelt("`radii` gives each robot its own V; leave out `V`"));
    setup.V = model.radii->first;
  }
  if (setup.V)
    require_valid(Scenario{.parameters = {setup.V, setup.D}, .robots = {{}}, .model = model});
}

void choose_generators(Job& job, const InputFile& file, const Registry& registry) {
  const Request& options = job.options;
  Setup& setup = job.setup;
  choose_lengths_and_sizes(setup, options);
  // An outside program has the protocol's claims, but not its needs.
  const bool is_built_in = !options.exec && !file.header.outside;
  setup.needs_epsilon = job.subject.checks("termination") ||
                        (is_built_in && job.subject.protocol.intent.needs_epsilon);
  setup.keeps_rows = options.csv.has_value();
  setup.keeps_branches = options.verbose;
  if (setup.model.shared_points && !setup.problem->allows_shared_points)
    throw InputError(
        spelt("`shared-points` needs `problem=gathering`, convergence or one of your own: ") +
        setup.problem->name + " starts with distinct robots");
  if (job.asked.starts && job.asked.start && !job.is(Command::view) && !job.is(Command::replay))
    throw InputError(spelt("give either `start` or `starts`, not both"));
  if (job.problem->own_starts) {
    refuse(job.asked, {"shape", "extent", "operating-range"},
           "shapes nearg's own starts, but `starts` replaces those");
    if (const auto sizes = options.robots; sizes && !job.asked.start) keep_to(*sizes, *job.problem);
  }
  setup.some_larger = !options.robots;
  if (options.shape) setup.shape = find_by_name(registry.shapes(), *options.shape, "shape");
  if (options.adversary && options.adversary->turn) {
    job.own_adversary = std::make_shared<Adversary>(adversary_from(options.adversary->turn));
    setup.adversary = job.own_adversary.get();
  } else if (options.adversary || job.is(Command::run)) {
    setup.adversary =
        find_by_name(registry.adversaries(), options.adversary.value_or("uniform"), "adversary");
  }
  setup.extent = options.extent;
  setup.max_looks = options.max_looks;
}

}  // namespace nearg::detail
