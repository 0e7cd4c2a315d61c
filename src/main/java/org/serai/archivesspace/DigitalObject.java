package org.serai.archivesspace;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;

/** An ArchivesSpace {@code digital_object}. What is empty is left out of its JSON. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record DigitalObject(
    String jsonmodelType,
    String uri,
    String title,
    String digitalObjectId,
    boolean publish,
    boolean restrictions,
    String digitalObjectType,
    List<FileVersion> fileVersions,
    List<Note> notes,
    List<LinkedAgent> linkedAgents,
    List<Date> dates,
    List<Statement> rightsStatements) {
  public DigitalObject(
      String jsonmodelType,
      String uri,
      String title,
      String digitalObjectId,
      boolean publish,
      boolean restrictions,
      String digitalObjectType,
      List<FileVersion> fileVersions,
      List<Note> notes,
      List<LinkedAgent> linkedAgents) {
    this(
        jsonmodelType,
        uri,
        title,
        digitalObjectId,
        publish,
        restrictions,
        digitalObjectType,
        fileVersions,
        notes,
        linkedAgents,
        List.of(),
        List.of());
  }

  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  public record FileVersion(
      String jsonmodelType,
      String fileUri,
      boolean publish,
      String useStatement,
      String xlinkActuateAttribute,
      String xlinkShowAttribute,
      String fileFormatName,
      String fileFormatVersion,
      long fileSizeBytes,
      String checksum,
      String checksumMethod,
      @JsonProperty("is_representative") @JsonInclude(JsonInclude.Include.NON_DEFAULT)
          boolean representative) {}

  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  public record Note(String jsonmodelType, String type, List<String> content, boolean publish) {}

  public record LinkedAgent(String ref, String role) {}

  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  public record Date(
      String jsonmodelType,
      String dateType,
      String label,
      String expression,
      String begin,
      String end) {}

  /** A {@code rights_statement}. */
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  public record Statement(
      String jsonmodelType,
      String rightsType,
      String status,
      String jurisdiction,
      String licenseTerms,
      String statuteCitation,
      String otherRightsBasis,
      String determinationDate,
      String startDate,
      String endDate,
      List<Act> acts,
      List<Note> notes) {}

  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  public record Act(
      String jsonmodelType,
      String actType,
      String restriction,
      String startDate,
      String endDate,
      List<Note> notes) {}
}
