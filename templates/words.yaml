# Every word of a report's interface. To change or translate any, put a file of this name with just
# those keys in templates/ beside site.yaml. A word in {braces} is filled in, and may be moved or dropped.
# A number such as 100,000 is put into the report's number_format, if you leave it as it is here.

withheld: withheld
unavailable: "{analysis}: the data do not allow this chart or table."
titled: "{analysis}: {title}"
list: "{others} and {last}"
standard: "{name} standard population, {ages}"
rates_among: rates among {sex}
date: "{day} {month} {year}"
month:
  january: January
  february: February
  march: March
  april: April
  may: May
  june: June
  july: July
  august: August
  september: September
  october: October
  november: November
  december: December
sex: {male: males, female: females, both: both sexes}
ages: {all: all ages, some: "ages {ages}"}
size: {kilobytes: "{size} kB", megabytes: "{size} MB"}
credit: {source: "Source: {source}.", licence: "Licence: {licence}."}

# {events} in other phrases comes from here.
incidence: {name: Incidence, events: new cases, heading: Cases, per_year: New cases a year}
mortality: {name: Mortality, events: deaths, heading: Deaths, per_year: Deaths a year}
quantity: {crude: Crude rate, asr: Standardised rate}
unit:
  crude: Crude rate per 100,000
  asr: Age-standardised rate per 100,000
  by_age: Rate per 100,000
axis: {age: Age, year: Year, cohort: Year of birth, horizon: Years ahead, lag: Lag in years, order: Component}
mark: {future: Projection, excluded: Excluded, filled: Partly filled in, intervention: Intervention}
direction: {rising: rising, falling: falling, unclear: direction uncertain, assumed: assumed to have no trend}
grade: {high: high, moderate: moderate, low: low, very_low: very low, not_tested: not tested, none: not graded}
count_category: {"<50": Under 50 a year, 50-499: 50 to 499, 500-4999: "500 to 4,999", 5000+: "5,000 or more"}

frame:
  title: Cancer projections
  skip: Skip to the content
  navigation: Report
  dark: Dark colours
  edition: Edition {edition}
  built: Built with Oncocast {version}
  needs_script: The charts of this section need JavaScript.
nav:
  home: Overview
  site: Cancer sites
  country: Countries
  editions: Since the last edition
  comparison: Method comparison
  methods: Methods and data
  pages: More pages
not_found:
  title: Page not found
  text: This report has no page at that address. It may have belonged to an earlier edition.
  link: Go to the overview

control:
  show: Show
  by: Group by
  method: Method
  methods: Methods
  compare: Compare with
  ages: Age groups
  years: Years
  interval: Interval
column:
  year: Year
  years: Years
  period: Period
  rank: Rank
  analysis: Analysis
  trend: Rate over time
  recent_count: Recent number
  projected_count: Projected number
  recent_rate: Recent rate
  projected_rate: Projected rate
  count_change: Change in number
  rate_change: Change in rate
  reliability: Reliability
  confidence: 95% confidence interval

key:
  observed: Observed, {when}
  projected: Projected, {when}
  range: likely range {lower} to {upper}
  extended: "{detail}, on an extended population"
  rate_change: Change in the rate
  error: off by {error} in past tests
  expected: "{expected} error expected; {past}"
  not_projected: Not projected
  largest: Largest projected number
  count_in: "{events} a year in {when}"
  unit_in: "{unit}, projected for {when}"
  most_rising: Largest rise in rate
  most_falling: Largest fall in rate
  between: from {then} to {when}
  rates_rising: Rates projected to rise
  some_of: "{count} of {all}"
  other_directions: "Falling: {falling}. Uncertain: {unclear}."

home:
  projections: All projections
  table: Recent and projected figures of every analysis
  all_downloads: All tables, with their sources
  # Further words by which a search finds an analysis, with spaces between.
  search:
    male: men man boys
    female: women woman girls
    both: persons people everyone all
    incidence: new cases diagnoses
    mortality: deaths
listing:
  projected: "{when}: {lower} to {upper}"
  error: "{error} in tests"
  expected: "{expected} expected; {past}"
  note: >-
    Numbers are per year. Changes are from the recent years to the projected one that is shown. Ranges are 95% prediction
    intervals. Rates are age-standardised, per 100,000. Reliability grades the error that is expected in the projected year,
    which stands beside the method's average error in tests on past years.
  extended: "* No population forecast was supplied, so this number rests on a population extended from its recent changes."

# The key messages, and the tables that set series side by side.
annual:
  messages: Key messages
  incidence: incidence
  mortality: mortality
  caption: "{title}: {subject}"
  view: "{caption} · {unit}"
  as_table: "{title}, as a table"
  download: Download this table (CSV)
  control: {measure: Measure, sex: Sex, ages: Ages, years: Years}
  export: {lower: "{column}, lower 95% limit", upper: "{column}, upper 95% limit", percent: "{column} (%)", remark: Remark, caption: Table, notes: Notes}
  region: Country or region
  other: Other
  unlisted: Not listed above
  change: Change
  count_change: Change in number from {then}
  rate_change: Change in rate from {then}
  in_number: In number
  in_rate: In rate
  one_in: 1 in {count}
  own_year: projected for {when}
  own_past: observed in {then}
  own_standard: "{name} standard"
  ages_note: Figures are for {ages}.
  standard_note: Rates are per 100,000, and standardised to the {name} population.
  rounded: Figures are rounded, so the rows need not sum to the total. The last digits of a projection are not certain.
  apart: Not every total here is the sum of its rows. It may have been counted or projected on its own, or cover other years or ages.
  rest_note: The row above the total is the total less the rows that have a figure.
  others_note: Rows below the total overlap those above, or are no part of it.
  no_total_note: There is no total, as the report does not say that these rows make one up. They may overlap.
  extended: No population forecast was supplied, so the numbers rest on a population extended from its recent changes.
  message:
    trust: 95% range {lower} to {upper}; reliability {grade}
    count: "{subject}: about {count} {events} a year are projected for {when} ({trust})."
    against: That is {change} on the {before} a year observed in {then}.
    extended: No population forecast was supplied, so the population was extended.
    rate: "{subject}: the {measure} rate in {when} is projected at about {rate} per 100,000, on the {standard} standard ({trust})."
    rate_assumed: "{subject}: no trend in the {measure} rate is projected. It is assumed to be about {rate} per 100,000 in {when}, on the {standard} standard ({trust})."
    rate_before: It was {before} in {then}.
    none: "{subject}: there is no projection of {measure} to show for {when}."
    leading: "{subject}: the sites with the most {events} a year in {when} are {sites}."
    site: "{site} (about {count}; {trust})"
    no_page: no range or grade, as it is not analysed on its own
    changes: "{subject}: from {then} to {when}, among {count} sites, the standardised {measure} rate is {rising}, and {falling}."
    rising: likely to rise most for {site} ({change}; {trust})
    falling: likely to fall most for {site} ({change}; {trust})
    none_rising: not clearly rising for any
    none_falling: not clearly falling for any
    difference: "{subject}: {events} a year change by about {count} from {then} to {when} ({trust})."
    key_change: Change in {events} from {then} to {when}
    no_site_total: This report has no total of its cancer sites. They may overlap, so they are not added up, and no shares are given.
    no_country_total: This report has no total of its countries or regions, so they are not added up. Each has its tables on its own page.
  # A sheet's name is cut to 31 letters, and loses those that Excel forbids.
  leading:
    title: The leading sites
    sheet: Leading sites
    caption: Sites with the most projected {events}, {when}
    share: Share of the total
    label: "{site} ({share})"
    rest: All other sites
    note: Shares are of “{total}”.
    unranked: "Not ranked, as they have no figure for these years and ages: {sites}."
  sites:
    title: Numbers and rates by site
    sheet: By site
    table: Projected {measures} by site, {when}
  drivers:
    title: Risk, ageing and growth
    sheet: Risk, ageing and growth
    caption: Projected change in {events} a year by component, {then} to {when}
    causes: Change due to
    unit: Percent of the observed number
  sites_by_age:
    title: Numbers by age
    sheet: Sites by age
    table: "{events} a year by site and age, {then} and {when}"
  risk:
    title: Risk to age 74
    sheet: Risk to age 74
    incidence: Projected risk of a diagnosis by age 74, {when}
    mortality: Projected risk of death from each cancer by age 74, {when}
    percent: Risk
    people: As 1 in N
  avoided:
    title: Deaths avoided
    sheet: Deaths avoided by site
    table: Deaths avoided since the peak of the standardised rate, up to {when}
    peak: Peak
    observed: Avoided up to {then}
    projected: Projected from then to {when}
    all: Avoided in all
    note: >-
      Deaths avoided are those expected had the rates by age stayed as in the peak year, less those observed and projected. A negative
      number is an excess. Each row has its own peak, so rows do not add up, and a dash means that the rate has not passed one. Small print gives
      the 95% prediction interval, which takes the peak's rates as exact. With few deaths, chance makes the peak too high and the figure too large.
    first: "* The data begin here, so the true peak may be earlier."
    gaps: † Years that are excluded or incomplete are not counted.
  avoided_regions: {title: Deaths avoided by country or region, sheet: Deaths avoided by region}
  regions:
    title: By country or region
    sheet: By region
    table: "{measure} by country or region, {then} and {when}"
    note: Change is from the last observed figures, which vary by chance.
  sites_by_region:
    title: Sites by country or region
    sheet: Sites by region
    projected: Projected {events} a year by site and country or region, {when}
    observed: Observed {events} a year by site and country or region, {when}
    note: The intervals of projections are in the CSV file and the workbook.

