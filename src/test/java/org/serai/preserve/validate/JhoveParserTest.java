package org.serai.preserve.validate;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import edu.harvard.hul.ois.jhove.RepInfo;
import edu.harvard.hul.ois.jhove.module.PdfModule;
import org.junit.jupiter.api.Test;

class JhoveParserTest {
  @Test
  void whatJhoveLeavesUndeterminedIsNoVerdict() {
    RepInfo info = new RepInfo("a.pdf");
    info.setWellFormed(RepInfo.UNDETERMINED);

    assertThatThrownBy(() -> JhoveParser.verdict(info, new PdfModule()))
        .hasMessageContaining("undetermined");
  }
}
