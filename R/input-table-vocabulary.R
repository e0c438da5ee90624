# Every word that a heading may have. The help page is made from these tables.

#' The words of a table's headings
#'
#' A heading is read whole: as a quantity, a unit, and words that change
#' nothing. Letter case, accents and punctuation do not matter, and Greek
#' letters stand for their names.
#'
#' If a word is left over, or the unit does not fit the quantity, the heading is
#' not understood. Where its column is needed, or looks like part of the model,
#' a message names the word, and shows the [component_table()] call that settles
#' it. [maintained_system()] then stops. Other functions warn, and say whether
#' they have used the column.
#'
#' @eval vocabulary_help()
#' @section Units:
#' A unit stands in the heading, in a row below it, in each cell ("36 h"), or in
#' a column headed "Unit" beside the values. A year has 8,760 hours, and a month
#' 730.
#'
#' A power of ten, or a number before a unit, multiplies a time and divides a
#' rate or a probability. So "per 10^6 h", "E-6/h" and "x 10^6" say the same of
#' a rate. A condition, such as "at 40 C" or "95% confidence", is no unit.
#'
#' A probability has no unit of time, except as in "Unavailability (h/yr)". A
#' time or rate without a unit, beside one that has a unit, gets a warning if
#' that unit is hours, and is otherwise an error. Only the rates of safety
#' standards, such as "lambda DU" and "PFH", are per hour unless they say
#' otherwise. The rates of a [markov_model()] keep their own unit, even from a
#' file, unless they have several.
#'
#' A safety data sheet divides the rate. From "lambda DU" beside "lambda DD" or
#' "lambda D", a part gets the rate of all dangerous failures, and the detected
#' share as its `diagnostic`. Safe failures are left out, as is an MTBF in such
#' a row.
#'
#' A "median" beside an error factor becomes the mean of that lognormal
#' distribution.
#' @seealso [component_table()], [component_tables]
#' @concept units
#' @concept column names
#' @name table_headings
NULL

phrases <- function(...) unlist(strsplit(c(character(), ...), ", ", TRUE))

# One quantity that a column can hold.
#   dimension  "share", "rate", "time" and "number" are converted by their unit,
#              so their headings must be understood whole. An "amount" or a
#              "label" is taken as it stands, whatever other words it has.
#   named      the phrases that name it
#   alone      those that name it only if no word is left over
#   timed      those that also need a unit of time, or the word "time"
#   with       words that change nothing beside this quantity
quantity_row <- function(title, dimension, named = NULL, alone = NULL,
                         timed = NULL, with = NULL) {
  list(
    title = title, dimension = dimension, named = phrases(named),
    alone = phrases(alone), timed = phrases(timed), with = phrases(with)
  )
}

# The rates of IEC 61508, by the failures that they count.
safety_words <- lapply(c(
  safe = "lambda s, lambda su, lambda sd, safe",
  undetected = "lambda du, undetected, du",
  detected = "lambda dd, detected, dd", dangerous = "lambda d, dangerous"
), phrases)

# These are per hour unless they say otherwise.
hourly_phrases <- c(
  grep("lambda", unlist(safety_words, use.names = FALSE), value = TRUE),
  "pfh", "pfhd"
)