group:
  kind_site: Cancer site
  kind_country: Country
  intro_site: Choose a cancer site to compare its trends and projections between countries.
  intro_country: Choose a country to compare its trends and projections between cancer sites.
  member_of_site: Country
  member_of_country: Cancer site
  choose_of_site: Countries
  choose_of_country: Cancer sites
  all_of_site: "{name}: countries compared"
  all_of_country: "{name}: sites compared"
  one_analysis: 1 analysis
  analyses: "{count} analyses"
  trends: Trends and projections
  trends_note: Solid lines are observed, and short dashes projected.
  ranking: Ranked by projection
  recent: Observed, recent years
  highest: The chart has the {count} highest, and the table below has all.
  years_differ: The series end in different years, which the table gives, so the ranks are only a rough guide.
  table: Ranking, with recent and projected figures
  rank: Rank {rank} of {all}

map:
  title: "{subject}: maps for {when}"
  rate: Projected rate, {when}
  change: Projected change, {then} to {when}
  change_from_own: Projected change, recent years to {when}
  change_unit: Change in the age-standardised rate
  label: "Map: {title}. The table gives its figures."
  class: "{lower} to under {upper}"
  large_fall: Down {large} or more
  fall: Down {small} to {most}
  level: Changes under {small}
  rise: Up {small} to {most}
  large_rise: Up {large} or more
  no_data: No data
  reading: "{name}: {figure}"
  with_interval: "{value} (95% interval {interval})"
  table: Age-standardised rates per 100,000, recent and projected for {when}
  place: Country or region
  not_drawn: Not on the map
  intervals: Under each projected figure is its 95% interval.
  unmatched_heading: "Not on the map, as no boundary has that name:"
  unmatched: "{name} (nearest names: {nearest})"
  sums: "Not drawn, as they are sums of other places: {names}."
  crowded: "Not drawn, as they would cover one another: {names}."
  "off": "Not on the map: {names}."
  stands_for: "{name} covers only part of {country}, all of which is shaded."
  common_year: The series are projected to different years. The maps show {when} for all.
  dots: A dot stands for a place that is too small to see, or has no outline of its own.
  caution: Colours show the central projection, and places in different classes may have overlapping intervals.
  natural_earth: "Boundaries: Natural Earth. They imply no opinion on the status of any territory."
  credit: "Boundaries: {credit}."
  too_few: There is no map, as fewer than two places can be drawn.
  unavailable: "{site}: there is no map of these figures."

section:
  contents: On this page
  related: See also
  summary: In brief
  projection: The projection in figures
  parts: What it is made of
  ages: Age and birth cohort
  trend: How the rate has changed
  change: What drives the change
  accuracy: How far to trust it
  details: For specialists
  diagnostics: Model diagnostics
  fits: What each method did
  notes: Notes on the data

summary:
  count: About {count} {events} a year are projected for {when}.
  count_compared: About {count} {events} a year are projected for {when}, compared with {before} a year in {then}.
  range: The number is very likely to lie between {lower} and {upper} (95% prediction interval).
  rate: The age-standardised rate is projected to be about {rate} per 100,000 in {when} ({lower} to {upper}).
  rate_rising: The age-standardised rate is likely to rise, from {before} per 100,000 in {then} to about {rate} in {when} ({lower} to {upper}).
  rate_falling: The age-standardised rate is likely to fall, from {before} per 100,000 in {then} to about {rate} in {when} ({lower} to {upper}).
  rate_unclear: "It is not clear whether the age-standardised rate will rise or fall: it was {before} per 100,000 in {then}, and is projected at about {rate} in {when} ({lower} to {upper})."
  rate_assumed: This projection assumes that the rates stay as they are, which is not a finding. The age-standardised rate is then about {rate} per 100,000 in {when} ({lower} to {upper}).
  count_assumed: This projection assumes that the number of {events} stays as it is, which is not a finding. The age-standardised rate is then about {rate} per 100,000 in {when} ({lower} to {upper}).
  split_assumed: Of the change in {events} a year, ageing of the population {ageing}, and the change in its size {growth}. No trend in risk is projected.
  split: Of the change in {events} a year, ageing of the population {ageing}, the change in its size {growth}, and the change in risk {risk}.
  adds: adds about {count}
  removes: takes away about {count}
  no_effect: makes almost no difference
  reliability: "Reliability is {grade}: the projection for {when} can be expected to be off by about {expected}. When tested on past years, up to {years} years ahead, this method was off by {error} on average."
  record: When tested on past years, up to {years} years ahead, this method was off by {error} on average.
  ungraded:
    too_far: There is no grade of reliability, as {when} is {years} years ahead, and grades have not been checked that far.
    short_test: There is no grade of reliability, as {when} is {years} years ahead, and the tests on this series were too short to judge that far.
    no_cases: There were no {events} in {then}, so there is no trend to project, and no grade of reliability.
    few_cases: There is no grade of reliability, as so few {events} are projected that an error in percent has no meaning.
  not_tested: The projection could not be tested on enough past years, so its reliability is not known.
caution:
  no_projection: No method gave a projection for this series. The reasons are under “What each method did”.
  passed_over: "{method} is shown, because {usual} gave no projection ({reason})."
  method: "{method}: {reason}."
  short_end: The count for {when} is well below those before it, and may be incomplete. If it is, the projection may be too low.
  poor_coverage: In tests on past years, only {share} of the outcomes fell within this method's 95% interval, so the range below may be too narrow.
  population_step: The population steps by {size} from {before} to {when}, beyond what its trend explains. The forecast may not be on the same basis as the observed population.
  population_group_step: The population of {ages} steps by {size} from {before} to {when}, beyond what its trend explains. The forecast may not be on the same basis as the observed population.
  step_effect: The step alone changes the {events} projected for {when} by {size}, and is counted as ageing or population size although it may be neither.
  beyond_tested: Figures for the years after {year} lie more than {years} years ahead, which is further than the intervals have been checked. They may be off by much more than their ranges suggest.
proviso:
  split_step: The parts for ageing and size include the step in the population.
  assumed: "{figure} (assumed, as no trend is projected)"
  population_step: The future population has a step in {when} that its trend does not explain, and the projected numbers include it.
  unscored: A past error here leaves out the years whose figures are withheld, and may be far too low.
  no_trend: A projection here assumes that there is no trend, so what it says of a change in rate or in risk is not a finding.

projection:
  chart: Trend and projection
  chart_observed: Observed trend
  table: "Projection by the headline method: {method}"
  intervals: The intervals are meant to hold the figure that will be observed four times in five (80%) and 19 times in 20 (95%).
  by_age: Download the projections by age, for every method (CSV)
answers:
  targets: Main figures
  figure: Figure
  cumulative: Cumulative {events} from {year}
  risk: Risk to age 74
  risk_from: Risk from age {age} to 74
  risk_note: The risk is the cumulative risk of a person who lives through these ages at the year's rates, and dies of nothing else.
  age_groups: Projected {events} by age group
  other_ages: Other ages
  change_from: Change is from {then}.
  intervals: Small print gives the 95% prediction interval.
  rounded: Parts add up exactly to their totals before they are rounded. The last digits are given for that, and are not certain.
  divided: The data do not divide ages {ages}, so the population and {events} there are split along smooth curves through the neighbouring ages.
parts:
  adds_up: This projection is the sum of those of its parts, in every year and age group. Its interval allows for the errors that they share.
  above: "{method} fits this total as one series. For {when} it gives {count} {events}, which is {gap} above the {parts} that it gives for the parts together."
  below: "{method} fits this total as one series. For {when} it gives {count} {events}, which is {gap} below the {parts} that it gives for the parts together."
  level: "{method} fits this total as one series. For {when} it gives {count} {events}, almost exactly what it gives for the parts together."
  mismatch: The projection is the sum of those of its parts, though {reason}. Any cases of unknown sex are in the observed figures and not in the projection.
  apart: "{method} fits this total as one series, so it need not equal the sum of its parts."
  obstacle: "{method} fits this total as one series, and it need not equal the sum of its parts, because {reason}."
  table: Projected {events} in {when}, by part
  part: Part
  share: Share of the sum
  all_sexes: Sum of the sexes
  all_sites: Sum of the sites
  all_countries: Sum of the countries or regions
observed:
  table: Observed {events} and rates
  note: A dash is a figure that is not known.
by_age:
  trends: Trends by age
  trends_note: Solid lines are observed, and dashed ones projected. On a log scale, equal slopes are equal percentage changes.
  cohorts: Trends by birth cohort
  cohorts_note: Each line compares generations at the same age. Years are pooled by fives, without any that are excluded.
  curves: How the rate varies with age
  curves_note: Dots are observed, and solid lines smoothed. Dashed lines are projected, with their 95% interval shaded.
  heatmap: Rates by age and year
  gaps: Rates that would give away a small count are withheld, which leaves gaps.
  table: Table of {events} and rates by age
trend:
  rising: From {from} to {to}, the age-standardised rate rose by {change} a year.
  falling: From {from} to {to}, the age-standardised rate fell by {change} a year.
  unclear: From {from} to {to}, the age-standardised rate showed no clear rise or fall.
  none: "There is no joinpoint analysis of this series: {reason}."
  chart: Joinpoint analysis
  segment: "{years}: {change} a year"
  table: Yearly change in the age-standardised rate
  change: Annual percent change
  apc: Segment (APC)
  aapc: Average of the segments (AAPC)
  eapc: Log-linear trend (EAPC)
  note: Where an interval includes zero, the data show no clear rise or fall. With few cases, a real turn can go unseen.
  fit: "The fit: {detail}."
change:
  intro: The number can change because the population grows older, because it grows or shrinks, or because the risk at each age changes.
  chart: Change in {events} from {then} to {when}
  table: From the recent number to the projected one
  cause: Part
  ageing: Ageing
  growth: Population size
  risk: Risk
  risk_assumed: Risk (assumed)
  total: Total change
  share: Share of the recent number
  note: Size is changed first, then age structure, then risk. The parts are rounded and may not add up, and that of risk is the least certain.
