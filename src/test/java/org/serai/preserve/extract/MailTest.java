package org.serai.preserve.extract;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.poifs.filesystem.DirectoryEntry;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;

class MailTest extends ContainerTest {

  @Test
  void eachKindOfMailIsIdentifiedAndGivesItsAttachmentsWithItsRights() throws Exception {
    Path source = madeBy("mail.py");
    Fixtures.files(
        source,
        "memo.txt",
        "From: The Dean\nTo: Staff\nSubject: Parking\n\nNone.\n",
        "metadata/rights.csv",
        Fixtures.RIGHTS_HEADER + "objects/names.eml,policy,Disseminate,Allow,,,\n");
    Ingested result = ingest(source, NO_COPIES + " delete-packages=yes").holds(source);
    assertThat(withNumbers(result))
        .containsExactlyInAnyOrder(
            """
        crlf.eml apple.emlx Inbox/message-2 Inbox/message-3 eudora.mbx/message-1 eudora.mbx/message-2 unquoted.mbox/message-1
        unquoted.mbox/message-2 forward.eml/attachment.eml names.eml before-mime winmail.dat wrapped.eml/winmail.dat"""
                .split("\\s+"));
    assertThat(
            List.of(
                result.puid("Inbox"),
                result.puid("unquoted.mbox"),
                result.puid("crlf.eml"),
                result.puid("before-mime"),
                result.puid("bad-winmail.dat"),
                result.puid("memo.txt")))
        .containsExactly("fmt/720", "fmt/720", "fmt/950", "fmt/278", "tnef", "x-fmt/111");
    assertDated(result, "crlf.eml/numbers.txt");
    assertThat(result.published())
        .containsExactlyInAnyOrder(
            "names.eml",
            "très ".repeat(12) + "long.txt",
            "twice.txt",
            "twice_1.txt",
            ".._up.txt",
            "numbers.txt",
            "attachment");
    assertThat(result.problems()).hasSize(4);
    assertTold(
        result,
        """
        bad-cut.eml: "numbers.txt" is
        bad-base64.eml: "numbers.txt" has damaged base64
        bad-detached.eml: "numbers.txt" was kept outside its message
        bad-winmail.dat: fails its checksum
        """);
  }

  @Test
  void anOutlookMessageBecomesAnEmlWithAllThatItHolds() throws Exception {
    Path source = transfer();
    Files.write(source.resolve("note.msg"), outlookMessage("IPM.Note"));
    Files.write(source.resolve("card.msg"), outlookMessage("IPM.Contact"));
    Files.write(source.resolve("cut.msg"), Arrays.copyOf(outlookMessage("IPM.Note"), 51_200));
    Ingested result = ingest(source, "thumbnails=no").holds(source);
    assertThat(withNumbers(result)).containsExactlyInAnyOrder("note.msg", "card.msg");
    assertThat(stored(result).get("note.msg/Earlier.eml/inner.txt")).hasContent("inner");
    assertThat(result.copyEvents("note.msg", "verification").get(0))
        .contains("messages 1", "attachments 2");
    assertThat(result.accessCopy("note.msg"))
        .hasSameBinaryContentAs(result.preservationCopy("note.msg"));
    assertThat(
            Shell.sh(
                tmp,
                """
        python3 - "$1" <<'P'
        import email, email.policy, sys
        m = email.message_from_binary_file(open(sys.argv[1], 'rb'), policy=email.policy.default)
        print(m['From'], m['To'], m['X-Outlook-Name'], m['Subject'], m.get_body(('plain',)).get_content(), *(a.get_filename() for a in m.iter_attachments()), sep='|')
        P""",
                result.preservationCopy("note.msg")))
        .isEqualTo(
            "Zoë <zoe@example.org>|Board <board@example.org>|Иванов|Zahlen für 1994|Grüße|numbers.txt|Earlier");
    assertThat(result.findings("copy-partial"))
        .anyMatch(each -> each.contains("card.msg") && each.contains("IPM.Contact"))
        .noneMatch(each -> each.contains("note.msg"));
    assertTold(result, "cut.msg: cut short");
  }

  @Test
  void aCopyOfMailThatLacksAnAttachmentIsRefused() throws Exception {
    policy(
        """
        commands:
          - id: msg-to-eml
            script-type: bashScript
            script: "printf 'From: a@example.org\\\\nTo: b@example.org\\\\n\\\\nText' >out.eml"
        """);
    Path source = transfer();
    Files.write(source.resolve("note.msg"), outlookMessage("IPM.Note"));
    Ingested result = ingest(source, "thumbnails=no normalize=preservation extract-packages=no");
    assertThat(result.paths("preservation")).isEmpty();
    assertThat(result.findings("normalization-failed"))
        .singleElement()
        .asString()
        .contains("attachments");
  }

  /** With a file and a message attached. No free program writes them. */
  private static byte[] outlookMessage(String kind) throws IOException {
    try (POIFSFileSystem file = new POIFSFileSystem()) {
      DirectoryEntry root = file.getRoot();
      texts(
          root,
          32,
          "001A",
          kind,
          "0037",
          "Zahlen für 1994",
          "0C1A",
          "Zoë",
          "0C1F",
          "zoe@example.org",
          "0042",
          "Иванов",
          "1000",
          "Grüße");
      root.createDirectory("__nameid_version1.0");
      texts(
          root.createDirectory("__recip_version1.0_#00000000"),
          8,
          "3001",
          "Board",
          "39FE",
          "board@example.org");
      attach(root, "numbers.txt", NUMBERS);
      DirectoryEntry second = root.createDirectory("__attach_version1.0_#00000001");
      texts(second, 8, "3001", "Earlier");
      DirectoryEntry inner = second.createDirectory("__substg1.0_3701000D");
      texts(inner, 24, "001A", "IPM.Note", "0037", "Earlier", "1000", "See inside");
      attach(inner, "inner.txt", "inner");
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      file.writeFilesystem(bytes);
      return bytes.toByteArray();
    }
  }

  private static void attach(DirectoryEntry message, String name, String content)
      throws IOException {
    DirectoryEntry attachment = message.createDirectory("__attach_version1.0_#00000000");
    texts(attachment, 8, "3707", name);
    attachment.createDocument(
        "__substg1.0_37010102", new ByteArrayInputStream(content.getBytes(UTF_8)));
  }

  private static void texts(DirectoryEntry folder, int headerBytes, String... tagsAndTexts)
      throws IOException {
    folder.createDocument(
        "__properties_version1.0", new ByteArrayInputStream(new byte[headerBytes]));
    for (int i = 0; i < tagsAndTexts.length; i += 2) {
      folder.createDocument(
          "__substg1.0_" + tagsAndTexts[i] + "001F",
          new ByteArrayInputStream(tagsAndTexts[i + 1].getBytes(UTF_16LE)));
    }
  }
}
