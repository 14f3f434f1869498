// The public structs and enums that release f7db572 added or extended.

#include "fields.hpp"

namespace withstand::test::released {
namespace {

static_assert(count_up({Model::backup, Model::hardening, Model::at_facility, Model::network,
                        Model::capacitated}));
static_assert(count_up({Goal::cost, Goal::coverage, Goal::fewest_sites, Goal::worst_distance}));
static_assert(count_up({CostRows::customers, CostRows::sites}));
static_assert(count_up({Assumption::true_failures, Assumption::no_failures,
                        Assumption::independent_failures, Assumption::no_capacities}));

TEST(SecondReleaseStructs, OfAccount) {
  expect_fields(field<size_t>(&ColumnAccount::position), field<string>(&ColumnAccount::header),
                field<vector<string>>(&ColumnAccount::roles),
                field<string>(&ColumnAccount::looks_like),
                field<vector<string>>(&ColumnAccount::samples));
  expect_fields(field<string>(&DefaultAccount::role), field<string>(&DefaultAccount::meaning),
                field<bool>(&DefaultAccount::given));
  expect_fields(field<string>(&SkippedRows::reason), field<size_t>(&SkippedRows::count),
                field<vector<size_t>>(&SkippedRows::first));
  expect_fields(field<string>(&TableAccount::table), field<string>(&TableAccount::source),
                field<string>(&TableAccount::format), field<size_t>(&TableAccount::rows),
                field<vector<SkippedRows>>(&TableAccount::skipped),
                field<vector<ColumnAccount>>(&TableAccount::columns),
                field<vector<string>>(&TableAccount::roles),
                field<vector<DefaultAccount>>(&TableAccount::defaults),
                field<string>(&TableAccount::ids), field<string>(&TableAccount::layout),
                field<string>(&TableAccount::rows_are), field<size_t>(&TableAccount::cost_columns),
                field<string>(&TableAccount::crs));
  expect_fields(field<string>(&UnusedSheet::source), field<string>(&UnusedSheet::name),
                field<string>(&UnusedSheet::looks_like));
  expect_fields(field<string>(&DistanceAccount::kind), field<string>(&DistanceAccount::unit),
                field<double>(&DistanceAccount::rate), field<string>(&DistanceAccount::crs),
                field<string>(&DistanceAccount::crs_name));
  expect_fields(
      field<size_t>(&InputAccount::customers), field<size_t>(&InputAccount::sites),
      field<double>(&InputAccount::demand), field<vector<TableAccount>>(&InputAccount::tables),
      field<vector<UnusedSheet>>(&InputAccount::unused_sheets),
      field<vector<string>>(&InputAccount::forced_open),
      field<vector<string>>(&InputAccount::forced_closed),
      field<DistanceAccount>(&InputAccount::distance), field<vector<string>>(&InputAccount::notes),
      field<optional<string>>(&InputAccount::error));
}

TEST(SecondReleaseStructs, OfCommands) {
  expect_fields(field<bool>(&ListOutputs::json), field<bool>(&ListOutputs::files));
}

TEST(SecondReleaseStructs, OfEstimate) {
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
      field<optional<StopReason>>(&Estimate::stopped_by), field<double>(&Estimate::seconds),
      field<string>(&Estimate::crs), field<shared_ptr<const InputAccount>>(&Estimate::account),
      field<shared_ptr<const Backdrop>>(&Estimate::backdrop));
}

TEST(SecondReleaseStructs, OfEvaluate) {
  expect_fields(field<Outage>(&Impact::down), field<double>(&Impact::cost),
                field<double>(&Impact::unserved_demand),
                field<optional<double>>(&Impact::covered_demand));
  expect_fields(field<Assumption>(&Alternative::assumption), field<Result>(&Alternative::result),
                field<double>(&Alternative::assumed_cost), field<double>(&Alternative::saving),
                field<vector<string>>(&Alternative::broken_rules));
  expect_fields(field<Result>(&Evaluation::result), field<optional<Stress>>(&Evaluation::stress),
                field<vector<Alternative>>(&Evaluation::comparison),
                field<optional<StopReason>>(&Evaluation::stress_stopped_by),
                field<optional<StopReason>>(&Evaluation::comparison_stopped_by));
}

TEST(SecondReleaseStructs, OfExport) {
  expect_fields(field<string>(&ExportedMip::formulation), field<string>(&ExportedMip::text),
                field<size_t>(&ExportedMip::variables),
                field<size_t>(&ExportedMip::integer_variables),
                field<size_t>(&ExportedMip::constraints), field<size_t>(&ExportedMip::coefficients),
                field<optional<string>>(&ExportedMip::infeasible),
                field<vector<string>>(&ExportedMip::notes));
}

TEST(SecondReleaseStructs, OfInput) {
  expect_fields(field<string>(&Column::header), field<vector<string>>(&Column::texts),
                field<vector<double>>(&Column::numbers), field<bool>(&Column::is_index));
  expect_fields(field<string>(&Source::path), field<shared_ptr<const string>>(&Source::bytes),
                field<shared_ptr<const vector<Column>>>(&Source::columns),
                field<shared_ptr<const CostMatrix>>(&Source::matrix), field<string>(&Source::crs));
  expect_fields(
      field<optional<string>>(&Dialect::sheet), field<optional<string>>(&Dialect::encoding),
      field<optional<char>>(&Dialect::delimiter), field<optional<DecimalMark>>(&Dialect::decimal),
      field<optional<size_t>>(&Dialect::header_row), field<optional<string>>(&Dialect::crs));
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
      field<bool>(&InputOptions::design_given), field<optional<double>>(&InputOptions::capacity),
      field<bool>(&InputOptions::single_source),
      field<optional<CostRows>>(&InputOptions::costs_rows),
      field<optional<double>>(&InputOptions::no_route), field<bool>(&InputOptions::skip_incomplete),
      field<optional<Source>>(&InputOptions::backdrop), field<Goal>(&InputOptions::goal),
      field<optional<double>>(&InputOptions::reach),
      field<optional<size_t>>(&InputOptions::survive),
      field<optional<double>>(&InputOptions::availability),
      field<optional<double>>(&InputOptions::budget),
      field<optional<size_t>>(&InputOptions::min_facilities),
      field<optional<size_t>>(&InputOptions::max_facilities),
      field<optional<string>>(&InputOptions::one_per),
      field<optional<Source>>(&InputOptions::rules),
      field<optional<size_t>>(&InputOptions::alternatives),
      field<optional<size_t>>(&InputOptions::differ),
      field<optional<double>>(&InputOptions::correlation));
}

