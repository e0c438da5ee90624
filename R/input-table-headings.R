# What a heading says: the quantity in its column, and the unit.

# A heading in lower-case ASCII, with the signs that a unit may need.
heading_text <- function(headings) {
  text <- iconv(as_utf8(headings), "UTF-8", "UTF-8", sub = " ")
  text[is.na(text)] <- ""
  if (any(grepl("[^ -~]", text, useBytes = TRUE))) {
    raised <- intToUtf8(c(0x2070, 0xb9, 0xb2, 0xb3, 0x2074:0x2079, 0x207b))
    text <- gsub(paste0("([", raised, "]+)"), "^\\1", text, perl = TRUE)
    text <- chartr("\uff05\u2212", "%-", chartr(raised, "0123456789-", text))
    signs <- intToUtf8(c(0x3bb, 0x3bc, 0xb5, 0x3b2, 0x3b7, 0x2030), TRUE)
    words <- c("lambda", "mu", "mu", "beta", "eta", "permille")
    for (i in seq_along(signs)) {
      text <- gsub(signs[i], paste0(" ", words[i], " "), text, fixed = TRUE)
    }
    text <- chartr("\u0130\u0131", "Ii", text)
    text <- iconv(text, "UTF-8", "ASCII", sub = " ")
  }
  # read.csv() turns a byte-order mark into a prefix of its own.
  text <- sub("^X[.]U[.]FEFF[.]|^X[.]{2,3}(?=.)", "", text, perl = TRUE)
  lower_case(gsub("([a-z])([A-Z])", "\\1 \\2", text, perl = TRUE))
}

# Its words alone, such as "failure rate per h".
heading_words <- function(headings) {
  trimws(gsub("[^a-z0-9]+", " ", heading_text(headings), perl = TRUE))
}

# The names that read.csv() and readxl give to a column without a heading.
is_made_up_heading <- function(headings) {
  grepl("^(X([.][0-9]+)?|[.]{3}[0-9]+)$", headings, useBytes = TRUE)
}

hours_in <- c(
  second = 1 / 3600, minute = 1 / 60, hour = 1, day = 24, week = 168,
  month = 730, year = 8760
)
time_words <- c(
  second = "s|secs?|seconds?", minute = "mins?|minutes?",
  hour = "[km]?h|k?hrs?|hours?|fits?|fpmh", day = "d|days?",
  week = "wks?|weeks?", month = "mos?|months?", year = "y|yrs?|years?|annum"
)
any_time_word <- paste0("\\b(", paste(time_words, collapse = "|"), ")\\b")
unit_cell_pattern <- paste0(
  "^((per|in|1|10?e?[0-9 ]*|million|failures) )*", any_time_word, "( 1)?$"
)

# Each quantity, with its title and the words that name it. The first to match
# counts. The last two are vague: the argument must say what they are.
quantities <- list(
  cost = c("costs", "\\b(costs?|prices?)\\b"),
  count = c(
    "numbers of parts", "^(qty|quantity|count|number of (parts|units))$"
  ),
  error_factor = c("error factors", "^ef$|\\berror factors?\\b"),
  failures = c("numbers of failures", "^((number|no|n) (of )?)?failures$"),
  trials = c("numbers of trials", "^((number|no|n) (of )?)?(trials|demands)$"),
  exposure = c("exposures", "\\bexposure\\b|^(operating|running) (time|hours)"),
  mttr = c("mean repair times", paste0(
    "\\b(mttr|mdt)\\b|(repair|down) ?time|time to repair|^repair ",
    any_time_word
  )),
  mtbf = c(
    "mean lives",
    "\\b(mtbf|mttf)\\b|mean (life|time)|^mean$|time (to|between) failure"
  ),
  repair_rate = c("repair rates", "repair rate|^mu\\b|^repairs per\\b"),
  failure_rate = c("failure rates", paste0(
    "^rates?\\b|(fail\\w*|fault) ?rates?\\b|\\b(lambda|hazard|fits?|fpmh)\\b|",
    "^failures (per )?(\\w+ )*", any_time_word
  )),
  q = c("failure probabilities", paste0(
    "^q\\b|unreliab|unavailab|\\bpfd\\b|",
    "\\bfail(?!\\w* (date|mode|time|count|code|id))"
  )),
  p = c("reliabilities", paste0(
    "^[pr]$|\\breliab|\\bavailab|\\bsurviv|\\bsuccess|\\bwork(s|ing)?$|",
    "\\bwork(s|ing)? (prob|chance)"
  )),
  shape = c("shapes", "\\b(shape|beta)\\b"),
  scale = c("scales", "\\b(scale|eta)\\b|characteristic life"),
  location = c("locations", "\\blocation\\b"),
  weights = c("weights", "\\bweights?\\b"),
  reach = c("reaches", "\\b(reach|range)\\b"),
  chance = c("probabilities", "\\b(prob|probability|probabilities|chance)\\b"),
  time = c("times", paste0("\\b(life|lifetime)\\b|^", any_time_word, "$"))
)