# Of two quantities that both fit a heading, the first is taken.
quantities <- list(
  cost = quantity_row("costs", "amount", "cost, costs, price, prices"),
  error_factor = quantity_row(
    "error factors", "number", "error factor, error factors", "ef",
    with = "failure rate, rate, lambda, mtbf, mttf, q, pfd, lognormal"
  ),
  fixed_repair = quantity_row(
    "fixed repair times", "time", "fixed repair, fixed repair time"
  ),
  mttr = quantity_row(
    "mean repair times", "time", c(
      "mttr, mdt, mrt, repair time, repair times, repairtime, repair duration",
      "downtime, down time, restoration time, time to repair, time to restore",
      "time to restoration, time to recovery, outage duration, reparaturzeit",
      "reparaturdauer, onarim suresi, tamir suresi, temps de reparation"
    ),
    timed = "repair", with = "active, r"
  ),
  mtbf = quantity_row(
    "mean lives", "time", c(
      "mtbf, mttf, mttfd, mttf d, mean life, mean lives, mean lifetime",
      "time to failure, time to fail, time between failures",
      "time between failure, between failures, time to dangerous failure"
    ), "mean, time to, time between"
  ),
  repair_rate = quantity_row(
    "repair rates", "rate", "repair rate, repair rates, reparaturrate", "mu",
    "repairs"
  ),
  failure_rate = quantity_row(
    "failure rates", "rate", c(
      "failure rate, failure rates, failurerate, fail rate, fault rate",
      "failrate, failing rate, rate of failure, failure frequency, hazard",
      "hazard rate, lambda, lambda p",
      hourly_phrases, "ausfallrate, ariza orani, taux de defaillance"
    ),
    timed = "failures",
    with = c(
      "failure, safe, dangerous, detected, undetected, dd, du, frequency",
      "total, events, occ, f"
    )
  ),
  interval = quantity_row(
    "test intervals", "time", c(
      "interval, test interval, test period, time between tests",
      "inspection interval, patrol interval"
    ), "ti, t 1",
    with = "proof"
  ),
  first = quantity_row(
    "times of the first test", "time",
    "first test, first proof test, first inspection, test offset", "first"
  ),
  overhaul = quantity_row(
    "overhaul intervals", "time",
    "overhaul, overhaul interval, time between overhauls"
  ),
  age = quantity_row("ages", "time", "age", with = "current, initial"),
  diagnostic = quantity_row(
    "diagnostic shares", "share",
    "diagnostic, diagnostic coverage, diagnostic share", "dc"
  ),
  coverage = quantity_row(
    "test coverages", "share", "coverage, test coverage, ptc",
    with = "proof"
  ),
  safe_fraction = quantity_row(
    "safe failure fractions", "amount", "safe failure fraction, sff"
  ),
  q = quantity_row(
    "failure probabilities", "share", c(
      "failure probability, probability of failure, failure prob, fail prob",
      "unreliability, unavailability, pfd, pfdavg, ausfallwahrscheinlichkeit"
    ), "q, fail, fails, failed, failing, failure, pfail, unreliable",
    with = "p, i, on demand, mission"
  ),
  p = quantity_row(
    "reliabilities", "share", c(
      "reliability, reliabilities, availability, survival, success",
      "success rate, survival rate",
      "zuverlassigkeit, guvenilirlik, fiabilite"
    ), "p, r, work, works, working, reliable",
    with = "i, mission"
  ),
  shape = quantity_row("shapes", "number", "shape, beta", with = "weibull"),
  scale = quantity_row(
    "scales", "time", "scale, eta, characteristic life, char life",
    with = "weibull, alpha"
  ),
  location = quantity_row(
    "locations", "time", "location", "gamma",
    with = "weibull"
  ),
  failures = quantity_row(
    "numbers of failures", "number",
    alone = "failure count", with = "number, no, n, count, total"
  ),
  trials = quantity_row(
    "numbers of trials", "number",
    alone = "trials, demands", with = "number, no, n, count, total"
  ),
  exposure = quantity_row(
    "exposures", "time", "exposure, time in service, betriebszeit",
    timed = "operating, running", with = "total, cumulative"
  ),
  chance = quantity_row(
    "probabilities", "share", "probability, probabilities, prob, chance",
    with = "p, state"
  ),
  rate = quantity_row(
    "rates", "rate",
    alone = "rate, rates", with = "transition"
  ),
  time = quantity_row("times", "time", "life, lifetime", "time"),
  unmodelled = quantity_row("figures that no part takes", "amount", c(
    "delay, mldt, lead time, waiting time, travel time, duty cycle",
    "duty factor, test frequency"
  )),
  count = quantity_row(
    "numbers of parts", "amount",
    "qty, quantity, number of parts, number of units, anzahl, adet, quantite",
    "count"
  ),
  weights = quantity_row("weights", "amount", "weight, weights"),
  reach = quantity_row("reaches", "amount", "reach, range"),
  priority = quantity_row("priorities", "amount", "priority"),
  from = quantity_row(
    "starts", "label",
    alone = "from, source, src", with = "node, id, bus, vertex, state"
  ),
  to = quantity_row(
    "ends", "label",
    alone = "to, target, dst", with = "node, id, bus, vertex, state"
  ),
  type = quantity_row("types", "label", alone = "type, kind", with = "gate"),
  gate = quantity_row("gates", "label", alone = "gate", with = "name, id"),
  input = quantity_row("inputs", "label", alone = "input, inputs"),
  k = quantity_row("votes", "label", alone = "k"),
  row = quantity_row("rows", "label", alone = "row"),
  column = quantity_row("columns", "label", alone = "column, col"),
  layer = quantity_row("layers", "label", alone = "layer"),
  output = quantity_row(
    "outputs", "amount", "output, capacity, level, performance, flow", "value"
  ),
  state = quantity_row("states", "label", "state"),
  option = quantity_row("options", "label", "option, model, grade"),
  note = quantity_row("notes", "label", c(
    "description, note, notes, comment, comments, remark, remarks, class",
    "mode, date, code"
  )),
  component = quantity_row(
    "names", "label",
    "component, name, tag, id, position, part, item, label, event, node, no",
    "unit, equipment, subsystem, bauteil, bilesen, composant, equipement"
  )
)