accuracy:
  intro: Each method was fitted again to the data up to {origins}, and its projections were compared with what followed. These tests use the population that was later observed, so they leave out error in forecasting it.
  few_cases: With very few {events}, errors in percent say little about a method.
  unscored: "The past errors and the grade leave out the tested years whose figures are withheld (years: {count}). Errors are largest when counts are small, so the true ones may be far larger."
  unscored_rates: "The past errors of the standardised rate leave out the tested years in which it is withheld (years: {count}), and may be too low."
  not_tested: The methods were not tested on this series, so their accuracy here is not known.
  table: Average error of past projections (AARD)
  years_ahead: Years {years}
  within: Outcomes within the
  headline: Headline method
  all_methods: Show all {count} methods
  shading: An error of 10% means that a projection was off by a tenth on average. ✓ marks a reliable one, under 5%. The shading deepens at 10% and 20%, and the least in each column is bold.
  partial: † Not scored on every test, so not comparable with the others.
  untested: "Methods that could not be tested at all are left out: {count}."
  left_out: These figures are from {common} of the {all} tests. The rest are left out, so that the ranked methods are compared on the same ones.
  own: On all its own tests
  own_tests: "Tests: {count}"
  own_note: “On all its own tests” leaves none out, so it may rest on different tests for each method.
  luck: The method that did best on one series' past often does not do best on its future, so the headline is not chosen that way.
  chart: Past projections against what happened
  chart_note: Each projection saw only the data up to the year in which it starts.
  from: from {origin}
diagnostics:
  effects: Effects of age, period and cohort, and drift by age
  effects_note: These come from an age-period-cohort model of the history, and not from the headline method.
  methods: How the methods were fitted
  left_out: Some diagnostics of the less prominent methods are left out, to keep the page light.
fit:
  skipped: "No projection, as the method was skipped: {reason}."
  failed: "No projection, as the method failed: {reason}."
  test_skipped: "The test from {origin} was skipped: {reason}."
  test_failed: "The test from {origin} failed: {reason}."
  test_caution: "The test from {origin}: {reason}."
notes:
  standard: Rates are standardised to the {standard}.
  interpolated: The future population is interpolated between the years for which it was supplied.
  extended: No population forecast was supplied for {years}, so the population is extended by cohort-change ratios. The intervals of counts allow for the usual error in that.
  one_sex: The data have this cancer for {sex} alone. It counts in the figures for both sexes, and the rates here are per 100,000 {sex}.
  both_sexes: Rates are per 100,000 people of both sexes, also for any site that only one sex has.
  filled: The figures of {country} for {years} are partly filled in, as a member without data gives those of its nearest year.
  partly_observed: Some parts of this sum have data for {years}, and the ensemble takes their counts in place of a projection.
  projects_counts: "{method} continues the counts themselves, so the future population does not change them."
  headline_only: The charts and downloads have the headline method alone. The other methods were run too, and are in the table of accuracy.
  rates_only: The data are rates without a population, so there are no counts, crude rates or confidence intervals.
  excluded: "Shown, but excluded from the fits and the scores: {years}."
  revision: From {year}, causes were coded by {name}.
  interventions: The level of the rates may have shifted in {years}, which is marked as an intervention.
  idle_interventions: The intervention in {years} comes after the years that are fitted, and has no effect on the projection.
  withheld: Counts under {threshold} are withheld, with any figure that would give one away. Standardised rates are rounded for the same reason.

edition:
  intro: How the last edition's projections fared against the new data, and how far each has been revised.
  fared: "The last edition's projections were off by {error} on average (figures checked: {count})."
  covered: Of the outcomes, {share} fell within the 95% interval that was published.
  nothing_new: None of the last edition's projections can be checked against new data yet.
  method: "The last edition's headline method was: {method}."
  method_assumed: "The last edition's file does not name its headline method, so this one is shown: {method}."
  method_changed: "Part of the revision comes from a change of method, which is now: {method}."
  chart: The last edition's projection, and this one
  outcomes_title: How the projections fared
  revisions_title: How far they were revised
  outcomes: The last edition against what happened
  revisions: The last edition against this one
  now: This edition
  error: Error
  within: Within the 95% interval
  revised: Revision
  "yes": "Yes"
  "no": "No"
  latest_note: Each row is the latest year that can be compared, with its 95% interval in small print. The page of an analysis has every year.
  uncompared:
    title: What could not be compared
    table: Analyses of both editions that could not be compared
    count: "Analyses that could not be compared, and are in none of these figures: {count}."
    reason: Reason
    other_ages: The ages differ.
    other_standard: The standard population differs.
    other_periods: The editions have no year or period in common.
    withheld: The figures are withheld, as they could give a small count away.
    no_figures: One edition lacks the figures.
  new: Analyses that are new in this edition ({count})
  dropped: Analyses that are no longer published ({count})

comparison:
  intro: Every method was asked to project years that have since been observed, seeing only the data before them. This page shows how near each came.
  not_tested: No method could be tested on these data, as the series are too short or the tests are turned off.
  tested: "Methods compared: {methods}. Series: {series}. Tests, each of one series from one past year: {tests}."
  best: "{method} came nearest, and was off by {error} on average over {years} years."
  headline: "The headline method, {method}, ranks number {rank}. It was off by {error} on average over {years} years, and {coverage} of the outcomes fell within its 95% interval."
  headline_best: "The headline method, {method}, came nearest. It was off by {error} on average over {years} years, and {coverage} of the outcomes fell within its 95% interval."
  headline_partial: "The headline method, {method}, was off by {error}. It missed some tests, so it has no rank."
  own_error: "Its average error over all the tests that it completed ({count}), including those left out here, was {error}."
  series_left_out: "Series left out altogether: {count} of {all}."
  counts: Cases or deaths
  ranking: Which methods came nearest
  groups: Where they did well and badly
  by_site: Site
  by_country: Country
  by_sex: Sex
  by_count: Yearly count
  group_table: "Average error (AARD) · {by} · {quantity} · {years}"
  tests: Number of tests
  tests_note: Each column has the tests that its ranked methods all completed. So it may include tests that the overall figures leave out.
  errors: How the error grows and varies
  error_unit: Average error (AARD)
  horizon: Error by years ahead
  horizon_note: Each point is for that year alone.
  boxes: How the error varies between tests
  boxes_note: A box holds the middle half of the tests, and the line in it is the median. Extreme errors beyond the whiskers are not drawn.
  intervals: Do the intervals hold?
  coverage: Coverage by years ahead
  coverage_unit: Share of outcomes within the {level}% interval
  coverage_note: Below the dashed line, the intervals were too narrow. Above it, they were wider than they needed to be.
  ideal: Ideal
  pit: Where the outcomes fell in the forecast (PIT histogram)
  pit_unit: Share of outcomes
  pit_axis: Tenth of the forecast distribution, from the lowest
  pit_note: Level bars are ideal. A U shape means that the intervals were too narrow, and a slope that the projections ran high or low.
box: {lower_whisker: Lower whisker, lower_quartile: Lower quartile, median: Median, upper_quartile: Upper quartile, upper_whisker: Upper whisker}
five_years:
  title: Are the differences more than chance?
  noise_floor: "{years}: chance alone would leave a median error of {error} in the five-year total, even if the true rates were known. No method can be expected to get below this noise floor."
  friedman_differ: "Friedman's test finds that the methods differ by more than chance (χ² {statistic}, {df} degrees of freedom, {blocks} blocks, p-value {p})."
  friedman_alike: "Friedman's test finds no more difference between the methods than chance could give (χ² {statistic}, {df} degrees of freedom, {blocks} blocks, p-value {p})."
  friedman_none: There are too few methods or tests for Friedman's test.
  table: "Error in the five-year total · {years}"
  median: Median error
  too_high: Share too high
  age_error: Median error by age, in cases
  mean_rank: Mean rank
  wins: Better / worse than the headline
  p: Adjusted p-value
  note: The p-value is of Friedman's test of a method against the headline, adjusted for all pairs by Holm's method.
  correlations: Did the same methods do well each time?
  correlations_note: Correlations, with 95% confidence intervals, of the methods' median errors from one starting year to the next. Near 1, the same methods did well.
  origins: Tests from
  of_totals: Totals
  of_ages: Age groups
scores:
  title: For specialists
  table: Bias, proper scores and error by age group
  totals: "All ages · {years}"
  by_age: Mean of the age groups · Year {year}
  bias: Bias
  crps: CRPS
  interval_score: 95% interval score
  coverage: 95% coverage
  sd: Predictive SD
  log_mse: MSE of log rates
  note: Bias is (observed − predicted) / observed, so it is negative where projections ran high. CRPS and the interval score are shares of the recent level, and lower is better.
  completion: Tests that each method completed
  completion_note: A method is skipped where it does not apply, and fails where it breaks or gives an absurd figure.
  completed: Completed
  skipped: Skipped
  failed: Failed
  not_run: Not asked for

methods:
  intro: How the projections were made, what the terms mean, and where the data come from.
  approach: How the projections are made
  approach_rates: A projection continues the past. Each method finds a pattern in how cancer has varied with age, calendar year or generation, and carries it forward. Rates are turned into numbers with the future population.
  approach_intervals: Every projection has a prediction interval for the figure that will be observed. It allows for error in the fitted trend, for future variation and for chance.
  approach_tests: Every method is also tested on the past. It is fitted to the data up to an earlier year, and its projection is compared with what followed. The reliability grade draws on these tests and on the width of the interval.
  approach_limits: No projection can foresee a new screening programme, treatment or way of registering cases. The intervals of counts allow for error in a population that had to be extended, but not in a forecast that was supplied.
  methods: The methods
  headlines: The headline figures come from the following.
  others: The other methods, which are run for comparison ({count})
  reference: "Reference: {reference}"
  references: References
  glossary: Glossary
  sources: Sources
  reproduce: This report was built with Oncocast {version} and the random seed {seed}. The same files, settings and version give the same report.
  downloads: Download the data
  downloads_intro: The projections by age are on the page of each analysis. Every chart can also be saved as data or as an image.
  cite: How to cite
  cite_sources: Please credit the sources of the data too.