TEST(SecondReleaseStructs, OfOptions) {
  expect_fields(field<string>(&Option::name), field<string>(&Option::value_name),
                field<string>(&Option::help), field<function<void(string_view)>>(&Option::set),
                field<string>(&Option::group), field<bool>(&Option::repeatable),
                field<function<void(Source)>>(&Option::set_source),
                field<vector<string>>(&Option::choices), field<vector<Model>>(&Option::models),
                field<vector<Goal>>(&Option::goals));
}

TEST(SecondReleaseStructs, OfOutput) {
  expect_fields(field<filesystem::path>(&StreamedFile::path),
                field<function<void(const TextSink&)>>(&StreamedFile::write));
  expect_fields(field<optional<size_t>>(&WriteOptions::lists),
                field<optional<size_t>>(&WriteOptions::threads));
}

TEST(SecondReleaseStructs, OfProblem) {
  expect_fields(field<string>(&Site::id), field<string>(&Site::name),
                field<optional<Point>>(&Site::location), field<double>(&Site::fixed_cost),
                field<double>(&Site::failure_probability), field<SiteStatus>(&Site::status),
                field<optional<double>>(&Site::hardened_cost),
                field<optional<double>>(&Site::capacity));
  expect_fields(field<size_t>(&Link::from), field<size_t>(&Link::to), field<double>(&Link::cost),
                field<double>(&Link::build_cost), field<double>(&Link::failure_probability),
                field<double>(&Link::disruption_factor), field<optional<double>>(&Link::length));
  expect_fields(field<vector<vector<Point>>>(&Backdrop::rings),
                field<vector<vector<Point>>>(&Backdrop::lines));
  expect_fields(field<string>(&SiteGroup::name), field<vector<size_t>>(&SiteGroup::sites));
  expect_fields(field<string>(&SiteRule::name), field<vector<size_t>>(&SiteRule::sites),
                field<size_t>(&SiteRule::least), field<optional<size_t>>(&SiteRule::most));
  expect_fields(
      field<Model>(&Problem::model), field<Geometry>(&Problem::geometry),
      field<vector<Customer>>(&Problem::customers), field<vector<Site>>(&Problem::sites),
      field<UnitCosts>(&Problem::costs), field<optional<size_t>>(&Problem::facilities),
      field<optional<size_t>>(&Problem::levels), field<double>(&Problem::backup_factor),
      field<optional<UnitCosts>>(&Problem::backup_costs),
      field<bool>(&Problem::published_objective), field<optional<UnitCosts>>(&Problem::site_costs),
      field<Network>(&Problem::network), field<vector<Scenario>>(&Problem::hazards),
      field<bool>(&Problem::single_source), field<string>(&Problem::crs),
      field<shared_ptr<const InputAccount>>(&Problem::account),
      field<shared_ptr<const Backdrop>>(&Problem::backdrop), field<Goal>(&Problem::goal),
      field<optional<double>>(&Problem::reach), field<optional<size_t>>(&Problem::survive),
      field<optional<double>>(&Problem::availability), field<optional<double>>(&Problem::budget),
      field<optional<size_t>>(&Problem::min_facilities),
      field<optional<size_t>>(&Problem::max_facilities),
      field<vector<SiteGroup>>(&Problem::one_per), field<vector<SiteRule>>(&Problem::rules),
      field<size_t>(&Problem::alternatives), field<size_t>(&Problem::differ),
      field<double>(&Problem::correlation), field<string>(&Problem::distance_kind),
      field<string>(&Problem::distance_unit));
}

