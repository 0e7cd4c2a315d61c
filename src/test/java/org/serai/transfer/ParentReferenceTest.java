package org.serai.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParentReferenceTest {
  @ParameterizedTest
  @CsvSource({
    "https://aspace.example.org/resources/5#tree::archival_object_12, /repositories/7/archival_objects/12",
    "https://example.org/staff/resources/5/edit#tree::archival_object_12, /repositories/7/archival_objects/12",
    "https://example.org/resources/5#tree::resource_5, /repositories/7/resources/5",
    "https://example.org/repositories/2/archival_objects/12, /repositories/2/archival_objects/12",
    "example.org/public/repositories/2/archival_objects/12/?q=a, /repositories/2/archival_objects/12",
    "https://example.org/repositories/2/resources/5/collection_organization#tree::archival_object_9, /repositories/2/archival_objects/9",
    "repositories/2/archival_objects/12, /repositories/2/archival_objects/12",
    "/repositories/2/archival_objects/12, /repositories/2/archival_objects/12",
    "aspace_0123456789abcdef0123456789abcdef, 0123456789abcdef0123456789abcdef",
    "aspace_ref12_x3k, ref12_x3k",
    "aspace_notes, aspace_notes"
  })
  void whatPeoplePasteNamesTheRecord(String pasted, String plain) {
    assertThat(ParentReference.plain(pasted, "7")).isEqualTo(plain);
    assertThat(ParentReference.doubtAbout(pasted)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://example.org/ark:/99999/12",
        "/repositories/2/digital_objects/3",
        "Box 1, folder 2"
      })
  void anythingElseIsDoubted(String pasted) {
    assertThat(ParentReference.doubtAbout(pasted)).get().asString().contains(pasted);
  }
}
