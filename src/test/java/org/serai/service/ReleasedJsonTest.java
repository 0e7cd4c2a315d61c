package org.serai.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.serai.finding.Finding;
import org.serai.support.text.Json;
import org.serai.transfer.Status;

/** However their records are grouped, these objects keep their released fields, in their order. */
class ReleasedJsonTest {
  private static final UUID ID = new UUID(0, 0);

  @Test
  void aSummary() {
    assertThat(Json.write(Summary.refused("a", Finding.error("c", null, "m"))))
        .isEqualTo(
            """
            {"uuid":null,"name":"a","status":"rejected","files":0,"published":0,"restricted":0,\
            "reasons":[],"open":0,"publishedOnServer":null,\
            "aip":null,"dip":null,"archivesspace":null,"report":null,"stage":"",\
            "question":null,"delivery":null,"created":null,"version":null,"replicas":[],\
            "findings":[{"severity":"error","code":"c","file":null,"message":"m"}]}""");
  }

  @Test
  void aFile() {
    FileView.Content content = new FileView.Content(1, "d", null, false);
    assertThat(
            Json.write(new FileView(ID, "n", "p", "original", content, null, List.of(), List.of())))
        .isEqualTo(
            """
            {"uuid":"00000000-0000-0000-0000-000000000000","name":"n","path":"p","use":"original",\
            "size":1,"sha256":"d","format":null,"removed":false,"publication":null,"copies":[],\
            "findings":[]}""");
  }

  @Test
  void theLifeOfAnAip() {
    Aips.Life life =
        new Aips.Life(
            ID,
            "a",
            Status.DELETED,
            new Aips.Storage(null, List.of(), List.of()),
            new Aips.History(List.of(), List.of()),
            new Aips.Requests(null, null));
    assertThat(Json.write(life))
        .isEqualTo(
            """
            {"uuid":"00000000-0000-0000-0000-000000000000","name":"a","status":"deleted",\
            "address":null,"versions":[],"replicas":[],"audits":[],"events":[],"reingest":null,\
            "deletion":null}""");
  }
}
