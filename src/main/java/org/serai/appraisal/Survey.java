package org.serai.appraisal;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Locale;
import java.util.stream.StreamSupport;
import org.serai.finding.Finding;
import org.serai.support.disk.TrueNames;
import org.serai.support.text.Values;

/**
 * What a transfer holds. Its lists are read from temporary files.
 *
 * @param aipBytes an estimate of the room that its AIP will need
 */
public record Survey(
    String name,
    @JsonUnwrapped Totals totals,
    boolean searchedForPersonalData,
    long aipBytes,
    Iterable<Finding> findings,
    Iterable<SurveyedFile> files) {

  /** Empty text matches every file. */
  public record Filter(String words, String folder, String format, String year, String flag) {
    public boolean matches(SurveyedFile file) {
      return (folder.isEmpty() || file.file().startsWith(folder + "/"))
          && (format.isEmpty()
              || Totals.formatOf(file).equals(format)
              || file.puid().equals(format))
          && (year.isEmpty() || file.year().equals(year))
          && (flag.isEmpty() || file.flags().contains(Values.constant(flag, Flag.class)))
          && (words.isBlank()
              || TrueNames.nfc(file.file())
                  .toLowerCase(Locale.ROOT)
                  .contains(TrueNames.nfc(words.strip()).toLowerCase(Locale.ROOT)));
    }

    public boolean isEmpty() {
      return (words + folder + format + year + flag).isBlank();
    }
  }

  /** The same with some of its files. The estimate stays that of the whole. */
  public Survey only(Filter filter) {
    Iterable<SurveyedFile> some =
        () -> StreamSupport.stream(files.spliterator(), false).filter(filter::matches).iterator();
    return filter.isEmpty()
        ? this
        : new Survey(name, Totals.of(some), searchedForPersonalData, aipBytes, findings, some);
  }
}