# Headings that do not say of what they are the probability, rate or time.
vague_quantities <- c(share = "chance", rate = "rate", time = "time")

# A mean time is one over a rate.
reciprocal_of <- c(
  failure_rate = "mtbf", repair_rate = "mttr", mtbf = "failure_rate",
  mttr = "repair_rate"
)

opposite_of <- c(p = "q", q = "p", reciprocal_of)

# What the user can say that a column holds.
table_roles <- setdiff(
  names(quantities),
  c(vague_quantities, "note", "option", "safe_fraction", "unmodelled")
)

hours_in <- c(
  second = 1 / 3600, minute = 1 / 60, hour = 1, day = 24, week = 168,
  month = 730, year = 8760
)

# In English, Turkish, German and French.
time_words <- lapply(c(
  second = "s, sec, secs, second, seconds, saniye, sn, sekunden, secondes",
  minute = "min, mins, minute, minutes, dakika, dk, minuten",
  hour = "h, hr, hrs, hour, hours, saat, stunde, stunden, std, heure, heures",
  day = "d, day, days, gun, tage, tagen, jour, jours",
  week = "wk, wks, week, weeks, hafta, woche, wochen, semaine, semaines",
  month = "mo, mos, month, months, ay, monat, monate, monaten, mois",
  year = paste(
    "y, yr, yrs, year, years, annum, yil, sene, jahr, jahre, jahren, an, ans,",
    "annee, annees"
  )
), phrases)

# These are also a subscript, a minimum, an article or a standard deviation.
two_faced_words <- c("d", "s", "min", "an", "std")

multiple_words <- lapply(c(
  "1e3" = "thousand, thousands, bin, tausend, mille",
  "1e6" = "million, millions, milyon, mio, millionen",
  "1e9" = "billion, billions, milyar, milliarden, milliard"
), phrases)

share_words <- lapply(c(
  "1e-2" = "%, percent, per cent, percentage, pct, yuzde, prozent",
  "1e-3" = "permille, per mille", "1e-6" = "ppm"
), phrases)

per_words <- phrases("per, pro, par, je")

# What a life may be counted in, other than time.
usage_words <- phrases("cycle, cycles, km, miles, starts, operations, demand")