# The names, summaries and sources of the methods, as "oncocast methods" lists them.
method:
  ensemble:
    name: Ensemble
    summary: A Bayesian age-period-cohort model with damped trends, fitted to each series and combined so that sexes, sites and regions add up to their totals.
    source: Oncocast
  lexis:
    name: Lexis surface
    summary: A Bayesian age-period-cohort model whose trends are damped with time. A sudden shift is taken as a new level, not a trend.
    source: Oncocast
  present-rates:
    name: Present rates
    summary: Each age keeps its rate of the last five years, so only the population changes.
    source: Møller et al. 2003, method E0
  naive-counts:
    name: Present counts
    summary: Each age keeps its yearly count of the last five years, whatever the population does.
    source: Møller et al. 2003, method E1
  nordpred:
    name: Nordpred
    summary: Follows each birth cohort as it ages, and continues the common trend while letting it fade.
    source: Møller et al. 2003, method B5, as in the R package nordpred 1.1
  canproj:
    name: Canproj
    summary: Chooses among cohort, trend and average models by a series of significance tests.
    source: The R package canproj
  joinpoint-identity:
    name: Joinpoint, linear
    summary: Continues each age group's latest trend in counts as a straight line.
    source: Carioli, doctoral thesis
  joinpoint-log:
    name: Joinpoint, log-linear
    summary: Continues each age group's latest trend in counts at a constant percentage a year.
    source: Carioli, doctoral thesis
  joinpoint-power5:
    name: Joinpoint, fifth root
    summary: Continues each age group's latest trend in counts as a straight line in their fifth root.
    source: Carioli, doctoral thesis
  joinpoint-sqrt:
    name: Joinpoint, square root
    summary: Continues each age group's latest trend in counts as a straight line in their square root.
    source: Carioli, doctoral thesis
  joinpoint-hybrid:
    name: Joinpoint, hybrid
    summary: Takes for each age group whichever of the four joinpoint curves fits its latest trend best.
    source: Carioli, doctoral thesis
  joinpoint-average:
    name: Joinpoint, average
    summary: Takes the mean of the four joinpoint curves.
    source: Carioli, doctoral thesis
  apc-log:
    name: APC, log link
    summary: The classical age-period-cohort model, whose trend is a constant percentage.
    source: Møller et al. 2003, method A0
  apc-plugin:
    name: APC, linear rise
    summary: The classical age-period-cohort model, with a rising trend continued as a straight line.
    source: Møller et al. 2003, method A1
  power5:
    name: Power 5
    summary: An age-period-cohort model of the fifth root of the rate, with the trend halved after ten years.
    source: Møller et al. 2003, method B0
  power5-full-drift:
    name: Power 5, full drift
    summary: The power 5 model with its trend never cut.
    source: Møller et al. 2003, method B1
  power5-age-drift:
    name: Power 5, age and drift
    summary: The power 5 model with one trend for all ages, and no period or cohort effects.
    source: Møller et al. 2003, method B2
  power2:
    name: Power 2
    summary: An age-period-cohort model of the square root of the rate, with the trend halved after ten years.
    source: Møller et al. 2003, method B3
  power5-weighted:
    name: Power 5, weighted
    summary: The power 5 model with more weight on recent periods.
    source: Møller et al. 2003, method B4
  power5-recent:
    name: Power 5, recent slope
    summary: The power 5 model, continuing the last ten years' slope if the trend has bent.
    source: Møller et al. 2003, method B5
  short-base:
    name: Short base
    summary: Continues the last 11 years' trend in rates, as a straight line if it rises and at a constant percentage if it falls.
    source: Møller et al. 2003, method C0
  short-base-plugin:
    name: Short base, plug-in
    summary: Finds the last 11 years' percentage trend in rates, and continues it as a straight line at the ages where it rises.
    source: Møller et al. 2003, method C1
  ac-slope:
    name: Age or cohort slope
    summary: Continues the last 11 years' trend in rates, letting it vary smoothly with age or year of birth.
    source: Møller et al. 2003, method C2
  short-apc:
    name: Short age-period-cohort
    summary: Fits smooth effects of period and year of birth to the last 11 years, and continues their common trend.
    source: Møller et al. 2003, method D0
  short-apc-16:
    name: Short age-period-cohort, 16 years
    summary: Fits smooth effects of period and year of birth to the last 16 years, or 11 if the trend bends, and continues their common trend.
    source: Møller et al. 2003, method D1
  last-rates:
    name: Last year's rates
    summary: Each age keeps the rate of its last observed year.
    source: Knoll et al. 2020
  last-counts:
    name: Last year's counts
    summary: Each age keeps the count of its last observed year.
    source: Knoll et al. 2020
  nb-intercept:
    name: Negative binomial, one rate
    summary: Applies one rate to every age and year, as a yardstick for better models.
    source: Knoll et al. 2020
  nb-age-period:
    name: Negative binomial, age by period
    summary: Takes the log rate to be a straight line in age and in time, with a trend that changes steadily with age.
    source: Knoll et al. 2020
  nb-gam:
    name: Negative binomial, smooth age
    summary: Fits a smooth curve over age, and continues one percentage trend for all ages.
    source: Knoll et al. 2020
  nb-tensor:
    name: Negative binomial, smooth surface
    summary: Fits a smooth surface over age and time, and continues each age's latest percentage trend.
    source: Knoll et al. 2020
  bapc:
    name: Bayesian age-period-cohort
    summary: Continues smooth trends by calendar year and by year of birth, and allows both to bend as much as they have in the past.
    source: Knoll et al. 2020, after the R package BAPC
  lee-carter:
    name: Lee-Carter
    summary: Sums up all ages' rates in one index, and continues its average change over the whole history.
    source: Lee and Carter (1992), as in Neira González's thesis
  lee-miller:
    name: Lee-Miller
    summary: Continues the Lee-Carter index, matched to life expectancy, from the rates that were last observed.
    source: Lee and Miller (2001), as in Neira González's thesis
  booth-maindonald-smith:
    name: Booth-Maindonald-Smith
    summary: Continues the Lee-Carter index from the run of recent years in which it was closest to a straight line.
    source: Booth, Maindonald and Smith (2002), as in Neira González's thesis
  hyndman-ullah:
    name: Hyndman-Ullah
    summary: Smooths each year's rates over age, finds the main ways in which those curves have changed, and continues each by a time-series model.
    source: Hyndman and Ullah 2007
  hyndman-ullah-robust:
    name: Hyndman-Ullah, robust
    summary: Continues the main changes in the curve of rates over age, and sets unusual years aside.
    source: Hyndman and Ullah 2007
  hyndman-ullah-weighted:
    name: Hyndman-Ullah, weighted
    summary: Continues the main changes in the curve of rates over age, with most weight on recent years.
    source: Hyndman and Shang 2009
  functional-ets:
    name: Functional, exponential smoothing
    summary: Continues the main changes in the curve of rates over age by exponential smoothing, which lets a trend level off.
    source: Erbas, Hyndman and Gertig
  kernel-direct:
    name: Kernel regression, direct
    summary: For each age and each year ahead, averages the rates that came that long after the past years most like the last.
    source: Neira González, master's thesis
  kernel-recursive:
    name: Kernel regression, recursive
    summary: For each age, averages the rates that followed the past years most like the last, and repeats this a year at a time.
    source: Neira González, master's thesis
  kernel-functional:
    name: Kernel regression, functional
    summary: Averages the whole age curves that followed the past curves most like the last, a year at a time.
    source: Neira González, master's thesis
  asr-arima:
    name: ARIMA on the standardised rate
    summary: Continues the age-standardised rate as a time series, and shares it among the ages as in recent years.
    source: Hyndman and Khandakar's automatic ARIMA
# The standard populations, by their names in the CSV tables.
standard_name:
  World (Segi): World (Segi)
  truncated World (Segi): truncated World (Segi)
  WHO 2000-2025: WHO 2000-2025
  WHO 2000-2025 (as printed): WHO 2000-2025 (as printed)
  GBD 2019 world: GBD 2019 world
  European 1976: European 1976
  European 2013: European 2013
  Nordic 2000: Nordic 2000
  US 2000: US 2000
  Canada 1991: Canada 1991
  Canada 2011: Canada 2011
  Canada 2021: Canada 2021
  Australia 2001: Australia 2001
  Japan 1985: Japan 1985
  Japan 2015: Japan 2015
  China 2000: China 2000
  report's own: report's own
# The codes that notes quote.
term:
  log: log
  identity: identity
  sqrt: sqrt
  power5: power5
  normal: normal
  quadratic: quadratic
  derivative: derivative
  second-derivative: second-derivative
  fixed: fixed
  knn-global: knn-global
  knn-local: knn-local
  ICD-7: ICD-7
  ICD-8: ICD-8
  ICD-9: ICD-9
  ICD-10: ICD-10
