// Every public struct and enum of release 06c1e07. They may gain members, but only at their end.

#include "fields.hpp"

namespace withstand::test::released {
namespace {

static_assert(count_up({Fit::exact, Fit::printed}));
static_assert(count_up({EstimateInput::numbers, EstimateInput::grid, EstimateInput::places}));
static_assert(count_up({Assumption::true_failures, Assumption::no_failures,
                        Assumption::independent_failures}));
static_assert(count_up({MipFormat::mps, MipFormat::lp}));
static_assert(count_up({DecimalMark::point, DecimalMark::comma}));
static_assert(count_up({Format::table, Format::orlib_pmed, Format::orlib_cap, Format::tsplib}));
static_assert(count_up({Unit::km, Unit::mi}));
static_assert(count_up({Model::backup, Model::hardening, Model::at_facility, Model::network}));
static_assert(count_up({Geometry::none, Geometry::plane, Geometry::sphere}));
static_assert(count_up({SiteStatus::candidate, SiteStatus::open, SiteStatus::closed}));
static_assert(count_up({Status::optimal, Status::feasible, Status::infeasible}));
static_assert(count_up({StopReason::time_limit, StopReason::interrupt}));

TEST(ReleasedStructs, OfCosts) {
  expect_fields(field<double>(&Point::x), field<double>(&Point::y));
}

TEST(ReleasedStructs, OfEstimate) {
  expect_fields(field<InputOptions>(&EstimateOptions::input),
                field<SolveOptions>(&EstimateOptions::search),
                field<optional<double>>(&EstimateOptions::area),
                field<optional<double>>(&EstimateOptions::cell_area),
                field<optional<Source>>(&EstimateOptions::region),
                field<optional<double>>(&EstimateOptions::bandwidth),
                field<optional<double>>(&EstimateOptions::max_distance),
                field<Fit>(&EstimateOptions::fit), field<bool>(&EstimateOptions::place));
  expect_fields(field<Point>(&EstimateCell::centre), field<double>(&EstimateCell::demand),
                field<double>(&EstimateCell::service_area), field<double>(&EstimateCell::cost));
  expect_fields(field<string>(&Elasticity::input), field<double>(&Elasticity::cost),
                field<double>(&Elasticity::count));
  expect_fields(field<string>(&EstimateWarning::code), field<string>(&EstimateWarning::message));
  expect_fields(field<Point>(&PlacedSite::location), field<double>(&PlacedSite::fixed_cost),
                field<double>(&PlacedSite::failure_probability),
                field<double>(&PlacedSite::expected_demand));
  expect_fields(field<vector<PlacedSite>>(&Placement::sites), field<Costs>(&Placement::continuous),
                field<optional<Costs>>(&Placement::aggregated));
  expect_fields(field<Problem>(&SnappedDesign::problem), field<Result>(&SnappedDesign::result));
  expect_fields(
      field<EstimateInput>(&Estimate::input), field<Geometry>(&Estimate::geometry),
      field<string>(&Estimate::unit), field<Fit>(&Estimate::fit),
      field<optional<size_t>>(&Estimate::levels), field<optional<double>>(&Estimate::max_distance),
      field<optional<double>>(&Estimate::bandwidth), field<double>(&Estimate::objective),
      field<Costs>(&Estimate::costs), field<double>(&Estimate::facility_count),
      field<double>(&Estimate::area), field<double>(&Estimate::demand),
      field<double>(&Estimate::unbuilt_area), field<vector<Elasticity>>(&Estimate::elasticities),
      field<vector<EstimateWarning>>(&Estimate::warnings),
      field<vector<EstimateCell>>(&Estimate::cells), field<double>(&Estimate::cell_area),
      field<vector<vector<Point>>>(&Estimate::outline), field<Point>(&Estimate::projection_centre),
      field<double>(&Estimate::earth_radius), field<optional<Placement>>(&Estimate::placement),
      field<optional<SnappedDesign>>(&Estimate::snapped),
      field<optional<StopReason>>(&Estimate::stopped_by), field<double>(&Estimate::seconds));
}

TEST(ReleasedStructs, OfEvaluate) {
  expect_fields(field<vector<string>>(&DesignOptions::open),
                field<vector<string>>(&DesignOptions::hardened),
                field<optional<Source>>(&DesignOptions::solution));
  expect_fields(field<size_t>(&Fallback::site), field<double>(&Fallback::unit_cost));
  expect_fields(field<vector<Fallback>>(&FallbackPlan::sites),
                field<double>(&FallbackPlan::unserved_unit_cost));
  expect_fields(field<vector<size_t>>(&Outage::sites), field<vector<size_t>>(&Outage::links));
  expect_fields(field<Outage>(&Impact::down), field<double>(&Impact::cost),
                field<double>(&Impact::unserved_demand));
  expect_fields(field<double>(&ScenarioImpact::cost),
                field<double>(&ScenarioImpact::unserved_demand));
  expect_fields(field<size_t>(&SiteUse::site), field<size_t>(&SiteUse::customers),
                field<double>(&SiteUse::everyday_demand), field<double>(&SiteUse::expected_demand));
  expect_fields(field<double>(&HistogramBin::from), field<double>(&HistogramBin::to),
                field<size_t>(&HistogramBin::outcomes));
  expect_fields(field<size_t>(&Simulation::outcomes), field<uint64_t>(&Simulation::seed),
                field<double>(&Simulation::mean), field<double>(&Simulation::standard_error),
                field<double>(&Simulation::mean_low), field<double>(&Simulation::mean_high),
                field<double>(&Simulation::undersampled_cost), field<double>(&Simulation::least),
                field<double>(&Simulation::median), field<double>(&Simulation::percentile_95),
                field<double>(&Simulation::percentile_99), field<double>(&Simulation::most),
                field<double>(&Simulation::mean_of_worst_5_percent),
                field<double>(&Simulation::mean_unserved_demand),
                field<size_t>(&Simulation::outcomes_with_unserved_demand),
                field<vector<HistogramBin>>(&Simulation::histogram));
  expect_fields(
      field<double>(&Stress::no_failure_cost), field<double>(&Stress::no_failure_unserved_demand),
      field<double>(&Stress::expected_unserved_demand), field<vector<SiteUse>>(&Stress::loads),
      field<vector<Impact>>(&Stress::single_failures),
      field<vector<Impact>>(&Stress::worst_failures),
      field<vector<Impact>>(&Stress::single_link_failures),
      field<vector<Impact>>(&Stress::worst_link_failures),
      field<vector<ScenarioImpact>>(&Stress::scenarios),
      field<optional<ScenarioImpact>>(&Stress::ordinary_state),
      field<optional<Simulation>>(&Stress::simulation),
      field<optional<StopReason>>(&Stress::simulation_stopped_by));
  expect_fields(field<Assumption>(&Alternative::assumption), field<Result>(&Alternative::result),
                field<double>(&Alternative::assumed_cost), field<double>(&Alternative::saving));
  expect_fields(field<bool>(&EvaluateOptions::stress), field<size_t>(&EvaluateOptions::outcomes),
                field<bool>(&EvaluateOptions::compare));
  expect_fields(field<Result>(&Evaluation::result), field<optional<Stress>>(&Evaluation::stress),
                field<vector<Alternative>>(&Evaluation::comparison));
}

TEST(ReleasedStructs, OfExport) {
  expect_fields(field<string>(&ExportOptions::formulation),
                field<MipFormat>(&ExportOptions::format));
  expect_fields(field<string>(&ExportedMip::formulation), field<string>(&ExportedMip::text),
                field<size_t>(&ExportedMip::variables),
                field<size_t>(&ExportedMip::integer_variables),
                field<size_t>(&ExportedMip::constraints), field<size_t>(&ExportedMip::coefficients),
                field<optional<string>>(&ExportedMip::infeasible));
}

TEST(ReleasedStructs, OfFrontier) {
  expect_fields(field<Result>(&FrontierPoint::result), field<double>(&FrontierPoint::everyday_cost),
                field<double>(&FrontierPoint::least_weight),
                field<double>(&FrontierPoint::most_weight));
  expect_fields(field<vector<FrontierPoint>>(&Frontier::points), field<Status>(&Frontier::status),
                field<optional<StopReason>>(&Frontier::stopped_by),
                field<string>(&Frontier::reason), field<size_t>(&Frontier::solves),
                field<double>(&Frontier::seconds));
}

TEST(ReleasedStructs, OfGenerate) {
  expect_fields(field<string>(&GenerateOptions::family), field<uint64_t>(&GenerateOptions::seed),
                field<optional<Source>>(&GenerateOptions::from),
                field<optional<string>>(&GenerateOptions::kind),
                field<optional<size_t>>(&GenerateOptions::customers),
                field<optional<size_t>>(&GenerateOptions::sites),
                field<optional<size_t>>(&GenerateOptions::facilities),
                field<optional<double>>(&GenerateOptions::total_demand),
                field<optional<double>>(&GenerateOptions::fixed_cost),
                field<optional<double>>(&GenerateOptions::failure_probability),
                field<optional<double>>(&GenerateOptions::failure_spread));
  expect_fields(field<vector<OutputFile>>(&GeneratedInstance::files),
                field<vector<string>>(&GeneratedInstance::solve_arguments));
}

TEST(ReleasedStructs, OfInput) {
  expect_fields(field<string>(&Column::header), field<vector<string>>(&Column::texts),
                field<vector<double>>(&Column::numbers));
  expect_fields(field<size_t>(&CostMatrix::rows), field<size_t>(&CostMatrix::columns),
                field<function<double(size_t, size_t)>>(&CostMatrix::at),
                field<vector<string>>(&CostMatrix::row_ids),
                field<vector<string>>(&CostMatrix::column_ids));
  expect_fields(field<string>(&Source::path), field<shared_ptr<const string>>(&Source::bytes),
                field<shared_ptr<const vector<Column>>>(&Source::columns),
                field<shared_ptr<const CostMatrix>>(&Source::matrix));
  expect_fields(
      field<optional<string>>(&Dialect::sheet), field<optional<string>>(&Dialect::encoding),
      field<optional<char>>(&Dialect::delimiter), field<optional<DecimalMark>>(&Dialect::decimal),
      field<optional<size_t>>(&Dialect::header_row));
  expect_fields(
      field<Source>(&InputOptions::places), field<optional<Source>>(&InputOptions::sites),
      field<optional<Source>>(&InputOptions::costs), field<optional<Source>>(&InputOptions::links),
      field<optional<Source>>(&InputOptions::backup_costs),
      field<optional<Source>>(&InputOptions::site_costs),
      field<optional<Source>>(&InputOptions::hazards), field<Format>(&InputOptions::format),
      field<bool>(&InputOptions::directed), field<map<string, string>>(&InputOptions::columns),
      field<map<string, Dialect>>(&InputOptions::dialects),
      field<optional<Unit>>(&InputOptions::unit),
      field<optional<double>>(&InputOptions::earth_radius), field<double>(&InputOptions::rate),
      field<optional<double>>(&InputOptions::demand),
      field<optional<double>>(&InputOptions::penalty),
      field<optional<double>>(&InputOptions::fixed_cost),
      field<optional<double>>(&InputOptions::failure_probability),
      field<optional<double>>(&InputOptions::hardened_cost),
      field<optional<double>>(&InputOptions::build_cost),
      field<optional<double>>(&InputOptions::disruption_factor), field<Model>(&InputOptions::model),
      field<optional<size_t>>(&InputOptions::facilities),
      field<optional<size_t>>(&InputOptions::levels),
      field<optional<double>>(&InputOptions::backup_factor),
      field<optional<bool>>(&InputOptions::published_objective),
      field<bool>(&InputOptions::design_given));
  expect_fields(field<string>(&NamedSource::name), field<Source>(&NamedSource::source));
}

TEST(ReleasedStructs, OfOptions) {
  expect_fields(field<string>(&Option::name), field<string>(&Option::value_name),
                field<string>(&Option::help), field<function<void(string_view)>>(&Option::set),
                field<string>(&Option::group), field<bool>(&Option::repeatable));
}

TEST(ReleasedStructs, OfOutput) {
  expect_fields(field<filesystem::path>(&OutputFile::path), field<string>(&OutputFile::contents));
}

TEST(ReleasedStructs, OfProblem) {
  expect_fields(field<string>(&Customer::id), field<string>(&Customer::name),
                field<optional<Point>>(&Customer::location), field<double>(&Customer::demand),
                field<double>(&Customer::penalty));
  expect_fields(field<string>(&Site::id), field<string>(&Site::name),
                field<optional<Point>>(&Site::location), field<double>(&Site::fixed_cost),
                field<double>(&Site::failure_probability), field<SiteStatus>(&Site::status),
                field<optional<double>>(&Site::hardened_cost));
  expect_fields(field<size_t>(&Link::from), field<size_t>(&Link::to), field<double>(&Link::cost),
                field<double>(&Link::build_cost), field<double>(&Link::failure_probability),
                field<double>(&Link::disruption_factor));
  expect_fields(field<vector<string>>(&Network::nodes), field<vector<Link>>(&Network::links),
                field<bool>(&Network::directed), field<vector<size_t>>(&Network::customer_nodes),
                field<vector<size_t>>(&Network::site_nodes));
  expect_fields(field<size_t>(&SiteRisk::site), field<double>(&SiteRisk::failure_probability));
  expect_fields(field<Point>(&Footprint::centre), field<double>(&Footprint::radius),
                field<double>(&Footprint::failure_probability));
  expect_fields(field<string>(&Scenario::name), field<double>(&Scenario::probability),
                field<vector<SiteRisk>>(&Scenario::sites),
                field<vector<Footprint>>(&Scenario::footprints));
  expect_fields(field<Model>(&Problem::model), field<Geometry>(&Problem::geometry),
                field<vector<Customer>>(&Problem::customers), field<vector<Site>>(&Problem::sites),
                field<UnitCosts>(&Problem::costs), field<optional<size_t>>(&Problem::facilities),
                field<optional<size_t>>(&Problem::levels), field<double>(&Problem::backup_factor),
                field<optional<UnitCosts>>(&Problem::backup_costs),
                field<bool>(&Problem::published_objective),
                field<optional<UnitCosts>>(&Problem::site_costs), field<Network>(&Problem::network),
                field<vector<Scenario>>(&Problem::hazards));
}

TEST(ReleasedStructs, OfReport) {
  expect_fields(field<string>(&ReportSetting::name), field<string>(&ReportSetting::value));
}

TEST(ReleasedStructs, OfResult) {
  expect_fields(field<size_t>(&UsedLink::link), field<bool>(&UsedLink::reversed));
  expect_fields(field<vector<size_t>>(&Design::open), field<vector<size_t>>(&Design::hardened),
                field<vector<UsedLink>>(&Design::links));
  expect_fields(field<size_t>(&Service::site), field<double>(&Service::probability));
  expect_fields(field<vector<Service>>(&Assignment::sites),
                field<double>(&Assignment::unserved_probability),
                field<vector<size_t>>(&Assignment::route));
  expect_fields(field<double>(&Costs::fixed), field<double>(&Costs::links),
                field<double>(&Costs::transport), field<double>(&Costs::penalty));
  expect_fields(field<Model>(&Result::model), field<string>(&Result::method),
                field<Status>(&Result::status), field<optional<StopReason>>(&Result::stopped_by),
                field<double>(&Result::objective), field<optional<double>>(&Result::lower_bound),
                field<optional<double>>(&Result::gap), field<double>(&Result::seconds),
                field<Costs>(&Result::costs), field<Design>(&Result::design),
                field<vector<Assignment>>(&Result::assignments), field<string>(&Result::reason),
                field<map<string, double>>(&Result::details));
}

TEST(ReleasedStructs, OfSolve) {
  expect_fields(field<double>(&Progress::seconds), field<double>(&Progress::objective),
                field<size_t>(&Progress::open_sites),
                field<optional<double>>(&Progress::lower_bound));
  expect_fields(
      field<string>(&SolveOptions::method), field<string>(&SolveOptions::formulation),
      field<double>(&SolveOptions::gap), field<optional<double>>(&SolveOptions::time_limit),
      field<optional<chrono::steady_clock::time_point>>(&SolveOptions::started),
      field<optional<size_t>>(&SolveOptions::threads), field<uint64_t>(&SolveOptions::seed),
      field<const atomic<bool>*>(&SolveOptions::interrupt),
      field<function<void(const Progress&)>>(&SolveOptions::on_progress),
      field<map<string, double>>(&SolveOptions::parameters));
}

TEST(ReleasedStructs, OfSweep) {
  expect_fields(field<string>(&Variation::option), field<vector<string>>(&Variation::values));
  expect_fields(field<vector<Variation>>(&SweepOptions::vary),
                field<optional<filesystem::path>>(&SweepOptions::directory));
  expect_fields(
      field<size_t>(&SweepRow::index), field<vector<string>>(&SweepRow::values),
      field<Status>(&SweepRow::status), field<optional<StopReason>>(&SweepRow::stopped_by),
      field<string>(&SweepRow::reason), field<double>(&SweepRow::objective),
      field<optional<double>>(&SweepRow::lower_bound), field<optional<double>>(&SweepRow::gap),
      field<double>(&SweepRow::seconds), field<Costs>(&SweepRow::costs),
      field<double>(&SweepRow::no_failure_cost), field<double>(&SweepRow::expected_unserved_demand),
      field<vector<string>>(&SweepRow::open), field<vector<string>>(&SweepRow::hardened),
      field<vector<pair<string, string>>>(&SweepRow::links), field<size_t>(&SweepRow::design),
      field<bool>(&SweepRow::design_changed), field<vector<string>>(&SweepRow::opened),
      field<vector<string>>(&SweepRow::closed));
  expect_fields(field<Model>(&SweepTable::model), field<vector<string>>(&SweepTable::options),
                field<vector<SweepRow>>(&SweepTable::rows), field<size_t>(&SweepTable::cases),
                field<size_t>(&SweepTable::designs),
                field<vector<string>>(&SweepTable::always_open),
                field<vector<string>>(&SweepTable::sometimes_open),
                field<map<string, string>>(&SweepTable::names));
}

}  // namespace
}  // namespace withstand::test::released
