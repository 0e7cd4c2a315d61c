package org.serai.archivesspace.merge;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.serai.archivesspace.RecordJson;
import org.serai.support.text.Json;

class RecordMergeTest {
  private static ObjectNode json(String text) {
    return Json.read(text.replace('\'', '"'), ObjectNode.class);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ours changes | {'title':'a'} | {'title':'a'} | {'title':'b'} | {'title':'b'}
      theirs stays | {'title':'x'} | {'title':'a'} | {'title':'b'} | {'title':'x'}
      ours goes | {'level':'a'} | {'level':'a'} | {} | {}
      theirs is not replaced | {'level':'x'} | {} | {'level':'a'} | {'level':'x'}
      a form's line ends are no edit | {'notes':[{'content':['a &\\r\\nb'],'persistent_id':'1'}]} | {'notes':[{'content':['a &amp;','b']}]} | {} | {'notes':[]}
      an edited note stays beside the new | {'notes':[{'content':['a!']}]} | {'notes':[{'content':['a']}]} | {'notes':[{'content':['b']}]} | {'notes':[{'content':['a!']},{'content':['b']}]}
      a deleted note stays away | {'notes':[]} | {'notes':[{'content':['a']}]} | {'notes':[{'content':['a']}]} | {'notes':[]}
      a statement with an addition stays | {'rights_statements':[{'status':'a','external_documents':[{}]}]} | {'rights_statements':[{'status':'a'}]} | {} | {'rights_statements':[{'status':'a','external_documents':[{}]}]}
      their restriction stays | {'restrictions':true} | {'restrictions':false} | {'restrictions':false} | {'restrictions':true}
      a moved file is still ours | {'file_versions':[{'file_uri':'x','checksum':'1','publish':true}]} | {'file_versions':[{'file_uri':'a','checksum':'1','publish':true}]} | {'file_versions':[{'file_uri':'a','checksum':'1','publish':false}]} | {'file_versions':[{'file_uri':'x','checksum':'1','publish':false}]}
      their picture keeps its place | {'file_versions':[{'file_uri':'x','publish':true,'is_representative':true}]} | {} | {'file_versions':[{'file_uri':'t','publish':true,'is_representative':true}]} | {'file_versions':[{'file_uri':'x','publish':true,'is_representative':true},{'file_uri':'t','publish':true,'is_representative':false}]}
      so does their primary agent | {'linked_agents':[{'ref':'x','is_primary':true}]} | {} | {'linked_agents':[{'ref':'a','is_primary':true}]} | {'linked_agents':[{'ref':'x','is_primary':true},{'ref':'a','is_primary':false}]}
      """)
  void merges(String name, String current, String base, String wanted, String expected) {
    RecordMerge merge = new RecordMerge(json(current), json(base), json(wanted), false);
    assertThat(merge.record()).isEqualTo(json(expected));
    assertThat(new RecordMerge(merge.record(), merge.nextBase(), json(wanted), false).changes())
        .isEmpty();
  }

  @Test
  void aLinkThatAPersonMadeFirstIsNeverRemoved() {
    ObjectNode linked = json("{'subjects':[{'ref':'/subjects/1'}]}");
    RecordMerge inherited = new RecordMerge(linked, json("{}"), linked, false);
    assertThat(
            new RecordMerge(inherited.record(), inherited.nextBase(), json("{}"), false).record())
        .isEqualTo(linked);
  }

  @ParameterizedTest
  @CsvSource({"digital_object, true", "digital_object, false", "digital_object_component, true"})
  void closingUnpublishesAnArchivistsOwnPicture(String model, boolean wasPublished) {
    ObjectNode base = json("{}").put("jsonmodel_type", model).put("publish", wasPublished);
    ObjectNode current =
        json("{'file_versions':[{'file_uri':'x','publish':true,'is_representative':true}]}")
            .setAll(base);
    RecordMerge merge = new RecordMerge(current, base, RecordJson.unpublish(base.deepCopy()), true);
    assertThat(merge.changes()).contains("file_versions/publish: true -> false");
    assertThat(merge.record().at("/file_versions/0"))
        .isEqualTo(json("{'file_uri':'x','publish':false,'is_representative':false}"));
  }

  @Test
  void closingUnpublishesEveryPartOfOursAndAThumbnailWithACaptionToo() {
    ObjectNode base =
        json(
            "{'publish':true,'lang_materials':[{'notes':[{'content':['a'],'publish':true}]}],'file_versions':[{'file_uri':'t','use_statement':'image-thumbnail','publish':true,'is_representative':true}]}");
    ObjectNode current = base.deepCopy();
    ((ObjectNode) current.at("/file_versions/0")).put("caption", "A rose");
    ObjectNode wanted = RecordJson.unpublish(base.deepCopy()).remove(List.of("file_versions"));
    ObjectNode closed = new RecordMerge(current, base, wanted, true).record();
    assertThat(closed.toString()).contains("A rose").doesNotContain("true");
  }
}
