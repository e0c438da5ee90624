# Parses a heading into a quantity, the words of a unit, and what is left over.

accented_letters <- intToUtf8(c(
  0xe0, 0xe2, 0xe4, 0xe7, 0xe8, 0xe9, 0xea, 0xee, 0xef, 0xf4, 0xf6, 0xfb, 0xfc,
  0x11f, 0x15f, 0x131, 0xc0, 0xc4, 0xc7, 0xc8, 0xc9, 0xd6, 0xdc, 0x11e, 0x15e,
  0x130
))
plain_letters <- "aaaceeeiioouugsiAACEEOUGSI"

superscripts <- intToUtf8(c(0x2070, 0xb9, 0xb2, 0xb3, 0x2074:0x2079, 0x207b))

sign_names <- list(
  lambda = c(0x3bb, 0x39b), mu = c(0x3bc, 0xb5), beta = 0x3b2, eta = 0x3b7,
  gamma = 0x3b3, alpha = 0x3b1, permille = 0x2030, x = 0xd7
)

# A heading in lower case, without accents, and with signs spelt out.
heading_text <- function(headings) {
  text <- iconv(as_utf8(headings), "UTF-8", "UTF-8", sub = " ")
  text[is.na(text)] <- ""
  if (any(grepl("[^ -~]", text, useBytes = TRUE))) {
    text <- gsub(paste0("([", superscripts, "]+)"), "^\\1", text, perl = TRUE)
    text <- chartr(superscripts, "0123456789-", text)
    text <- chartr("\uff05\u2212\u2013", "%--", text)
    for (name in names(sign_names)) {
      signs <- paste0("[", intToUtf8(sign_names[[name]]), "]")
      text <- gsub(signs, paste0(" ", name, " "), text, perl = TRUE)
    }
    text <- chartr(accented_letters, plain_letters, text)
    text <- gsub("[\\p{M}\u00b0\u00ba]", "", text, perl = TRUE)
    text <- gsub(space_pattern, " ", text, perl = TRUE)
  }
  # read.csv() turns a byte-order mark into a prefix of its own.
  text <- sub("^X[.]U[.]FEFF[.]|^[Xi][.]{2,3}(?=.)", "", text, perl = TRUE)
  # Capitals part the words of "MtbfYears", and of "Mh" for a million hours.
  joints <- "(?<=[a-z])(?=[A-Z])|(?<=\\bM)(?=h\\b)"
  lower_case(gsub(joints, " ", text, perl = TRUE))
}

# Its words alone, such as "failure rate per h".
heading_words <- function(headings) {
  trimws(gsub("[^\\p{L}0-9]+", " ", heading_text(headings), perl = TRUE))
}

# The names that read.csv() and readxl give to a column without a heading.
is_made_up_heading <- function(headings) {
  grepl("^(X([.][0-9]+)?|[.]{3}[0-9]+)$", headings, useBytes = TRUE)
}

# "At 1,000 h", "40 C" and "95% confidence" say when a value holds.
condition_pattern <- paste(
  sep = "|",
  "[0-9]+[ .]?%[ .]?(confidence( level)?|conf|cl|level)\\b",
  paste0(
    "(\\b(at|after|within|bei)\\b|@)[ .]*(t ?= ?)?",
    "[0-9]+([,. ^e][0-9]+)*[ .]?(deg ?)?[a-z]*"
  ),
  "\\b[0-9]+ ?(deg ?)?c\\b"
)

# The pieces of a heading. Dots stand for whatever read.csv() has replaced.
token_patterns <- c(
  power = paste0(
    "(?:(?:1[.]0+|10?)?e[-+.]?|10 ?(?:\\^|\\*\\*)[( ]*[-+]?|10-|10[.]{1,3})",
    "[0-9]{1,2}(?![0-9])"
  ),
  inverse = "\\^?[(]?-1(?![0-9e])",
  percentile = "[0-9]+ ?%",
  number = "[0-9]+(?:[,. ][0-9]{3}(?![0-9]))*",
  pause = "[][(){},;:]|[.]{2,}| - ",
  word = "\\p{L}+|[%/<>]"
)