TEST(SecondReleaseStructs, OfResult) {
  expect_fields(field<vector<size_t>>(&Design::open), field<vector<size_t>>(&Design::hardened),
                field<vector<UsedLink>>(&Design::links),
                field<vector<optional<size_t>>>(&Design::sources));
  expect_fields(field<vector<Service>>(&Assignment::sites),
                field<double>(&Assignment::unserved_probability),
                field<vector<size_t>>(&Assignment::route),
                field<vector<double>>(&Assignment::everyday_shares));
  expect_fields(field<size_t>(&CapacityUse::site), field<double>(&CapacityUse::everyday_load),
                field<optional<double>>(&CapacityUse::peak_load),
                field<double>(&CapacityUse::full_probability),
                field<optional<double>>(&CapacityUse::unit_saving));
  expect_fields(field<string>(&ServiceLevel::distance_kind), field<string>(&ServiceLevel::unit),
                field<optional<double>>(&ServiceLevel::mean_distance),
                field<optional<double>>(&ServiceLevel::longest_distance),
                field<optional<double>>(&ServiceLevel::covered_demand),
                field<optional<double>>(&ServiceLevel::expected_covered_demand));
  expect_fields(field<double>(&RankedDesign::objective), field<Status>(&RankedDesign::status),
                field<Design>(&RankedDesign::design),
                field<optional<double>>(&RankedDesign::lower_bound),
                field<optional<double>>(&RankedDesign::objective_standard_error));
  expect_fields(
      field<Model>(&Result::model), field<string>(&Result::method), field<Status>(&Result::status),
      field<optional<StopReason>>(&Result::stopped_by), field<double>(&Result::objective),
      field<optional<double>>(&Result::lower_bound), field<optional<double>>(&Result::gap),
      field<double>(&Result::seconds), field<Costs>(&Result::costs), field<Design>(&Result::design),
      field<vector<Assignment>>(&Result::assignments), field<string>(&Result::reason),
      field<map<string, double>>(&Result::details),
      field<optional<double>>(&Result::objective_standard_error),
      field<vector<CapacityUse>>(&Result::capacity_use), field<Goal>(&Result::goal),
      field<ServiceLevel>(&Result::service), field<vector<RankedDesign>>(&Result::alternatives),
      field<optional<StopReason>>(&Result::alternatives_stopped_by));
}

