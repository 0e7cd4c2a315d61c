package org.serai.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.serai.appraisal.Survey;
import org.serai.appraisal.SurveySheet;
import org.serai.home.Scratch;
import org.serai.support.disk.Trees;
import org.serai.support.text.Values;

/**
 * The surveys of waiting transfers. The last few are kept until their transfer changes, since a
 * page asks for one again and again.
 */
public final class Surveys {
  private static final int KEPT = 8;

  private final Appraisals appraisals;
  private final Surveyor surveyor;
  private final Scratch scratch;
  private final Map<Key, Kept> kept = new LinkedHashMap<>(KEPT, 1, true);

  private record Key(UUID transfer, Instant updated, boolean personalData) {}

  private record Kept(Survey survey, Path folder) {}

  public Surveys(Appraisals appraisals, Surveyor surveyor, Scratch scratch) {
    this.appraisals = appraisals;
    this.surveyor = surveyor;
    this.scratch = scratch;
  }

  /**
   * The survey as the transfer now stands.
   *
   * @param personalData it is searched now, if its configuration has not had it searched
   */
  public synchronized Survey of(UUID transfer, boolean personalData) throws IOException {
    Key key =
        new Key(transfer, appraisals.requireWaiting(transfer).progress().updated(), personalData);
    if (!kept.containsKey(key)) {
      for (Key old : List.copyOf(kept.keySet())) {
        if (kept.size() >= KEPT) {
          Trees.delete(requireNonNull(kept.remove(old)).folder());
        }
      }
      Path folder = scratch.newFolder();
      kept.put(
          key,
          new Kept(
              surveyor.ofWaiting(appraisals.jobs().load(transfer), personalData, folder), folder));
    }
    return requireNonNull(kept.get(key)).survey();
  }

  /**
   * A survey as a sheet to fill in.
   *
   * @param type csv or xlsx
   */
  public Downloads.Download sheet(Survey survey, String type) {
    boolean isCsv = Values.oneOf(type, List.of("csv", "xlsx")).equals("csv");
    return new Downloads.Download(
        survey.name() + "-appraisal." + (isCsv ? "csv" : "xlsx"),
        Downloads.BYTES,
        false,
        out -> {
          if (isCsv) {
            SurveySheet.writeCsv(survey, out);
          } else {
            SurveySheet.writeXlsx(survey, out);
          }
        });
  }
}