# "UoM" falls apart at its capital.
unit_column_pattern <- "\\b(units?|uo ?m|birim|einheit|unite)\\b"

# Beside a count of failures, these may be the sum over all of them.
summed_repair_words <- phrases("downtime, down time, repair")
mean_words <- phrases("mean, average, avg, per failure, per repair")

# These turn an output into what is missing from it.
loss_pattern <- "\\b(outage|out of service|loss|lost|derating|shortfall)\\b"

shorthands <- lapply(c(
  "lambda per billion hours" = "fit, fits, failures in time",
  "lambda per million hours" = "fpmh", "lambda per year" = "afr",
  "thousand hours" = "kh, khr, khrs, k h, k hrs, k hours",
  # "Mh" too, but "mh" and "MH" also stand for man-hours.
  "million hours" = "mhr, mhrs, m h, m hrs, m hours",
  "per hour" = "hourly", "per day" = "daily, pro tag, per tag",
  "per week" = "weekly", "per month" = "monthly",
  "per year" = "annual, annualised, annualized, yearly, yillik, per a"
), phrases)

qualifiers <- phrases(
  "of, the, in, en, x, t, mean, average, avg, value, estimate, estimated",
  "predicted, observed, assumed, nominal, expected, constant",
  "parameter, operating, running, component, part, item, unit, equipment",
  "event, basic, steady state, inherent, per failure, per repair",
  "per unit, per part, calendar"
)

# All phrases in one table, with the `kind` and the `meaning` of each. A phrase
# that is listed twice counts as the first.
lexicon <- local({
  rows <- function(kind, words) {
    meaning <- rep(c(names(words), "")[seq_along(words)], lengths(words))
    data.frame(phrase = unlist(words, use.names = FALSE), kind, meaning)
  }
  field <- function(name) lapply(quantities, `[[`, name)
  rbind(
    rows("named", field("named")), rows("alone", field("alone")),
    rows("timed", field("timed")), rows("time", time_words),
    rows("multiple", multiple_words), rows("share", share_words),
    rows("shorthand", shorthands), rows("per", list(per_words)),
    rows("usage", list(usage_words)), rows("median", list("median")),
    rows("word", list(c(qualifiers, unlist(field("with")))))
  )
})

dimensions <- vapply(quantities, `[[`, "", "dimension")

is_converted <- function(quantity) {
  dimensions[quantity] %in% c("share", "rate", "time", "number")
}

has_time_unit <- function(quantity) dimensions[quantity] %in% c("rate", "time")

quantity_title <- function(quantity) quantities[[quantity]]$title %||% "values"

# The lines of ?table_headings that list the words.
vocabulary_help <- function() {
  rows <- function(names, words) {
    paste0("* **", names, "**: ", vapply(words, toString, ""))
  }
  naming <- lapply(quantities, function(row) {
    beside <- if (length(row$with) > 0L) paste0("(", toString(row$with), ")")
    words <- c(row$named, paste0("*", c(row$alone, row$timed), "*"))
    paste(toString(setdiff(words, "**")), beside)
  })
  units <- c(
    time_words, multiple_words, share_words, shorthands,
    list(per = c(per_words, "/"), "no time" = usage_words)
  )
  c(
    "@section Vocabulary:",
    "Each quantity is listed with the words that name it. A word in italics",
    "names it only if the heading has no unknown word, and those in brackets",
    "change nothing beside it. \"Repair\", \"operating\" and \"running\" need",
    "a unit of time, and \"failures\" without one are a count. `chance`,",
    "`rate` and `time` do not say of what: the argument decides, and `rate` is",
    "by default a failure rate. An `unmodelled` column is never used, and a",
    "system that is repaired warns of it.", "",
    rows(names(naming), naming), "", "The words of units:", "",
    rows(names(units), units), "",
    paste0("These change nothing: ", toString(qualifiers), ".")
  )
}
