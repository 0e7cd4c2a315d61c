package org.serai.service;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.serai.finding.BadRequest;
import org.serai.intake.MetadataPause;
import org.serai.job.TransferWork;
import org.serai.rights.RightsCsv;
import org.serai.rights.RightsDate;
import org.serai.transfer.Description;

/**
 * Checks a statement or a description that a person gives by column, and names the field at fault.
 */
final class TypedRows {
  private TypedRows() {}

  static void checkStatement(TransferWork job, Map<String, String> row) {
    BadRequest.at("file", () -> MetadataPause.requirePath(job, row.getOrDefault("file", "")));
    if (row.getOrDefault("basis", "").isBlank()) {
      throw new BadRequest("basis", "a statement needs a basis");
    }
    Function<String, RightsDate> date =
        column ->
            RightsDate.typed(row.getOrDefault(column, ""), job.settings().rights().dateOrder());
    for (String column : RightsCsv.DATES) {
      if (date.apply(column).isUnreadable()) {
        throw new BadRequest(
            column,
            "the "
                + column.replace('_', ' ')
                + " \""
                + row.get(column)
                + "\" is no date; write it as 2031-12-31, or write open for no end");
      }
    }
    for (String term : List.of("", "grant_")) {
      if (date.apply(term + "end_date").endsBefore(date.apply(term + "start_date"))) {
        throw new BadRequest(
            term + "end_date",
            "the " + term.replace('_', ' ') + "end date lies before the start date");
      }
    }
  }

  /** A date of Dublin Core may be any words, such as "about 1920", but no day that never was. */
  static void checkDescription(TransferWork job, String path, List<Description.Field> fields) {
    BadRequest.at("filename", () -> MetadataPause.requirePath(job, path));
    for (Description.Field field : fields) {
      if (field.header().equalsIgnoreCase("dc.date")
          && field.value().strip().matches("\\d{4}-\\d\\d?-\\d\\d?|\\d\\d?[./]\\d\\d?[./]\\d{4}")
          && RightsDate.of(field.value()).isUnreadable()) {
        throw new BadRequest(field.header(), "there is no such day as " + field.value().strip());
      }
    }
  }
}
