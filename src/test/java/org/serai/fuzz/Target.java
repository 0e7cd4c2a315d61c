package org.serai.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.serai.container.Extraction;
import org.serai.container.Extractions;
import org.serai.container.Unpacker;
import org.serai.container.bag.ManifestLine;
import org.serai.container.disk.DiskImage;
import org.serai.container.mail.MailReader;
import org.serai.finding.Fault;
import org.serai.finding.InvalidInput;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.intake.control.ChecksumLine;
import org.serai.intake.control.PathRows;
import org.serai.mets.MetsReader;
import org.serai.policy.PolicyFiles;
import org.serai.policy.PolicyImport;
import org.serai.preserve.validate.Verdict;
import org.serai.rights.DateOrder;
import org.serai.rights.RightsCsv;
import org.serai.support.disk.Trees;
import org.serai.support.text.SavedText;
import org.serai.support.text.ShellWords;
import org.serai.support.text.Table;
import org.serai.support.text.YamlText;
import org.serai.support.xml.EmbeddedXml;
import org.serai.support.xml.SafeXml;
import org.serai.testing.Fixtures;
import org.serai.testing.Rights;
import org.serai.tool.command.Substitution;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.ProcessingMcp;

/**
 * The parsers that we wrote. Whatever the bytes, each must give a result or an {@link
 * InvalidInput}.
 */
enum Target {
  RIGHTS(
      Fixtures.RIGHTS_HEADER
          + "objects/,policy,Disseminate,Allow,3 March 2020,01/02/2090,\"A note, \"\"quoted\"\"\"\nobjects/a,donor,Disseminate,Disallow,2020-01,open,\n",
      "sep=;\nTitle\nfile;basis;end_date;Remarks\na;license;12.2015;x\n") {
    @Override
    void parse(byte[] input, Workbench bench) {
      RightsCsv csv = RightsCsv.read(SavedText.decode(input).text(), DateOrder.UNKNOWN);
      Rights.onArrival(
          csv.lines().stream().map(RightsCsv.Line::statement).toList(),
          Rights.BY_THE_RIGHTS,
          LocalDate.of(2020, 6, 15));
    }
  },

  TABLES(
      "A title\nfilename,dc.title\nobjects/a.txt, \"Two\nlines\"\n",
      "a.txt\tlabel\r\nb.txt\t\"x\"y\r\n") {
    @Override
    void parse(byte[] input, Workbench bench) {
      String text = SavedText.decode(input).text();
      Table.withHeader(text, PathRows.ofDescriptions(path -> path.endsWith(".txt")));
      Table.withoutHeader(text, line -> line.cell(0).endsWith(".txt"));
    }
  },

  FIXITY_LINES(
      "\\0cc175b9c0f1b6a831c399e269772661 *./data/a\\nb%25",
      "MD5 (a b) = 0cc175b9c0f1b6a831c399e269772661") {
    @Override
    void parse(byte[] input, Workbench bench) {
      String text = new String(input, UTF_8);
      ManifestLine.parse(text).ifPresent(ManifestLine::readings);
      assertThat(
              ManifestLine.parse(
                      ManifestLine.of("00", "data/" + text).text().replaceFirst("\n\\z", ""))
                  .orElseThrow()
                  .path())
          .isEqualTo("data/" + text);
      ChecksumLine.parse(text);
    }
  },

  ARCHIVES() {
    @Override
    List<byte[]> seeds() throws IOException {
      ByteArrayOutputStream tar = new ByteArrayOutputStream();
      try (TarArchiveOutputStream out = new TarArchiveOutputStream(tar, 512)) {
        out.setAddPaxHeadersForNonAsciiNames(true);
        out.putArchiveEntry(new TarArchiveEntry("box/é.txt"));
        out.closeArchiveEntry();
      }
      return List.of(
          Fixtures.zip("box/é.txt", "text"),
          Fixtures.zip(Charset.forName("IBM437"), Map.of("é/a", new byte[1], "é/b", new byte[0])),
          tar.toByteArray());
    }

    @Override
    void parse(byte[] input, Workbench bench) throws IOException {
      Path archive = bench.file("archive", input);
      try {
        Extractions.unpack(bench.site, archive, archive.resolveSibling("out"), 100);
      } finally {
        assertThat(Trees.children(archive.getParent()))
            .isSubsetOf(archive, archive.resolveSibling("out"));
      }
    }
  },

