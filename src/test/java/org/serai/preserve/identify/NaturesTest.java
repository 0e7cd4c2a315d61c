package org.serai.preserve.identify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.serai.finding.Finding;
import org.serai.intake.Submission;
import org.serai.service.DryRun;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.testing.AipTest;
import org.serai.testing.Fixtures;
import org.serai.testing.Ingested;
import org.serai.testing.Shell;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Transfer;

/** What a file really is, as the findings and the records say it. */
class NaturesTest extends AipTest {
  private static final String ALLOW = rights("objects/,donor,Disseminate,Allow,,,");

  private static List<String> filesOf(Ingested result, String code) {
    return result.findings(code).stream()
        .map(finding -> finding.replaceFirst("^objects/(.*?): .*", "$1"))
        .toList();
  }

  @Test
  void whatIsNoRecordIsKeptAndListedButNotPublished() throws Exception {
    Path source =
        transfer(
            "metadata/rights.csv",
            ALLOW,
            "letter.txt",
            "A letter",
            "pagefile.sys",
            "\0\0",
            "$RECYCLE.BIN/S-1/$R1.txt",
            "A draft",
            "~$letter.docx",
            "Clerk",
            "IMG_1.AAE",
            "<plist><key>adjustmentData</key></plist>",
            "Minutes.gdoc",
            "{\"doc_id\": \"1\"}",
            ".Photo.jpg.icloud",
            "stub",
            "report.docx_Error.txt",
            "ExceptionType: WebException",
            "Trial_and_Error.txt",
            "An essay",
            "Recycled/paper.txt",
            "A report",
            "~$ a long essay.txt",
            "word ".repeat(400));
    Ingested result = ingest(source, "thumbnails=no").holds(source);
    assertThat(result.published())
        .containsExactlyInAnyOrder(
            "letter.txt", "paper.txt", "Trial_and_Error.txt", "~$ a long essay.txt");
    assertThat(result.records()).hasSize(4);
    assertThat(Trees.children(result.dip().resolve("objects"))).hasSize(4);
    assertThat(filesOf(result, "not-a-record"))
        .containsExactlyInAnyOrder(
            "pagefile.sys", "$RECYCLE.BIN/S-1/$R1.txt", "~$letter.docx", "IMG_1.AAE");
    assertThat(filesOf(result, "cloud-placeholder"))
        .containsExactlyInAnyOrder("Minutes.gdoc", ".Photo.jpg.icloud", "report.docx_Error.txt");
    assertThat(result.problems())
        .filteredOn(problem -> !problem.matches(".*(not-a-record|cloud-placeholder).*"))
        .isEmpty();
    assertThat(succeeds("rights", "show", result.uuid()).out())
        .containsPattern("closed.*pagefile.sys.*has no record");
  }

  @Test
  void aFileThatNeedsAPasswordIsReportedAndOneThatIsOnlyProtectedIsNot() throws Exception {
    Path source =
        made(
            "echo secret >a.txt; zip -qP word locked.zip a.txt; 7z a -pword locked.7z a.txt >/dev/null; rm a.txt; printf '\\377\\330\\377\\340\\0\\20JFIF' >cut.jpg");
    for (String name : List.of("locked", "protected")) {
      try (PDDocument pdf = new PDDocument()) {
        pdf.addPage(new PDPage());
        pdf.protect(
            new StandardProtectionPolicy(
                "owner", name.equals("locked") ? "word" : "", new AccessPermission()));
        pdf.save(source.resolve(name + ".pdf").toFile());
      }
      String password = name.equals("locked") ? "word" : Decryptor.DEFAULT_PASSWORD;
      Biff8EncryptionKey.setCurrentUserPassword(password);
      try (HSSFWorkbook book = new HSSFWorkbook();
          POIFSFileSystem storage = new POIFSFileSystem();
          OutputStream out = Files.newOutputStream(source.resolve(name + ".docx"))) {
        book.createSheet();
        book.write(source.resolve(name + ".xls").toFile());
        Encryptor encryptor = new EncryptionInfo(EncryptionMode.standard).getEncryptor();
        encryptor.confirmPassword(password);
        try (OutputStream content = encryptor.getDataStream(storage)) {
          content.write(Fixtures.zip("word/document.xml", "<a/>"));
        }
        storage.writeFilesystem(out);
      } finally {
        Biff8EncryptionKey.setCurrentUserPassword(null);
      }
    }
    Files.write(
        source.resolve("locked.ods"),
        Fixtures.zip("META-INF/manifest.xml", "<manifest:encryption-data/>"));
    Shell.sh(
        source,
        "printf application/vnd.oasis.opendocument.spreadsheet >mimetype;  unzip -q locked.ods; rm locked.ods; zip -q0m locked.ods mimetype META-INF/manifest.xml; rmdir META-INF");
    List<Finding> findings =
        PLATFORM
            .get(DryRun.class)
            .plan(
                Submission.of(
                    source,
                    Transfer.Origin.COMMAND_LINE,
                    "default",
                    ProcessingConfig.DEFAULT,
                    Map.of()),
                file -> {});
    assertThat(findings)
        .filteredOn(finding -> finding.code().equals("password-needed"))
        .map(finding -> Names.base(finding.file()))
        .containsExactlyInAnyOrder(
            "locked.zip", "locked.7z", "locked.pdf", "locked.xls", "locked.docx", "locked.ods");
    assertThat(findings)
        .filteredOn(finding -> finding.file().equals("objects/cut.jpg"))
        .map(Finding::code)
        .containsExactly("cut-short");
  }
}
