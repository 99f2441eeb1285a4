# The time of each contact: NULL, or a list of the `numbers` and whether they `are_dates`, which are
# then in seconds.
as_times <- function(graph, listing, time, date_order) {
  date_order <- check_word(date_order, "date_order", c("dmy", "mdy", "ymd"), null = TRUE)
  if (is.null(time)) {
    if (!is.null(date_order)) refuse("date_order", "is that of `time`; give the times too")
    return(NULL)
  }
  time <- by_edge(listing, time, "time")
  check_figure_count(listing, length(time), "time")
  if (inherits(time, "Date")) return(list(numbers = as.numeric(time) * 86400, are_dates = TRUE))
  if (inherits(time, "POSIXt")) return(list(numbers = as.numeric(time), are_dates = TRUE))
  if (inherits(time, "difftime")) {
    return(list(numbers = as.numeric(time, units = "secs"), are_dates = TRUE))
  }
  if (is.numeric(time)) return(list(numbers = as.numeric(time), are_dates = FALSE))
  texts <- as_texts(time)
  distinct <- unique(texts)
  read <- core_read_times(distinct, c(date_order, "")[1])
  if (read$fault > 0) {
    text <- distinct[read$fault]
    refuse("time", "must be all numbers, or all dates such as 2024-03-01 09:05, but ",
           edge_label(c(list(graph = graph), listing), match(text, texts)), " has ", shown(text))
  }
  list(numbers = read$numbers[match(texts, distinct)], are_dates = read$are_dates)
}