  DISKS() {
    /** A FAT volume of eight sectors with one file, alone and behind a partition table. */
    @Override
    List<byte[]> seeds() {
      ByteBuffer fat = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
      fat.position(11).put(HexFormat.of().parseHex("00020101000110000800f80100"));
      fat.position(512).put(HexFormat.of().parseHex("f8ffffff0f"));
      fat.position(1024)
          .put("A       TXT".getBytes(UTF_8))
          .putShort(1024 + 26, (short) 2)
          .putInt(1024 + 28, 1);
      ByteBuffer disk = ByteBuffer.allocate(4608).order(ByteOrder.LITTLE_ENDIAN);
      disk.put(450, (byte) 1)
          .putInt(454, 1)
          .putInt(458, 8)
          .putShort(510, (short) 0xAA55)
          .put(512, fat.array());
      return List.of(fat.array(), disk.array());
    }

    /** Also where a disc's first descriptor lies, which no input is long enough to reach. */
    @Override
    void parse(byte[] input, Workbench bench) throws IOException {
      boolean isDisc = input.length > 1 && input[1] == 'C';
      Path image =
          bench.file(
              "image",
              ByteBuffer.allocate((isDisc ? 32768 : 0) + input.length)
                  .put(isDisc ? 32768 : 0, input)
                  .array());
      Extraction extraction = Extractions.into(bench.site, image.resolveSibling("out"), 100);
      Unpacker.explaining(extraction, () -> DiskImage.unpack(List.of(image), extraction));
    }
  },

  MAIL(
      "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Disposition: attachment; filename=\"=?UTF-8?B?w6k=?=\"\nContent-Transfer-Encoding: base64\n\nYQ==\n--b--\n") {
    @Override
    void parse(byte[] input, Workbench bench) throws IOException {
      Path message = bench.file("message", input);
      Extraction extraction = Extractions.into(bench.site, message.resolveSibling("out"), 100);
      Unpacker.explaining(
          extraction,
          () ->
              new MailReader(
                      (source, target) -> {
                        throw new InvalidInput("Outlook's files are read in another process");
                      })
                  .unpack(message, extraction));
    }
  },

  XML(
      "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE a [<!ENTITY e 'x'>]><a xmlns:b='urn:b' b:c='&#9;'><![CDATA[<]]>&e;&#x1;</a>",
      ProcessingMcp.write(ProcessingConfig.DEFAULT.with(Map.of("quarantine-days", "0")))
          .replace("</goToChain>", "</goToChain><delay>1.5</delay>"),
      "<mets xmlns='http://www.loc.gov/METS/' xmlns:p='http://www.loc.gov/premis/v3' xmlns:l='http://www.w3.org/1999/xlink'><techMD><p:objectIdentifierValue>0-0-0-0-0</p:objectIdentifierValue><p:size>1</p:size></techMD><fileGrp USE='original'><file ID='file-0-0-0-0-0'><FLocat l:href='a%20b'/></file></fileGrp></mets>") {
    @Override
    void parse(byte[] input, Workbench bench) throws IOException {
      attempt(() -> MetsReader.read(new ByteArrayInputStream(input), new MetsReader.Listener() {}));
      attempt(() -> ProcessingMcp.read(SafeXml.load(bench.file("mcp", input))));
      String embedded = EmbeddedXml.of(input).xml();
      assertThatCode(() -> SafeXml.parse(embedded)).doesNotThrowAnyException();
    }
  },

  SCRIPTS(
      "convert \"%inputFile%\" '%inputFile%' $'a\\n' \"$(cat `ls %inputFile%`)\" # x\ncat <<-'END'\n%inputFile%\nEND\n",
      "{u'eventOutcomeInformation': 'pass', 'stdout': None, \"policy\": '\\xe9'}") {
    @Override
    void parse(byte[] input, Workbench bench) throws IOException {
      String text = new String(input, UTF_8);
      Verdict.read(text);
      attempt(() -> Substitution.bash(text, Set.of("inputFile")));
      ShellWords.split(text).forEach(word -> Substitution.plain(word, Map.of("inputFile", "$1")));
    }
  },

  SETTINGS(
      "watch: {quiet-period: 1.5s}\nlocations:\n  a: /b\nlimits.upload: 2GB\narchivesspace:\n  url: https://a:1/\n  publish: yes\n",
      "normalize: none\nquarantine-days: &a 1.5\narchivesspace-parent: *a\n") {
    @Override
    void parse(byte[] input, Workbench bench) throws IOException {
      Path file = bench.file("serai.yaml", input);
      attempt(() -> new SettingsFile(new Home(file.getParent()), Map.of()));
      ProcessingConfig.DEFAULT.with(YamlText.read(file));
    }
  },