# A work is listed if a method that was run names its key.
reference:
  Booth: "Booth H, Maindonald J, Smith L (2002). Applying Lee-Carter under conditions of variable mortality decline. Population Studies 56: 325–336."
  Carioli: Carioli G (2017/2018). Cancer mortality data analysis and prediction. Doctoral thesis, Università degli Studi di Milano.
  Erbas: "Erbas B, Hyndman RJ, Gertig DM (2007). Forecasting age-specific breast cancer mortality using functional data models. Statistics in Medicine 26: 458–470."
  Hyndman and Khandakar: "Hyndman RJ, Khandakar Y (2008). Automatic time series forecasting: the forecast package for R. Journal of Statistical Software 27(3)."
  Hyndman and Shang: "Hyndman RJ, Shang HL (2009). Forecasting functional time series. Journal of the Korean Statistical Society 38: 199–211."
  Hyndman and Ullah: "Hyndman RJ, Ullah MS (2007). Robust forecasting of mortality and fertility rates: a functional data approach. Computational Statistics & Data Analysis 51: 4942–4956."
  Knoll: Knoll M, Furkel J, Debus J, Abdollahi A, Karch A, Stock C (2020). An R package for an integrated evaluation of statistical approaches to cancer incidence projection.
  Lee and Carter: "Lee RD, Carter LR (1992). Modeling and forecasting U.S. mortality. Journal of the American Statistical Association 87: 659–671."
  Lee and Miller: "Lee R, Miller T (2001). Evaluating the performance of the Lee-Carter method for forecasting mortality. Demography 38: 537–549."
  Møller: "Møller B, Fekjær H, Hakulinen T, Sigvaldason H, Storm HH, Talbäck M, Haldorsen T (2003). Prediction of cancer incidence in the Nordic countries: empirical comparison of different approaches. Statistics in Medicine 22: 2751–2766."
  Neira: Neira González LA. Predicción de tasas de mortalidad por cáncer colorrectal y por cáncer en España. Master's thesis.
glossary:
  aard:
    name: AARD
    meaning: Average absolute relative deviation. The mean size of the error, as a share of what was observed.
  apc:
    name: APC, AAPC and EAPC
    meaning: The annual percent change within one segment of a trend; its average over all segments; and that estimated from one straight line.
  asr:
    name: Age-standardised rate
    meaning: The rate that a population would have if its ages were those of a standard population. It compares risk between years and places, whatever their age structure.
  backtest:
    name: Backtest
    meaning: A test in which a method sees the data up to a past year, and its projection is compared with what followed.
  cohort:
    name: Birth cohort
    meaning: People born in the same years, who share habits and exposures as they age.
  confidence_interval:
    name: Confidence interval
    meaning: The range of underlying rates or trends that agree with what was observed.
  coverage:
    name: Coverage
    meaning: The share of outcomes that fell within a prediction interval. For a 95% interval it should be near 95%.
  crps:
    name: CRPS and interval score
    meaning: Scores that reward a forecast for being both narrow and right. Lower is better.
  crude:
    name: Crude rate
    meaning: Cases or deaths a year for every 100,000 people. It rises as a population ages, even if the risk at each age stays the same.
  direction:
    name: Rising, falling, direction uncertain
    meaning: A figure is called rising or falling if its 80% prediction interval lies wholly above or below its level in the baseline years, from which change is measured.
  drift:
    name: Drift
    meaning: The steady yearly change in rates that period and cohort have in common. Local drift is that of one age group.
  friedman:
    name: Friedman's test
    meaning: A test of whether some methods rank better than others more often than chance would explain.
  headline:
    name: Headline method
    meaning: The method whose figures the report leads with. It is fixed in advance, and not picked for its past results on each series.
  incidence:
    name: Incidence and mortality
    meaning: New cases of cancer, and deaths from it.
  joinpoint:
    name: Joinpoint
    meaning: A year in which a trend changes its pace or direction.
  noise_floor:
    name: Noise floor
    meaning: The error that chance alone would leave if the true rates were known.
  pit:
    name: PIT histogram
    meaning: Probability integral transform. It shows where the outcomes fell within the forecast distributions, and is level if those were right.
  prediction_interval:
    name: Prediction interval
    meaning: The range in which the future figure is expected to fall, 19 times in 20 for a 95% interval. This is the likely range of the key figures.
  reliability:
    name: Reliability
    meaning: A grade of the error to be expected in the projected year, judged from the prediction interval and the backtest. It is high under 5%, moderate under 10%, low under 20%, and otherwise very low.

# report.html and report.docx.
document:
  nav: Full report
  word: Download for Word
  print: To make a PDF, print this page.
  contents: Contents
  tables: Tables
  figures: Figures
  table: Table {number}
  figure: Figure {number}
  caption: "{label}. {caption}"
  continued: "{label}, continued"
  files: "The figures as files:"
  key_messages: Key messages
  introduction: Introduction
  results: Results
  maps: Maps
  map: "{subject}: {title}"
  analyses: Projections in detail
  selection: This chapter has {count} of the {all} series. Each series has a page of its own in the online report.
  analysis: "{analysis} ({scope})"
  no_projection: No method gave a projection for this series. Its page in the online report gives the reasons.
  observed: Observed in {years}.
  observed_projected: "Observed in {years}, and projected for {future} (headline method: {method})."
  comparison: Every method was asked to project years that have since been observed, seeing only the data before them.
  standard: Standardised rates use the {standard}.
  standards: "Rates are standardised to these, which differ between series: {standards}."
  methods: Methods
  data_source: "Data: {source}."
  term: "{name}."
  # Alternative text, which is read out in place of a figure.
  alt:
    whole: "{title}. {unit}. {figures}."
    line: "{name}: from {first} at {from} to {last} at {to}"
    bar: "{name}: {values}"
    value: "{value} ({name})"
    more: and {count} more
  # {series} is one of only, all and some.
  account:
    only: the series
    all: all {all} series
    some: "{count} of the {all} series"
    various: years between {first} and {last}
    data: Data
    series: The report covers {count} series. A series is one cancer site, population, sex and measure.
    excluded: In {series}, some years were neither fitted nor scored ({years}).
    rates_only: In {series}, the data are rates without a population, so there are no counts.
    data_table: The data
    dataset: Data set
    count: Series
    source: Source and files
    rates: Rates, years and populations
    targets: The projections are reported for {years}.
    baselines: Change is measured from {years}.
    supplied: For {series}, the future population was supplied with the data.
    interpolated: For {series}, the future population was interpolated between the years that were supplied.
    extended: For {series}, no population forecast reached the last projected year, so the population was extended by cohort-change ratios.
    projections: Projections
    leads: "The figures for {series} come from this method: {method}."
    passed_over: In {series}, the method that usually leads gave no projection, and another took its place.
    unprojected: No method gave a projection for {series}.
    adding_up: For {series}, the projection is the sum of those of its parts, with an interval that allows for the errors that they share.
    fitted_whole: For {series}, a total was fitted as one series, and need not equal the sum of its parts.
    methods_table: The methods that were run
    summary: What it does
    projected: Series projected
    tests: Tests on past years
    tested: For {series}, the methods were fitted again to the data up to {origins}, and their projections were compared with what followed, up to {years} years ahead.
    grades: "From these tests and the prediction intervals, the reliability of the projections is graded: {grades}."
    grade: "{grade} for {count} series"
    limits: Limits and reproducibility

download:
  workbook: The main tables as one workbook
  projections: Projections by every method
  summary: The headline for every year, with age groups, risk and cumulative numbers
  change: Projected change, split into its components
  rates: Observed counts and rates, also by age
  trends: Estimated annual percent change (EAPC)
  joinpoints: Joinpoint segments and their average
  backtest: Past projections beside what happened
  accuracy: Scores of each analysis
  accuracy_by_year: Scores of each analysis, year by year
  accuracy_five_year: Error in each analysis's five-year totals
  fits: What each method chose, or why it stopped
  editions: The last edition's figures, checked and revised
  scenarios: Each scenario for every year, with the numbers averted
  goals: The yearly change in rates that each goal needs
  comparison: Scores over the whole report
  comparison_aard: Error by sex, site, country and count
  comparison_by_year: Scores over the whole report, year by year
  comparison_five_year: Error in five-year totals, over the whole report
  comparison_pairs: Methods compared in pairs
  comparison_pit: PIT histograms
workbook:
  sheet:
    about: About
    projections: Projections
    summary: Summary
    change: Change
    rates: Observed
    trends: Trends
    joinpoints: Joinpoints
    accuracy: Accuracy
    editions: Editions
    scenarios: Scenarios
    goals: Goals
    comparison: Comparison
  # Headings and codes are those of the CSV files. Once a heading is translated, the cells take the report's words too.
  column:
    dataset: dataset
    country: country
    site: site
    sex: sex
    measure: measure
    method: method
    headline: headline
    standard: standard
    ages: ages
    age: age
    year: year
    years: years
    period_years: period_years
    from: from
    to: to
    quantity: quantity
    unit: unit
    value: value
    lower80: lower80
    upper80: upper80
    lower95: lower95
    upper95: upper95
    future_population: future_population
    baseline_years: baseline_years
    baseline_cases: baseline_cases
    projected_cases: projected_cases
    baseline_asr: baseline_asr
    projected_asr: projected_asr
    change: change
    risk: risk
    ageing: ageing
    growth: growth
    reliability: reliability
    cases: cases
    population: population
    excluded: excluded
    withheld: withheld
    filled: filled
    eapc: eapc
    statistic: statistic
    fitted_from: fitted_from
    fitted_to: fitted_to
    status: status
    detail: detail
    horizon: horizon
    n: n
    aard: aard
    coverage80: coverage80
    coverage95: coverage95
    bias: bias
    overestimates: overestimates
    crps: crps
    interval_score80: interval_score80
    interval_score95: interval_score95
    scaled_crps: scaled_crps
    scaled_interval_score80: scaled_interval_score80
    scaled_interval_score95: scaled_interval_score95
    reliable: reliable
    years_withheld: years_withheld
    completed: completed
    skipped: skipped
    failed: failed
    not_run: not_run
    scored: scored
    partial: partial
    previous: previous
    observed: observed
    error: error
    current_method: current_method
    current: current
    revision: revision
    scenario: scenario
    goal: goal
    fall: fall
    expected_error: expected_error
    backtest_aard: backtest_aard
    backtest_years: backtest_years
    ungraded: ungraded
    trend_assumed: trend_assumed
  code:
    all: all
    cases: cases
    crude: crude
    asr: asr
    risk74: risk74
    cumulative: cumulative
    averted: averted
    cumulative_averted: cumulative_averted
    baseline_cases: baseline_cases
    goal_cases: goal_cases
    annual_change: annual_change
    annual_change_from_baseline: annual_change_from_baseline
    yearly_count: yearly_count
    period_total: period_total
    per_100000: per_100000
    supplied: supplied
    interpolated: interpolated
    extended: extended
    apc: apc
    aapc: aapc
    ok: ok
    skipped: skipped
    failed: failed
    no_test: no_test
    short_test: short_test
    too_far: too_far
    no_cases: no_cases
    few_cases: few_cases
  scope: These sheets hold the headline method of each analysis. The CSV files beside this workbook hold every method. Rates are per 100,000, the risk to age 74 is in percent, and errors and shares are fractions.
  withheld: Counts under {threshold} are withheld, with any figure that would give one away. Standardised rates are rounded for the same reason.