TEST(SecondReleaseStructs, OfServe) {
  expect_fields(field<string>(&PageRequest::method), field<string>(&PageRequest::path),
                field<map<string, string>>(&PageRequest::query), field<string>(&PageRequest::body));
  expect_fields(field<int>(&PageReply::status), field<string>(&PageReply::media_type),
                field<shared_ptr<const string>>(&PageReply::body),
                field<string>(&PageReply::file_name));
  expect_fields(field<double>(&PlannerOptions::patience),
                field<NoteHandler>(&PlannerOptions::on_note));
}

TEST(SecondReleaseStructs, OfSiteChanges) {
  expect_fields(field<string>(&NewSite::id), field<map<string, double>>(&NewSite::values));
  expect_fields(
      field<vector<string>>(&SiteChanges::force_open), field<vector<string>>(&SiteChanges::ban),
      field<vector<string>>(&SiteChanges::release), field<vector<NewSite>>(&SiteChanges::add));
}

TEST(SecondReleaseStructs, OfSolve) {
  expect_fields(field<double>(&Progress::seconds), field<double>(&Progress::objective),
                field<size_t>(&Progress::open_sites),
                field<optional<double>>(&Progress::lower_bound),
                field<vector<size_t>>(&Progress::open));
}

TEST(SecondReleaseStructs, OfSweep) {
  expect_fields(field<double>(&SweepAlternative::objective),
                field<Status>(&SweepAlternative::status),
                field<optional<double>>(&SweepAlternative::lower_bound),
                field<optional<double>>(&SweepAlternative::objective_standard_error),
                field<vector<string>>(&SweepAlternative::open),
                field<vector<string>>(&SweepAlternative::hardened),
                field<vector<pair<string, string>>>(&SweepAlternative::links));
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
      field<vector<string>>(&SweepRow::closed),
      field<optional<double>>(&SweepRow::objective_standard_error), field<Goal>(&SweepRow::goal),
      field<optional<ServiceLevel>>(&SweepRow::service), field<double>(&SweepRow::demand),
      field<vector<SweepAlternative>>(&SweepRow::alternatives),
      field<optional<StopReason>>(&SweepRow::alternatives_stopped_by));
  expect_fields(field<Model>(&SweepTable::model), field<vector<string>>(&SweepTable::options),
                field<vector<SweepRow>>(&SweepTable::rows), field<size_t>(&SweepTable::cases),
                field<size_t>(&SweepTable::designs),
                field<vector<string>>(&SweepTable::always_open),
                field<vector<string>>(&SweepTable::sometimes_open),
                field<map<string, string>>(&SweepTable::names),
                field<shared_ptr<const InputAccount>>(&SweepTable::account));
}

TEST(SecondReleaseStructs, OfACommand) {
  CommandOptions asked("solve");
  const std::tuple<string&, InputOptions&, SolveOptions&, DesignOptions&, EvaluateOptions&,
                   SweepOptions&, EstimateOptions&, ExportOptions&, GenerateOptions&, WriteOptions&,
                   SiteChanges&>
      members{asked.command,  asked.input,   asked.search,   asked.design,
              asked.analysis, asked.sweep,   asked.estimate, asked.program,
              asked.instance, asked.writing, asked.changes};
  EXPECT_EQ(std::get<0>(members), "solve");
}

}  // namespace
}  // namespace withstand::test::released
