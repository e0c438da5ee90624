# Reads XML files safely, into a flat table of their elements.

# For each element, in the order of the files: its `tag`, its `parent` (0 for a
# root) and its `children`. `attribute(name, at)` gives an attribute, or NA.
read_xml_elements <- function(files) {
  need_package("xml2")
  files <- check_local_files(files)
  nodes <- lapply(files, \(file) xml2::xml_find_all(parse_xml(file), "//*"))
  each <- function(f) unlist(lapply(nodes, f), FALSE, FALSE)
  attributes <- each(xml2::xml_attrs)
  values <- unlist(attributes)
  owner <- rep(seq_along(attributes), lengths(attributes))
  parent <- preorder_parents(each(xml2::xml_length))
  list(
    tag = each(xml2::xml_name), parent = parent,
    children = unname(
      split(seq_along(parent), factor(parent, seq_along(parent)))
    ),
    attribute = function(name, at) {
      own <- which(names(values) == name)
      trim_spaces(as.character(values[own][match(at, owner[own])]))
    }
  )
}

check_local_files <- function(files) {
  if (!is.character(files) || length(files) == 0L || !all(validEnc(files))) {
    abort_input("`files` must be paths of files, not ", describe(files), ".")
  }
  files <- unique(normalizePath(vapply(files, check_file, "")))
  if (sum(file.size(files)) > conseck_option("max_bytes")) {
    abort_limit(
      "The files are too large", "max_bytes", "Read one tree of them."
    )
  }
  files
}

# The parser gets bytes, not a path, so that it can open nothing. A document
# type is refused, since its entities could name other files or swell without
# limit.
parse_xml <- function(file) {
  name <- format_value(basename(file))
  bytes <- readBin(file, raw(), file.size(file))
  if (length(grepRaw("<!DOCTYPE[^>]*(\\[|SYSTEM|PUBLIC)", bytes[bytes != 0]))) {
    abort_input(name, " has a DOCTYPE with definitions, which are not read.")
  }
  complain <- function(e) {
    why <- conditionMessage(e)
    if (grepl("depth", why, useBytes = TRUE)) {
      abort("conseck_limit_error", name, " is nested more than 256 deep.")
    }
    abort_input(name, " is not well-formed XML: ", why)
  }
  document <- tryCatch(
    xml2::read_xml(bytes, options = c("NONET", "NOBLANKS")),
    error = identity, warning = identity
  )
  if (inherits(document, "condition")) complain(document)
  document
}

# Each element's parent, from the numbers of children in document order.
preorder_parents <- function(counts) {
  parent <- open <- integer(length(counts))
  depth <- 0L
  for (i in seq_along(counts)) {
    while (depth > 0L && counts[open[depth]] == 0L) depth <- depth - 1L
    if (depth > 0L) {
      parent[i] <- open[depth]
      counts[parent[i]] <- counts[parent[i]] - 1L
    }
    depth <- depth + 1L
    open[depth] <- i
  }
  parent
}
