# These check an argument's type. The core checks its range.

refuse <- function(argument, ...) {
  stop("`", argument, "` ", ..., call. = FALSE)
}

shown <- function(value) {
  if (is.atomic(value) && length(value) == 1) {
    return(if (is.character(value)) encodeString(value, quote = "\"") else format(value))
  }
  paste0("a ", class(value)[1], " of length ", length(value))
}

check_number <- function(value, argument, null = FALSE) {
  if (null && is.null(value)) return(NULL)
  if (!is.numeric(value) || length(value) != 1 || is.na(value)) {
    refuse(argument, "must be a number, not ", shown(value))
  }
  as.numeric(value)
}

# Anything above `most` acts as `most` does, so it is cut to what C++ can hold.
check_whole <- function(value, argument, null = FALSE, most = .Machine$integer.max) {
  if (null && is.null(value)) return(NULL)
  if (!is.numeric(value) || length(value) != 1 || !isTRUE(value >= 0 && value == round(value))) {
    refuse(argument, "must be a whole number, 0 or more, not ", shown(value))
  }
  min(as.numeric(value), most)
}

check_lambda_radius <- function(radius) {
  if (identical(radius, Inf)) Inf else check_whole(radius, "radius")
}

check_word <- function(value, argument, choices = NULL, null = FALSE) {
  if (null && is.null(value)) return(NULL)
  if (!is.character(value) || length(value) != 1 || is.na(value)) {
    refuse(argument, "must be one string, not ", shown(value))
  }
  word <- chartr("ABCDEFGHIJKLMNOPQRSTUVWXYZ-", "abcdefghijklmnopqrstuvwxyz_", value)
  if (!is.null(choices) && !word %in% choices) {
    refuse(argument, "must be one of ", toString(choices), ", not ", shown(value))
  }
  word
}

# The arguments in one of the core's tables of options, but the seed, as it takes them.
checked_options <- function(given, table) {
  kinds <- core_rules()[[table]]
  sapply(setdiff(names(kinds), "seed"), simplify = FALSE, function(name) {
    value <- given[[name]]
    if (name %in% c("max_component", "period") && is_one_string(value)) return(encodeString(value))
    check <- switch(kinds[[name]], word = check_word, whole = check_whole, number = check_number)
    check(value, name, null = TRUE)
  })
}

check_flag <- function(value, argument) {
  if (!isTRUE(value) && !isFALSE(value)) {
    refuse(argument, "must be TRUE or FALSE, not ", shown(value))
  }
  value
}

# Only the random methods draw from R's generator, so the others leave its state alone.
resolve_seed <- function(seed, is_random = TRUE) {
  if (is.null(seed)) return(if (is_random) sample.int(.Machine$integer.max, 1) else 0)
  seed <- check_whole(seed, "seed", most = Inf)
  if (seed > 2^53) refuse("seed", "must be at most 2^53, not ", shown(seed))
  seed
}