heading_tokens <- function(text) {
  text <- gsub(condition_pattern, " ", chartr("_", " ", text), perl = TRUE)
  any_token <- paste0("(", token_patterns, ")", collapse = "|")
  found <- gregexpr(any_token, text, perl = TRUE)[[1L]]
  if (found[1L] < 0L) {
    return(list(text = character(), kind = character()))
  }
  tokens <- substring(text, found, found + attr(found, "match.length") - 1L)
  group <- max.col(attr(found, "capture.length") > 0L, "first")
  list(
    text = replace(tokens, tokens == "/", "per"),
    kind = names(token_patterns)[group]
  )
}

longest_phrase <- 4L

# The tokens as items, each with a `text`, a `kind` and a `meaning`. The longest
# phrase of the vocabulary is taken first.
heading_items <- function(text) {
  tokens <- heading_tokens(text)
  items <- list(text = character(), kind = character(), meaning = character())
  i <- 1L
  while (i <= length(tokens$text)) {
    ahead <- utils::head(tokens$text[i:length(tokens$text)], longest_phrase)
    rows <- match(Reduce(paste, ahead, accumulate = TRUE), lexicon$phrase)
    size <- max(1L, which(!is.na(rows)))
    row <- rows[size]
    item <- if (is.na(row)) {
      list(ahead[1L], tokens$kind[i], "")
    } else if (lexicon$kind[row] == "shorthand") {
      heading_items(lexicon$meaning[row])
    } else {
      list(lexicon$phrase[row], lexicon$kind[row], lexicon$meaning[row])
    }
    items <- Map(c, items, item)
    i <- i + size
  }
  items
}

# What a number or a sign means depends on its neighbours. One that is part of
# no unit becomes a word, which will be left over.
with_numbers_read <- function(items) {
  kind <- items$kind
  before <- function(x) c("", x)[seq_along(x)]
  after <- function(x) c(x, "")[-1L]
  counts_demands <- items$meaning == "trials" &
    before(kind) %in% c("per", "number", "power", "multiple")
  kind[counts_demands] <- "usage"
  is_one <- items$text == "1" | kind == "inverse"
  kind[is_one] <- ifelse(
    before(kind) == "time", "inverse",
    ifelse(after(kind) %in% c("per", "time", "multiple"), "one", "word")
  )[is_one]
  is_unit <- kind %in% c("time", "usage") | items$meaning == "exposure"
  is_factor <- grepl("^1[0,. ]+$", items$text) &
    before(items$text) %in% c("x", per_words)
  counts <- kind == "number" & (c(is_unit, FALSE)[-1L] | is_factor)
  # Accountants write thousands as '000.
  digits <- gsub("[^0-9]", "", items$text[counts])
  items$meaning[counts] <- sub("^000$", "1000", digits)
  powers <- kind == "power"
  items$meaning[powers] <- sub(".*[^0-9]", "1e", items$text[powers])
  kind[counts] <- "count"
  items$kind <- replace(kind, kind %in% c("number", "percentile"), "word")
  items
}

naming_kinds <- c("named", "alone", "timed")

# What a phrase names may depend on the unit. "Failures" are a rate with a time,
# a probability with demands, and otherwise a count.
with_quantities_read <- function(items) {
  is_timed <- any(items$kind == "time" | items$text == "time")
  per_demand <- any(items$kind == "usage" & startsWith(items$text, "demand"))
  failures <- items$text == "failures"
  is_rate <- is_timed || any(items$kind == "usage")
  items$meaning[failures] <- if (per_demand) "q" else
    if (is_rate) "failure_rate" else "failures"
  items$kind[failures] <- if (is_rate) "named" else "alone"
  items$kind[items$kind == "timed"] <- if (is_timed) "alone" else "word"
  items
}

# The words that `quantity` does not account for.
left_over <- function(items, quantity) {
  own <- items$meaning %in% quantity & items$kind %in% naming_kinds
  if (!is.na(quantity) && !is_converted(quantity)) {
    is_named <- any(own & items$kind == "named")
    # Inputs are numbered or lettered.
    if (quantity == "input") own <- own | grepl("^([0-9]+|.)$", items$text)
    if (is_named) own[] <- TRUE
  }
  row <- if (!is.na(quantity)) quantities[[quantity]]
  is_vague <- items$meaning %in% vague_quantities[row$dimension]
  is_word <- items$kind %in% c(naming_kinds, "word")
  items$text[
    is_word & !own & !is_vague & !items$text %in% c(qualifiers, row$with)
  ]
}