  POLICY(
      "formats: [{id: own, name: Own, group: Audio, extensions: [a], treat-as: fmt/1}]\ntools: [{id: t, name: T, programs: [sh], version-command: sh -v}]\ncommands: [{id: c, tool: t, usage: normalization, script-type: command, script: cp %inputFile% o, output-location: o, timeout: 1m, may-change: [pages]}]\nrules: [{id: r, purpose: access, formats: [fmt/41-44], except: [fmt/42], command: c, replaces: images-for-access}]\n") {
    @Override
    void parse(byte[] input, Workbench bench) throws IOException {
      bench
          .site
          .policies()
          .check(
              PolicyFiles.of(bench.site.home()).with("draft.yaml", SavedText.decode(input).text()));
    }
  },

  FPR_DUMP(
      "[{\"model\": \"fpr.fptool\", \"pk\": 1, \"fields\": {\"uuid\": \"t\", \"description\": \"T\", \"enabled\": true}}, {\"model\": \"fpr.formatversion\", \"pk\": 1, \"fields\": {\"uuid\": \"v\", \"pronom_id\": \"fmt/1\", \"format\": \"f\", \"enabled\": true}}, {\"model\": \"fpr.fpcommand\", \"pk\": 1, \"fields\": {\"uuid\": \"c\", \"tool\": \"t\", \"command\": \"true\", \"script_type\": \"bashScript\", \"command_usage\": \"validation\", \"enabled\": true}}, {\"model\": \"fpr.fprule\", \"pk\": 1, \"fields\": {\"uuid\": \"r\", \"purpose\": \"validation\", \"command\": \"c\", \"format\": \"v\", \"count_attempts\": 1, \"enabled\": true}}]") {
    @Override
    void parse(byte[] input, Workbench bench) throws IOException {
      try {
        new PolicyImport(bench.site.policies()).run(bench.file("dump.json", input));
      } catch (Fault refused) {
        throw new InvalidInput(refused.getMessage());
      } finally {
        Files.deleteIfExists(bench.site.home().policies().resolve(PolicyImport.FILE));
      }
    }
  },

  /** The first line names a file of a transfer, and the rest is its content. */
  CONTROL_FILES(
      "metadata/metadata.json\n[{\"filename\": \"objects/a.txt\", \"dc.title\": [\"x\", {\"y\": 1.0}]}]",
      "metadata/identifiers.json\n[{\"file\": \"a.txt\", \"identifiers\": [{\"identifier\": \"1\", \"identifierType\": \"ARK\"}]}]",
      "metadata/rights.csv\n"
          + Fixtures.RIGHTS_HEADER
          + "input/objects/a.txt,policy,Disseminate,Disallow,,,\n",
      "metadata/checksum.md5\n0cc175b9c0f1b6a831c399e269772661  ../objects\\a.txt\n",
      "metadata/source-metadata.csv\nfilename,metadata,type\na.txt,source-metadata.csv,X\n",
      "metadata/archivesspaceids.csv\nobjects,ref\n",
      "manualNormalization/normalization.csv\na.txt,,a.txt\n",
      "metadata/mets_structmap.xml\n<mets xmlns='http://www.loc.gov/METS/'><structMap><div><fptr CONTENTIDS='objects/a.txt'/></div></structMap></mets>",
      "metadata/premis.xml\n<premis><object><objectIdentifierValue>o</objectIdentifierValue><originalName>a.txt</originalName></object><event><eventType>t</eventType><eventDateTime>d</eventDateTime><linkingObjectIdentifierValue>o</linkingObjectIdentifierValue></event></premis>",
      "bagit.txt\nBagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-16\n",
      "bag-info.txt\nPayload-Oxum: 1.1\n more\n",
      "manifest-md5.txt\n0cc175b9c0f1b6a831c399e269772661  data/a.txt\n",
      "fetch.txt\nhttp://a - data/a.txt\n",
      "metadata/other.xlsx\nPK\3\4") {
    @Override
    void parse(byte[] input, Workbench bench) throws IOException {
      String name = new String(input, ISO_8859_1).split("\n", 2)[0];
      if (seeds().stream().anyMatch(seed -> new String(seed, UTF_8).startsWith(name + "\n"))) {
        bench.list(
            name,
            Arrays.copyOfRange(input, Math.min(input.length, name.length() + 1), input.length));
      }
    }
  };

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> seeds;

  Target(String... seeds) {
    this.seeds = List.of(seeds);
  }

  abstract void parse(byte[] input, Workbench bench) throws IOException;

  List<byte[]> seeds() throws IOException {
    return seeds.stream().map(seed -> seed.getBytes(UTF_8)).toList();
  }

  interface Parsing {
    void run() throws IOException;
  }

  /** Returns whether the input was taken. */
  static boolean attempt(Parsing parsing) throws IOException {
    try {
      parsing.run();
      return true;
    } catch (InvalidInput refused) {
      return false;
    }
  }
}