quantity_title <- function(quantity) quantities[[quantity]][1L]

heading_quantities <- function(headings) {
  words <- heading_words(headings)
  found <- rep(NA_character_, length(words))
  for (quantity in rev(names(quantities))) {
    found[grepl(quantities[[quantity]][2L], words, perl = TRUE)] <- quantity
  }
  found
}

# How strongly a heading says that its column holds the components' names.
name_heading_rank <- function(headings) {
  words <- heading_words(headings)
  named <- "\\b(id|name|component|position|part|item|tag|label|event|node|no)"
  named <- paste0(named, "\\b")
  about <- "\\b(description|notes?|comments?|remarks?|type|kind|class)\\b"
  ifelse(grepl(about, words), -1, grepl(named, words) + (words == "component"))
}

is_type_heading <- function(headings) {
  grepl("^((part|component|equipment) )?(type|kind)$", heading_words(headings))
}

is_known_heading <- function(headings) {
  others <- "^(gate|inputs?|k|from|to|source|target|row|col|column)( ?[0-9]+)?$"
  !is.na(heading_quantities(headings)) | name_heading_rank(headings) != 0 |
    grepl(others, heading_words(headings))
}

rate_quantities <- c("failure_rate", "repair_rate")
time_quantities <- c("mtbf", "mttr", "scale", "location", "exposure")

# The `factor` that gives a column's plain values, and the `time_unit` that they
# then have, or NA.
heading_unit <- function(heading, quantity) {
  text <- heading_text(heading)
  # "At 1,000 h" and "95% confidence" are conditions, not units.
  text <- gsub(
    "\\b(at|after|within)\\W+[0-9][0-9,.e^ ]*\\w*|[0-9] ?%", " ", text
  )
  words <- heading_words(gsub("([0-9])([a-df-z])", "\\1 \\2", text))
  has <- function(pattern) grepl(paste0("\\b(", pattern, ")\\b"), words)
  share <- c(1e-2, 1e-3, 1e-6)[c(
    grepl("%", text, fixed = TRUE) || has("per ?cent(age)?|pct"),
    has("per ?mille"), has("ppm")
  )]
  if (!quantity %in% c(rate_quantities, time_quantities)) {
    power <- quantity %in% c("p", "q") && grepl("(10\\^\\(?|1e)-[0-9]", text)
    return(list(factor = prod(share, if (power) 1 / unit_multiple(text))))
  }
  # A large multiple makes a time longer and a rate smaller, however it is
  # written: "per 10^6 h", "10^-6 / h" and "rate x 10^6" say the same.
  multiple <- unit_multiple(text) * prod(c(1e9, 1e6, 1e3)[c(
    has("billions?|fits?"), has("millions?|fpmh|mh"), has("thousands?|kh|khrs?")
  )])
  is_rate <- quantity %in% rate_quantities
  list(
    factor = if (is_rate) prod(share) / multiple else multiple,
    time_unit = names(time_words)[vapply(time_words, has, NA)][1L]
  )
}

# A power of ten such as 10^6 or 1e-6, or the number in "per 1,000 h".
unit_multiple <- function(text) {
  first <- function(pattern) {
    regmatches(text, regexec(pattern, text, perl = TRUE))[[1L]][2L]
  }
  base <- "(?<![0-9])10 ?(?:\\^|\\*\\*|[-.])[(.-]*|10?e[-+.]?"
  power <- first(paste0("(?:", base, ")([0-9]{1,2})(?![0-9])"))
  if (!is.na(power)) {
    return(10^as.numeric(power))
  }
  count <- first(paste0(
    "(?<![a-z0-9])([0-9]+(?:[,. ][0-9]{3})*)[ ._]*(?=(?:",
    paste(time_words, collapse = "|"), "|cycles|km|demands)(?![a-z]))"
  ))
  if (is.na(count)) 1 else as.numeric(gsub("[^0-9]", "", count))
}

# read.csv() turns "(%)" into dots.
has_lost_unit <- function(heading) {
  grepl(
    "[.]{2}$|[.]{4}|^X[.]{2}[A-Za-z]|^[A-Za-z]+([.][A-Za-z]+)*[.]$", heading,
    useBytes = TRUE
  ) && !grepl("(prob|rel|fail|avail)[.]$", heading_text(heading))
}