# What if: scenarios, and the changes that goals need.
scenario:
  title: What if
  label: Assumption
  intro: >-
    A scenario shows what the projection would be if its assumptions held. It is no forecast, and the assumptions
    are those of this report's authors.
  assumed: Scenarios are assumptions, not forecasts.
  all: Scenarios and goals for the whole report
  reference: Projection
  line: "Scenario: {name}"
  chart: The projection and the scenarios
  table: Scenarios beside the projection, {ages}
  overview: The scenarios side by side
  overview_cut: Each scenario has at most {count} analyses here, and more in its own table.
  largest: These are the {count} largest of {all} analyses. The downloads have all.
  by_age: Scenarios by age group, {when}
  averted_note: Averted {events} are those of the projection less those of the scenario, so a number below zero means more {events}.
  summary_note: >-
    Averted numbers are the projection's less the scenario's, so one below zero means more. Those in all run from the first projected
    year to the one shown. A total includes its parts, so adding all the rows would count some twice.
  rounded: Scenarios are rounded, so that they give no small count away.
  column:
    number: Number a year
    averted: Averted a year
    averted_since: Averted in all, from {year}
    averted_in_all: Averted in all
    level: Exposure level
    now: Current prevalence
    planned: Planned prevalence
    relative_risk: Relative risk
  scope: "Applies to {chosen}."
  in_dataset: data set {names}
  at_once: from {year}
  phased: in equal steps from {year}, and in full from {full}
  ratio: The rates are multiplied by {ratio}, {when}.
  with_limits: "{ratio} (95% confidence interval {limits})"
  on_top: From {year}, the rates change by {change} a year on top of the projected trend.
  the_baseline: the baseline years
  level: In place of the projected trend, the rates stay at those of {baseline}.
  in_place: In place of the projected trend, the rates change by {change} a year from those of {baseline}.
  in_place_from: In place of the projected trend, the rates stay at those of {baseline}, and from {year} change by {change} a year.
  exposure: "{name} changes as planned {when}. That multiplies the rates by {ratio}, a potential impact fraction of {fraction}, {effect}."
  levels: "{name}: the exposure that is assumed ({chosen})"
  exposure_caution: >-
    The projection already continues past changes in exposure, and this scenario comes on top of them. Any part of the planned change
    that would have happened anyway is counted twice.
  population: The future population is that of {files}, with the same rates at each age.
  rates_given: Rates from the baseline are taken as given, so their interval leaves out the uncertainty of the trend. That of the averted number includes it.
  shared: This method does not add up the parts, so its {events} were shared among them as their own projections are.
  no_rates: There are no rates, because only some of the sites in this sum have the other population.
  obstacle: "There are no figures for this series: {reason}."
  withheld: The figures for this series are withheld, as they could give a small count away.
goal:
  title: What it would take
  table: The yearly change in rates that is needed
  hold: No rise in the number
  no_more: no more {events} in {year} than per year in {baseline}, {ages}
  fewer: "{fall} fewer {events} in {year} than per year in {baseline}, {ages}"
  from: "{interval}, from {year}"
  note: >-
    Either change would meet the goal, given the growth and ageing of the population. The first is the whole change in the rates
    at every age, from the middle of the baseline. The second comes on top of the projected trend; above zero, the projection meets the goal with room to spare.
  column:
    goal: Goal
    baseline: Baseline, a year
    target: Goal, a year
    projected: Projected, a year
    in_place: Yearly change from the baseline
    on_top: Yearly change on top of the trend