# The `quantity` of a heading, or NA, and its `unknown` words. It `is_guess` if
# it only resembles that quantity: by a weak word, or beside a rival.
heading_quantity <- function(items) {
  naming <- items$kind %in% naming_kinds
  found <- intersect(names(quantities), items$meaning[naming])
  strong <- intersect(found, items$meaning[items$kind == "named"])
  strong <- strong[is_converted(strong)]
  if (length(strong) > 0L) found <- found[is_converted(found) | found == "cost"]
  # "Mean" and "operating" name a quantity only where nothing else does.
  telling <- items$meaning[naming & !items$text %in% qualifiers]
  for (quantity in found[order(!found %in% telling | found == "time")]) {
    if (length(left_over(items, quantity)) == 0L) {
      return(list(quantity = quantity, unknown = character(), is_guess = FALSE))
    }
  }
  # A letter or two, such as "p", is too little to go by.
  weak <- intersect(found, intersect(
    telling, items$meaning[naming & nchar(items$text) > 2L]
  ))
  specific <- setdiff(strong, vague_quantities)
  quantity <- c(specific, weak[is_converted(weak)], NA_character_)[1L]
  list(
    quantity = quantity, unknown = left_over(items, quantity),
    is_guess = length(specific) != 1L && !quantity %in% strong ||
      length(specific) > 1L
  )
}

# All that one heading says:
#   quantity, unknown, is_guess   see heading_quantity()
#   items      see heading_items()
#   mentions   every quantity that one of its phrases names
#   is_vague   whether it leaves open of what it is the rate, time or chance
#   is_name    whether it is a name in R, which has no room for "/" or brackets
#   has_slash  whether its "per" is written "/"
parse_heading <- function(text) {
  items <- with_quantities_read(with_numbers_read(heading_items(text)))
  heading <- heading_quantity(items)
  if (is.na(heading$quantity) && length(heading$unknown) == 0L &&
    "time" %in% items$kind) {
    is_rate <- any(c("per", "inverse") %in% items$kind)
    heading$quantity <- if (is_rate) "rate" else "time"
    heading$is_guess <- FALSE
  }
  heading$is_vague <- heading$quantity %in% vague_quantities
  if (heading$quantity %in% "rate") heading$quantity <- "failure_rate"
  c(heading, list(
    items = items, mentions = items$meaning[items$kind %in% naming_kinds],
    is_name = grepl("^[\\p{L}0-9._]*$", trimws(text), perl = TRUE),
    has_slash = grepl("/", text, fixed = TRUE)
  ))
}

most_remembered_headings <- 500L

# parse_heading() for each heading. A table is asked about its headings many
# times, so the latest are remembered.
read_headings <- function(headings) {
  known <- session$headings
  new <- unique(headings[!headings %in% names(known)])
  if (length(new) > 0L) {
    parsed <- lapply(substr(heading_text(new), 1L, 300L), parse_heading)
    known <- c(stats::setNames(parsed, new), known)
    session$headings <- utils::head(known, most_remembered_headings)
  }
  unname(known[match(headings, names(known))])
}

read_heading <- function(heading) read_headings(heading)[[1L]]

heading_quantities <- function(headings) {
  vapply(read_headings(as.character(headings)), `[[`, "", "quantity")
}

mentions <- function(headings, quantity) {
  vapply(read_headings(headings), \(own) any(own$mentions %in% quantity), NA)
}

is_known_heading <- function(headings) {
  !is.na(heading_quantities(headings)) | name_heading_rank(headings) != 0
}

# How strongly a heading says that its column holds the components' names: 2 for
# "component" itself, and less than 0 for notes and types.
name_heading_rank <- function(headings) {
  vapply(read_headings(headings), function(heading) {
    items <- heading$items
    naming <- items$kind[items$meaning == "component"]
    if (any(heading$mentions %in% c("note", "type"))) {
      -1
    } else if ("named" %in% naming) {
      1 + identical(items$text, "component")
    } else {
      0.5 * heading$quantity %in% "component"
    }
  }, 0)
}
