package org.serai.storage.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.journal.Audits;
import org.serai.storage.holdings.FixityFault;
import org.serai.storage.holdings.FixityFault.Code;
import org.serai.storage.holdings.Locations;
import org.serai.storage.holdings.StoredAip;
import org.serai.support.text.Json;

class ReplicaCheckTest {
  private static ReplicaCheck check(String location, int version, FixityFault... faults) {
    StoredAip.Holder holder =
        new StoredAip.Holder(
            location, Locations.folder(Path.of(location)), location.equals("default"));
    return new ReplicaCheck(holder, "/" + location, version, version == 2, List.of(faults));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      LOCATION_UNREACHABLE | UNREACHABLE | away: B
      BEHIND | BEHIND | behind: it still has version B
      AIP_MISSING | MISSING | missing: the whole AIP
      FILE_MISSING | DAMAGED | missing: data/a
      FILE_CHANGED | DAMAGED | changed: data/a (expected A, found B)
      FILE_EXTRA | DAMAGED | extra: data/a
      FILE_TWICE | DAMAGED | listed or stored twice: data/a
      FILE_MISSING_WITH_MANIFEST | DAMAGED | missing: data/a (from its manifest too)
      FILE_CHANGED_WITH_MANIFEST | DAMAGED | changed: data/a (it agrees with its manifest, but the journal gives A)
      MANIFEST_LINE_UNREADABLE | DAMAGED | unreadable: a line of data/a: B
      MANIFESTS_CHANGED | DAMAGED | changed: its manifests are not those that the journal has on record
      UNKNOWN_VERSION | DAMAGED | changed: it is no version that the journal has on record
      ARCHIVE_DIFFERS_FROM_JOURNAL | DAMAGED | changed: the archive itself (the journal gives A, found B)
      ARCHIVE_DIFFERS_FROM_POINTER_FILE | DAMAGED | changed: the archive itself (its pointer file gives A, found B)
      BAG_UNREADABLE | DAMAGED | cannot be read: B
      """)
  void eachFaultHasItsStateAndItsReleasedMessage(
      Code code, ReplicaCheck.State state, String message) {
    FixityFault fault = new FixityFault(code, "data/a", "A", "B");
    assertThat(check("second", 2, fault).state()).isEqualTo(state);
    assertThat(fault.message()).isEqualTo(message);
  }

  @Test
  void aMessageThatReadsLikeAnotherFaultChangesNoState() {
    FixityFault file = FixityFault.ofFile(Code.FILE_MISSING, "the whole AIP");
    assertThat(file.message()).isEqualTo(FixityFault.of(Code.AIP_MISSING).message());
    assertThat(check("second", 2, file).state()).isEqualTo(ReplicaCheck.State.DAMAGED);
  }

  @Test
  void anAuditIsWrittenAsReleased() {
    Examination found =
        new Examination(
            "a",
            Instant.EPOCH,
            3,
            List.of(check("default", 2), check("second", 1, FixityFault.of(Code.AIP_MISSING))),
            List.of());
    assertThat(Json.write(found.asAudit()))
        .isEqualTo(
            """
            {"aip":"a","time":"1970-01-01T00:00:00Z","files":3,\
            "faults":["replica second: version 1: missing: the whole AIP"],"copies":[\
            {"location":"default","address":"/default","version":2,"faults":[]},\
            {"location":"second","address":"/second","version":1,"faults":["missing: the whole AIP"]}]}""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 | {"faults":["extra: data/x"]}
      0 | {"faults":["replica b: extra: data/x"],"copies":[{"location":"default","version":1,"faults":[]},{"location":"b","version":1,"faults":["extra: data/x"]}]}
      0 | {"faults":["any words"],"copies":[{"location":"default","version":1,"faults":[]},{"location":"b","version":1,"faults":["any words"]}]}
      1 | {"faults":["version 1: extra: data/x"],"copies":[{"location":"default","version":2,"faults":[]},{"location":"default","version":1,"faults":["extra: data/x"]}]}
      """)
  void aStoredAuditTellsThePrimaryReplicasFaultsByTheirPlace(int faults, String stored) {
    assertThat(Json.read(stored, Audits.Audit.class).primaryFaults()).hasSize(faults);
  }
}