# What is said of the data and of each fit. These are clauses, which start in lower case and have no full stop.
note:
  verbatim: "{text}"
  name: "{name}"
  sex: "{sex}"
  the_series: the series
  with_caution: "{detail}; caution: {caution}"
  withheld_figure: "[withheld]"
  counts_unsuited: the counts do not suit this method

  # Any method
  needs_counts: needs counts and a population, and the data have rates alone
  needs_years: needs {needed} years of data, and has {has}
  needs_periods: needs {needed} periods of data, and has {has}
  internal_error: "internal error, please report it: {cause}"
  all_excluded: every year up to this origin is excluded
  all_filled: every year up to this origin is filled with a country's later counts
  ages_unknown: no count is known for ages {ages}; leave them out with the ages setting
  pending: still being fitted
  origin_outside: "not usable as a backtest origin: the data cover {years}"
  origin_within_period: "not usable as a backtest origin: no period of the data ends in this year"
  origin_unscored: "not usable as a backtest origin: no year within the horizon can be scored"
  invalid_projection: the projection has a count that is negative or not a number
  invalid_path: the simulation of the intervals gave a count that is negative or not a number
  implausible_count: "implausible: the count for {year} is {times} times what it would be without a trend"
  implausible_rate: "implausible: the standardised rate for {year} is {times} times what it would be without a trend"
  implausible_fall: "implausible: the count for {year} falls to {cases}, from about {usual} without a trend"
  unstable_count: "unstable: the upper 95% limit for {year} is {times} times the count without a trend"
  unstable_rate: "unstable: the upper 95% limit for {year} is {times} times the standardised rate without a trend"
  withheld_fit: withheld, as it would give away a small count
  trend_few_cases: too few cases, as {zero} of the {known} rates are zero
  trend_needs_rates: needs {needed} rates, and has {has}
  trend_excluded: "left out as excluded: {years}"
  trend_incomplete: "left out as incomplete: {years}"
  trend_zero: "left out as zero: {years}"
  trend_too_high: rates of zero cannot be fitted, so the trend runs too high near them
  trend_weighted: rates weighted by their precision
  trend_unweighted: rates weighted equally
  trend_empirical: empirical quantile limits from {resamples} resamples
  trend_by_weighted_bic: weighted BIC
  trend_by_bic: BIC
  trend_by_permutation: permutation test ({permutations} permutations)
  trend_line_asked: one segment, as max_joinpoints is 0
  trend_line_few: one segment, as {rates} rates are too few to look for a joinpoint
  trend_joinpoint: 1 joinpoint of at most {most}, chosen by {by}
  trend_joinpoints: "{count} joinpoints of at most {most}, chosen by {by}"

  # Lexis surface and ensemble
  no_count_known: no count is known
  lexis_fitted: fitted to {years}; weight {weight} on the high-variance prior
  lexis_shift: level shift of {percent}% in {year}
  lexis_odd_year: outlier of {percent}% in {year}
  lexis_steady: weight {weight} on a log-linear trend of {percent}% a year over {years} years
  pandemic_allowed: the pandemic is taken to have caused a temporary change ({changes}), which is not projected, judging by {evidence}
  pandemic_slight: the pandemic is taken to have changed counts by under {percent}%, judging by {evidence}
  pandemic_year: "{percent}% in {year}"
  pandemic_by_series: this series alone
  pandemic_by_registry: this series and the others of its country
  lexis_singular: the counts do not determine the model
  lexis_needs_rates: on rates alone it needs {needed} periods to estimate their variance, and has {has}
  lexis_period: Rate ratio by year, common to all ages
  lexis_cohort: Rate ratio by year of birth
  lexis_drift: Projected change by age, in percent a year

  # Sums
  sum_of_parts: the sum of the projections of {parts} parts
  borrows_from: borrows from {groups}
  of_group: "in the fit of {groups}: {said}"
  borrowed: This projection borrows from the group {groups}, which has {members} members. It follows the fit of their pooled data, and its own rates are now estimated at {ratio} times the group's. Its trend of the last ten years is shrunk towards the group's, with {percent}% of the weight on its own data.
  borrowed_own_fit: A fit of this series alone has {percent}% of the weight.
  borrowed_also: It borrows in the same way from {groups}, and takes the mean.
  borrowed_by_parts: The parts of this sum borrow from the pooled data of {groups}.
  departure_by_year: Rate ratio to {groups}, by year
  departure_by_age: Latest rate ratio to {groups}, by age
  parts_cautioned: "for {count} of its parts, such as {part}: {said}"
  nothing_left: the total leaves nothing over
  not_summed: fitted as one series and not added up from its parts, because {reason}
  part_unusable: "{part} cannot be projected ({reason})"
  part_ages: its age groups do not match those of the sum
  part_gap: it has later years, but lacks counts for {years}
  parts_differ: they hold {percent}% of its latest cases
  scenario_without_parts: it changes some parts of this sum and not others, and the parts cannot be projected
  part_faulty: the data of {part} have a fault; list it as an analysis to learn which
  remainder_of: "this is what is left of {total} without: {parts}"
  remainder_unpeopled: the listed regions hold almost all the population of {total}, so these rates are over its whole population

  # Published methods
  undetermined_coefficients: the data do not determine the coefficients
  no_informative_cell: no cell has both a count and a population
  no_start: no coefficients were found that keep every mean positive
  no_convergence: the fit did not converge
  row_out_of_range: row {row} has a negative or infinite count, exposure or weight
  row_without_exposure: row {row} has a count but no exposure
  rates_of: rates of {years}
  yearly_counts_of: yearly counts of {years}
  needs_periods_of_rates: needs {needed} periods of rates to estimate their variance, and has {has}
  needs_age_groups: needs {needed} age groups, and has {has}
  projected_below_fitted: first_projected_age is below first_fitted_age
  few_ages_above_first: too few age groups lie above first_fitted_age or first_projected_age
  few_cases_for_cohort_model: "too few cases: needs an age group that averages {cases} a period, and {groups} older groups"
  few_cases_for_cohorts: too few cases to tell birth cohorts apart
  effects_inseparable: the age bands or missing cells leave age, period and cohort effects inseparable
  needs_consecutive_periods: needs {needed} consecutive periods of {width} years, and has {has}
  link: "{link} link"
  base_periods: "{periods} periods, {years} (fit p = {p})"
  fitted_and_projected_ages: fitted from age {fitted}, projected from age {projected}
  empty_cohorts_left_out: oldest and youngest cohorts left out where they have no case
  average_trend: average trend
  recent_trend: recent trend
  trend_with_curvature: "{trend} (curvature p = {p})"
  trend_made_linear: "{trend}, made linear"
  empty_end_cohort: the oldest or youngest cohort has no case, which distorts the drift as it does in the R package; remove first_fitted_age to have such cohorts left out
  needs_single_years_not_periods: needs single years, and the data are in longer periods
  needs_years_with_counts: needs {needed} years with counts, and has {has}
  few_cases_for_short_base: "too few cases: needs an age group above 0-4 that averages {cases} in five years, and has cases in {needed} of the last {years} years"
  slope_by_age_polynomial: log-linear with a slope of degree {degree} in age
  slope_by_cohort_polynomial: log-linear with a slope of degree {degree} in cohort
  few_ages_for_cohorts: needs {needed} age groups with enough cases to tell cohorts from periods, and has {has}
  cubic_effects: drift with cubic period and cohort effects
  log_linear_one_slope: log-linear with one slope (model III)
  log_linear_slopes_by_age: log-linear with slopes by age (model IV)
  linear_slopes_by_age: linear with slopes by age (model II)
  linear_relative_slope: linear with one relative slope (model I)
  model_fitted_to: "{model}, fitted to {years}"
  ages_held_at_rate: "held at their {years}-year rate: ages {ages}"
  age_cohort_needs_five_years: chose the age-cohort model, which needs five-year age groups
  few_cases_a_year: "too few cases: no age group averages {cases} a year"
  needs_single_years: needs single years
  horizon_too_long: projects at most {most} years, and {wanted} are wanted
  age_drift_period_cohort: age-drift-period-cohort
  age_cohort: age-cohort
  five_year_average: five-year average
  hybrid_no_trend: hybrid, no trend
  hybrid_common_trend: hybrid, common trend
  hybrid_trends_by_age: hybrid, trends by age
  poisson: Poisson
  negative_binomial: negative binomial (theta = {theta})
  periods_of_years: "{periods} periods of {width} years, {years}"
  fitted_from_age: fitted from age {age}
  chosen_by_tests: chosen by p = {drift} for drift, {period} for period and {cohort} for cohort
  empty_end_cohort_in_canproj: an end cohort has no case, which distorts the trend as it does in the R package
  standard_without_weight: the standard population gives no weight to ages {ages}
  model_with_mean: "{model} with mean"
  model_with_drift: "{model} with drift"
  random_walk: random walk with drift
  series_too_short: the series is too short
  series_infinite: the series has an infinite value
  few_cases_for_curves: "too few cases: no age group averages {cases}"
  no_rate_for_ages: no rate is known for ages {ages}
  ages_outside_held: ages outside {ages} held at their {years}-year rates
  target_total_count: the total count
  target_counts_by_age: the counts by age
  target_closed_life_expectancy: life expectancy within the age range
  target_life_expectancy: life expectancy
  index_not_adjusted: k(t) not adjusted
  index_matched: k(t) matched to {target}
  needs_periods_to_fit: needs {needed} periods with data in the fitting period, and has {has}
  no_rate_for_ages_in: no rate is known for ages {ages} in {years}
  no_decomposition: the singular value decomposition of the log rates did not converge
  options_need_counts: weights, the adjustments dt and dxt and the period by deviance need counts, and the data hold rates alone
  adjustment_unsolved: in some years no k(t) satisfies the adjustment {adjustment}, as happens when some ages rise and others fall
  variance_explained: fitted to {years}, explaining {percent}% of the variance
  variance_explained_weighted: fitted to {years} with ages weighted by their counts, explaining {percent}% of the variance
  index_undetermined: "{adjustment}, because {target} does not determine it"
  starts_from_fitted: starts from the fitted rates
  starts_from_actual: starts from the actual rates
  noise_in_index: the intervals allow for noise in k(t)
  size_range: "{least} to {most}"
  first_neighbours: "{size} neighbours ({selector}) for the first step"
  first_bandwidth: bandwidth {size} ({selector}) for the first step
  needs_pairs: needs {needed} pairs of periods that are {lag} apart, and has {has}
  no_rate_after_lag: no rate is known for ages {ages} in any period that comes {lag} after another
  needs_past_forecasts: its intervals need {needed} past forecasts that can be checked, and there are {has}
  width_needs_fixed: "the options width and bandwidth: fixed must be set together"
  neighbours_need_knn: "the option neighbours needs bandwidth: knn"
  semimetric_needs_ages: the semimetric {semimetric} needs {needed} age groups with cases, and has {has}
  kernel_pairs: "{pairs} pairs of curves, {semimetric} distance, {kernel} kernel"
  needs_standardised_rates: needs the standardised rate of {needed} periods, and has {has} in which every age is known
  few_cases_a_period: "too few cases: under {cases} a period on average"
  no_case_at_future_ages: no case is known at the ages of the future population
  no_standardised_rate: "there is no standardised rate: {reason}"
  uneven_periods: the periods are too uneven to form a time series
  arima_on_rate: "{model} on the log standardised rate; age pattern of {years}"
  no_components: the principal components did not converge
  singular_spline: the smoothing spline is singular
  few_years_for_components: too few years are left to forecast the components
  component_model: "{model} ({percent}%)"
  curves_never_change: the curves never change
  order_and_models: "order {order}: {models}"
  years_set_aside: outlying years left out ({years})
  needs_known_rates: needs {needed} periods with known rates, and has {has}
  rising_from_needs_ages: rising_from needs {needed} age groups with cases, and there are {has}
  few_ages_to_smooth: too few ages to smooth
  rates_interpolated: "missing rates interpolated in time: {cells}"
  level_shift: shift of {size} in {year}
  permutation_test: permutation test
  segment_failed: "ages {ages}: {link} link: {reason}"
  segment_and_link: "{ages} from {year} ({link})"
  segment: "{ages} from {year}"
  last_segments: "last segments by {selection}: ages {segments}"
  ages_held_at_mean: "too few cases for a trend, so held at their {years}-year mean: ages {ages}"
  one_rate: one rate
  age_by_period: age, period and their product
  tensor_spline: tensor P-spline of age and period
  walk_over_age: period and a second-order random walk over age
  spline_of_age: period and a cubic B-spline of age
  no_case_to_fit: no case in the years to be fitted
  few_cases_over_periods: "too few cases: needs {cases} in {years}, spread over at least {periods} periods"
  needs_ages_with_cases: needs cases in {needed} age groups, and has them in {has}
  no_count_for_ages_in: no count is known for ages {ages} in {years}
  model_with_parameters: "{model}, fitted to {years} with {parameters} effective parameters"
  no_overdispersion: no overdispersion
  theta: theta {theta}
  misfit_count: "the model does not fit this series: it gives a count of {fitted} for {years}, where {observed} was observed"
  misfit_rate: "the model does not fit this series: it gives a standardised rate of {fitted} for {years}, where {observed} was observed"
  needs_known_counts: needs {needed} periods with known counts, and has {has}
  few_cases_in: "too few cases: needs {needed} in {years}, and has {has}"
  cases_in_one_period: all cases of {years} fall in one period, which gives no trend
  cases_in_few_ages: the cases of {years} fall in too few age groups to tell age from period
  walk_deviations: "fitted to {years}; standard deviations: age {age}, period {period}, cohort {cohort}, cell {cell}"
  ages_inferred: no count is known for ages {ages} in {years}, so their rates are inferred from other ages
  no_posterior_mode: the search for the posterior mode did not converge

  # Diagnostics
  residual_autocorrelation: Autocorrelation of the residuals, by age
  residual_log_rates: Residual log rates
  age_level: "a(x): mean log rate"
  age_response: "b(x): response to the index"
  index_and_forecast: "k(t): the index and its forecast"
  line_forecast: forecast
  line_lower_limit: lower 95%
  line_upper_limit: upper 95%
  curve_distances: Distance of each year's curve from the last
  log_standardised_rate: Log standardised rate
  line_observed: Observed
  line_one_step_ahead: One step ahead
  line_forecast_rate: Forecast
  smoothed_log_rates: Smoothed log rates
  component_scores: Scores of component {number}
  line_component: component {number}
  line_order: order {number}
  mean_log_rate: Mean log rate
  basis_functions: Basis functions
  variance_shares: Share of the variation, by component
  forecast_error: Integrated squared forecast error
  curve_depths: Depth of each year's curve
  line_mean: mean
  line_share: share
  line_score: score
  line_lower80: lower80
  line_upper80: upper80
  line_modal_depth: modal depth
  line_cutoff: cutoff
  line_outlying: outlying
  line_fraiman_muniz_depth: Fraiman-Muniz depth
  age_effect: Rate by age in the middle birth cohort
  period_effect: Rate ratio by period, apart from the trend
  cohort_effect: Rate ratio by birth cohort, against the middle one
  local_drift: Annual percent change by age
  line_estimate: estimate
  line_lower95: lower95
  line_upper95: upper95

  # The data
  and_more: "{items} and {count} more"
  the_population: population
  the_rates: rates
  the_counts: counts
  row_repeated: the row for {years}, {ages}, is repeated; it and any other repeats are counted once
  unknown_ages: unknown ages
  ages: ages {ages}
  population_no_country: the population names no country, and the counts have several; it is used for each, unless constants says whose it is
  population_no_sex: the population names no sex, and the counts have several; it is used for each, unless constants says whose it is
  add_population: add a population column, or name a file under population
  population_which: the counts name no {key} and the population has {names}; say which under constants
  population_other_name: the population has an {mismatch} (relabel can rename it)
  population_covers_none: the population covers none of them
  populations_differ: this population is used, although that of {file} differs from it by {share} in {years}
  populations_differ_slightly: where two files give the population they differ by up to {share}, and {file} is used
  name_population: name a file that has it under population
  or_set_ages: "{remedy}, or set ages: {ages}"
  no_exposure: deaths with an exposure of zero are taken as missing, first in {years} at age {ages}
  ages_unpeopled: there is no population for ages {ages}; a report must {remedy}
  population_unknown_age: the population of unknown age is shared out in proportion
  its_age_groups: its age groups
  its_years: its years
  total_differs: the total of {quantity} for {years}, ages {ages}, is not the sum of {parts}, which are used instead; other totals may differ too
  future_total_only: a future population that has only a total for all ages is left out
  ages_empty: ages {ages} have neither people nor cases in any year, and are left out
  summed_to_population: counts are summed to ages {ages}, to match the population's age groups
  summed_over_time: counts are summed to ages {ages}, as the age groups change over time
  undivided: "{ages} is not divided in {years}"
  pyramid: "the age pyramid is implausible in {years}: {fault}; check the population"
  pyramid_top_heavy: there are more people aged {ages} than of any age under 60
  pyramid_flat: it is nearly flat, with about as many people aged {ages} as at any younger age
  pyramid_oldest: there are far too many people aged {ages}
  pyramid_spike: ages {ages} are far out of line with the ages on either side
  population_jumps: the population jumps from {was} in {before} to {size} in {years}
  population_step: the population steps by {size} from {before} to {years}, beyond what its trend explains
  population_group_step: the population aged {ages} steps by {size} from {before} to {years}, beyond what its trend explains
  population_step_remedy: 'if the forecast has another basis, set "future_population: rebase" on the data set, or else "future_population: keep"'
  population_rebased: "from {years} on, the population forecast is scaled by age so that it carries on from the years before; as supplied, {step}"
  unit_scale: 'give the later years in a file of their own, under population, with "scale: {scale}" beside it, or convert them'
  unit_of_period: "one may be a period's person-years and the other its yearly mean; see population_is"
  unit_unknown: check that both are of the same people, or set scale for the file of the later years
  population_group_jumps: the population aged {ages} jumps from {was} in {before} to {size} in {years}
  years_unpeopled: there is no population for {years}, which is left out
  population_interpolated: the population is interpolated in {years}
  population_recovered: the population is worked back from counts and rates, and is only as exact as those
  population_guessed: where a count of zero tells nothing of the population, that is interpolated from other years
  population_of_absent: the population of ages that have no row in {years} is interpolated from other years
  sum_one_group: the sum has a single age group, as that is all that {member} shares with the others
  sum_shared_groups: the sum has the {count} age groups that its members share, up to {ages}; {member} has the fewest
  sum_years_left: not every member of the sum has data for {years}, which is left out
  sum_future_extended: the future population is extended from {year} on, as none is supplied for {member}
  country_filled: "{country} has no data for {years}, which is filled from its nearest year"
  mostly_filled: in {years} most of the population is filled from other years, which flattens the trend
  sexes_summed: the figures for both sexes are the sum of those for men and women
  years_suppressed: everything is suppressed in {years}, which is left out
  years_total_only: there is only a total for all ages in {years}, which is left out
  no_population: there is no population; {remedy}
  jump: the counts jump in {years}
  jump_down: "{jump}, falling by {share}"
  jump_up: "{jump}, rising by {share}"
  jump_at_revision: "{jump} as {revision} comes in"
  jump_again: "{jump}, and again in {years}"
  jump_cause: "{jump}; registration, coding or screening may have changed"
  last_year_short: "the last year, {years}, looks incomplete: its count is {share} below what the years before suggest"
  absent_zero: ages that have no row in {years} are taken to have a count of zero
  absent_undecided: some ages have no row in {years}; a report must set absent_rows to zero or missing
  years_lacking: there are no data for {years}
  cells_missing: "{quantity} are missing in {years}; no totals are shown or scored there, and methods use the cells that are known"
  cells_suppressed: "{quantity} are suppressed in {years} and stay missing; no totals are shown or scored there, and methods use the cells that are known"
  population_zero: an age group has a population of zero in {years}, so it has no rate to standardise; ages or years can leave it out
  many_unknown_ages: the age is unknown in {share} of the counts
  no_known_age: no count has a known age, so those of unknown age are left out
  strata_counts: the counts are the sum of {count} strata
  strata_suppressed: a sum is missing wherever one of its strata is suppressed; an export with totals, or without strata, would lose less
  strata_population: the population is the sum of {count} strata
  strata_repeat: a population that several strata repeat is counted once
  strata_short: some strata have no rows for some ages or years, first in {years}, and add nothing to the {quantity} there; the sum is too low if those rows were withheld
  strata_unmarked_total: the stratum “{label}” holds the {quantity} of all the others, so it is taken for their total and not added to them
  strata_exceed: the strata for {years}, ages {ages}, add up to more than their total of {quantity}, which is used
  sum_of: "{name} is the sum of: {members}"
  sum_leaves_out: "the sum leaves out what has no such series: {members}"
  unknown_age_dropped: "{count} of unknown age: left out"
  unknown_age_shared: "{count} of unknown age: shared out in proportion to the known ages"
  unknown_sex: "{count} of unknown sex: counted for neither men nor women"
  few_cases: fewer than {count} cases
  one_case: "{count} case"
  many_cases: "{count} cases"
  few_deaths: fewer than {count} deaths
  one_death: "{count} death"
  many_deaths: "{count} deaths"
  fiscal_years: "where a year is not written in full, as on axes and in downloads, it is named by its first part: {year} stands for {label}"
  population_at_turn: the population on 1 January or 31 December stands for that of the whole year
  population_may_be_mean: "the population of a period is taken for its person-years; if it is that of an average year, the rates are {years} times too high"
  population_of_two_ends: the population of a year is the mean of those at its start and its end
  population_of_one_end: the population of {years} is that at just one end of the year
  population_of_whom: "the population names no sex, and is taken to be {sex}, as the counts are; if it is of both sexes the rates are too low, and if not, say so under its constants"
  band_remainder: ages {ages} are what is left of {band} without the finer groups within it
  band_passed_over: the band {band} is passed over for the finer groups within it, which leave out ages {ages}
  band_kept: the band {band} is used, as the finer groups within it would leave a hole
  rates_too_high: the rate at ages {ages} is above that of any cancer; check that the counts are not rates, and that the population is in person-years, not in thousands or for one year of a period
  counted_from_list: the counts are of the rows in a list, where a year and age without a row count as zero
  malignant_only: tumours that are benign, in situ or of uncertain behaviour are not counted
  population_other_years: the counts are of {counted} and the population of {peopled}
  small_counts_shared: in {years} the publisher blanked counts under 3, which are estimated from the totals of all ages

