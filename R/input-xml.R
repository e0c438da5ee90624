# Reads XML files safely, into a flat table of their elements.

# For each element, in the order of the files: its `tag`, its `parent` (0 for a
# root), and its `text`: all of a label's, and any other's own, or NA. Each
# attribute has a `name` with its prefix, a `value` and an `owner`.
read_xml_elements <- function(files) {
  need_package("xml2")
  if (!is.character(files) || length(files) == 0L || !all(validEnc(files))) {
    abort_input("`files` must be paths of files, not ", describe(files), ".")
  }
  allowance <- list2env(
    list(bytes = conseck_option("max_bytes"), includes = 0L)
  )
  files <- unique(normalizePath(vapply(files, check_file, ""), "/"))
  documents <- lapply(
    files, \(file) whole_document(file, dirname(file), allowance)
  )
  nodes <- lapply(documents, xml2::xml_find_all, "//*")
  each <- function(f) unlist(Map(f, nodes, documents), FALSE, FALSE)
  attributes <- each(
    \(own, document) xml2::xml_attrs(own, prefixes_of(document))
  )
  values <- unlist(attributes)
  tag <- each(function(own, document) xml2::xml_name(own))
  text <- each(own_texts)
  text[tag == "label"] <- each(function(own, document) {
    xml2::xml_text(xml2::xml_find_all(document, "//*[local-name() = 'label']"))
  })
  list(
    tag = tag,
    parent = preorder_parents(each(\(own, document) xml2::xml_length(own))),
    text = text, attributes = list(
      name = as.character(names(values)),
      value = trim_spaces(as.character(values)),
      owner = rep(seq_along(attributes), lengths(attributes))
    )
  )
}

# The first text that stands directly in each of the `nodes`, or NA.
own_texts <- function(nodes, document) {
  worded <- "text()[normalize-space()]"
  if (length(xml2::xml_find_first(document, paste0("//", worded))) == 0L) {
    return(rep(NA_character_, length(nodes)))
  }
  text <- rep(NA_character_, length(nodes))
  has <- xml2::xml_find_lgl(nodes, paste0("boolean(", worded, ")"), character())
  text[has] <- xml2::xml_text(
    xml2::xml_find_first(nodes[has], worded, character())
  )
  text
}

prefixes_of <- function(document) {
  c(xml2::xml_ns(document), xml = "http://www.w3.org/XML/1998/namespace")
}

most_include_depth <- 8L
most_includes <- 1000L

# The document of `file`, with the files that it includes in their places.
whole_document <- function(file, folder, allowance, depth = 0L) {
  allowance$bytes <- allowance$bytes - file.size(file)
  if (allowance$bytes < 0) {
    abort_limit(
      "The files are too large", "max_bytes", "Read one tree of them."
    )
  }
  document <- parse_xml(file)
  for (node in xml2::xml_find_all(
    document, "/*//*[local-name() = 'include']"
  )) {
    allowance$includes <- allowance$includes + 1L
    if (depth == most_include_depth || allowance$includes > most_includes) {
      abort(
        "conseck_limit_error", "Includes are nested more than ",
        most_include_depth,
        " deep, or are more than ", most_includes,
        ". Does a file include itself?"
      )
    }
    path <- included_path(node, dirname(file), folder)
    parts <- list(
      xml2::xml_root(whole_document(path, folder, allowance, depth + 1L))
    )
    if (!is.na(xml2::xml_attr(node, "xpointer"))) {
      parts <- xml2::xml_children(parts[[1L]])
    }
    for (part in parts) xml2::xml_add_sibling(node, part, .where = "before")
    xml2::xml_remove(node)
  }
  document
}

# Only a file in the model's own `folder`, or below it, may be included. The
# test is on the real path, so that no link leads out.
included_path <- function(node, here, folder) {
  settings <- xml2::xml_attrs(node)
  href <- c(settings[names(settings) %in% c("href", "file")], "")[[1L]]
  refuse <- function(why) abort_input("The include ", format_value(href), why)
  name <- included_name(href, here)
  if (grepl("^([[:alnum:]+.-]+:|[/\\\\~])", name)) {
    refuse(" is a URL or an absolute path, which is never followed.")
  }
  if (!settings["parse"] %in% c(NA, "xml") ||
    !grepl(
      "^(NA|xpointer[(]/[[:alnum:]*-]+/[*][)])$", paste(settings["xpointer"])
    )) {
    refuse(" must take a whole XML file, or all the children of its root.")
  }
  path <- file.path(here, name)
  is_file <- file.exists(path) && !dir.exists(path)
  if (is_file) path <- normalizePath(path, "/")
  if (!is_file || !startsWith(path, sub("/*$", "/", folder))) {
    refuse(" is not a file in the model's own folder or below it.")
  }
  path
}

# An `href` is a URL, in which "%20" is a space. A file that has such a name as
# it stands is still found.
included_name <- function(href, here) {
  is_escaped <- grepl("%[[:xdigit:]]{2}", href) &&
    !grepl("%(00|(?![[:xdigit:]]{2}))", href, perl = TRUE)
  if (!is_escaped) {
    return(href)
  }
  name <- as_utf8(utils::URLdecode(href))
  is_found <- validUTF8(name) && file.exists(file.path(here, name))
  if (is_found) name else href
}

# The parser gets bytes, not a path, so that it can open nothing. A document
# type is refused, since its entities could name other files or swell without
# limit. It can only follow comments and processing instructions.
parse_xml <- function(file) {
  name <- format_value(basename(file))
  bytes <- readBin(file, raw(), file.size(file))
  doctype <- paste0(
    "(?s)^(?>[^<]++|<[?].*?[?]>|<!--.*?-->)*+<!DOCTYPE[^>]*(\\[|SYSTEM|PUBLIC)"
  )
  text <- rawToChar(bytes[bytes != 0])
  if (grepl("<!DOCTYPE", text, fixed = TRUE, useBytes = TRUE) && tryCatch(
    grepl(doctype, text, perl = TRUE, useBytes = TRUE),
    warning = function(w) TRUE
  )) {
    abort_input(name, " has a DOCTYPE with definitions, which are not read.")
  }
  remarks <- character()
  document <- tryCatch(withCallingHandlers(
    xml2::read_xml(bytes, options = c("NONET", "NOBLANKS")),
    warning = function(w) {
      remarks <<- c(remarks, conditionMessage(w))
      invokeRestart("muffleWarning")
    }
  ), error = conditionMessage)
  if (is.character(document)) {
    if (grepl("depth", document, useBytes = TRUE)) {
      abort("conseck_limit_error", name, " is nested more than 256 deep.")
    }
    abort_input(name, " is not well-formed XML: ", document)
  }
  # XML 1.1 differs from 1.0 in nothing that a model uses.
  for (remark in utils::head(
    grep("version", remarks, invert = TRUE, value = TRUE), 1L
  )) {
    warn(name, " was read, but the XML parser remarks: ", remark)
  }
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