# The words of the charts and their controls.
script:
  observed: Observed
  excluded: Excluded
  smoothed: Smoothed
  projected: Projected
  earlier: Last edition
  scenario: Scenario
  scenarios: Scenarios
  trial: Try an assumption of your own
  trial_annual_change: Yearly change on top, %
  trial_rate_ratio: Rate ratio
  trial_from: From the year
  trial_phase_in: Years to reach the ratio
  trial_clear: Clear
  trial_line: "Scenario: your own assumption"
  trial_hint: Give a yearly change, such as −2, or a rate ratio, such as 0.9, to see what it would do to the projection.
  trial_range: "{name}: give a number from {lower} to {upper}."
  trial_whole: "{name}: give a whole number from {lower} to {upper}."
  trial_fewer: "On your assumption, there would be about {assumed} {events} a year in {when}, where {projected} are projected. Over {until}, that is {total} fewer in all."
  trial_more: "On your assumption, there would be about {assumed} {events} a year in {when}, where {projected} are projected. Over {until}, that is {total} more in all."
  trial_rate: "On your assumption, the age-standardised rate would be about {assumed} per 100,000 in {when}, where {projected} is projected."
  withheld: withheld
  not_known: Not known
  range: "{lower} to {upper}"
  interval: "{level}% interval"
  lower80: lower 80% limit
  upper80: upper 80% limit
  lower95: lower 95% limit
  upper95: upper 95% limit
  unit: Unit
  # The columns of a chart's CSV file that say what its figures are.
  about:
    status: Observed or projected
    title: Chart
    measure: Measure
    sex: Sex
    ages: Ages
    standard: Standard for standardised rates
    years: Years
    caution: Caution
    note: Note
    source: Source
  standard: Standardised rates use the {standard}.
  caution_of: "{names}: {caution}"
  zero_on_log: Zero, which a log scale cannot show
  under: under {limit}
  or_more: "{limit} or more"
  log_scale: Log scale
  on_log_scale: "{unit}, log scale"
  all: All
  none: None
  nothing_to_show: Nothing to show for these choices.
  view: View
  chart: Chart
  map: Map
  map_hint: Point at a place, or use the arrow keys, for its figure.
  table: Table
  chart_label: "Chart: {title}. The table gives its figures."
  csv: CSV
  image: Image
  save_csv: Download the chart's data as CSV
  save_image: Download the chart as an image
  search: Search the analyses
  search_hint: Search by site, country or sex
  # Words that a search may include, though no row has them.
  search_common: cancer cancers tumour tumours tumor tumors neoplasm neoplasms in of the for and among
  rows_shown: Showing {shown} of {all}
  no_match: Nothing matches the search.
  show_all: Show all {count}
