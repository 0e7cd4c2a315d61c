package org.serai.transfer;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.finding.InvalidInput;
import org.serai.support.Shipped;
import org.serai.support.text.UrlText;
import org.serai.support.xml.SafeXml;
import org.serai.support.xml.XmlWriter;
import org.w3c.dom.Element;

/** Archivematica's processingMCP.xml, by the table of its UUIDs in {@code processing-mcp.tsv}. */
public final class ProcessingMcp {
  private static final Pattern LOCATION = Pattern.compile("/api/v2/location/([^/]+)/.*");
  private static final List<Choice> CHOICES =
      Shipped.text("processing-mcp.tsv")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\t", -1))
          .map(cells -> new Choice(Option.of(cells[0]), cells[1], cells[2], cells[3]))
          .toList();

  /** Some releases lack these questions, so a missing entry does not mean that they are asked. */
  private static final Set<Option> UNASKED =
      Set.of(Option.APPROVE_TRANSFER, Option.QUARANTINE, Option.QUARANTINE_DAYS, Option.VIRUS_SCAN);

  /** The element for a choice that Archivematica has no id for. Archivematica passes over it. */
  private static final String OWN_CHOICE = "seraiChoice";

  private record Choice(Option option, String value, String decision, String chain) {}

  private ProcessingMcp() {}

  /**
   * The configuration that such a file stands for. What the file cannot hold stays as it is in the
   * base; any other choice that it leaves out is asked.
   *
   * @throws InvalidInput if it is not such a file
   */
  public static ProcessingConfig read(String xml, ProcessingConfig base) {
    Element root = SafeXml.parse(xml);
    if (!"processingMCP".equals(root.getLocalName())) {
      throw new InvalidInput("the root element is " + root.getTagName() + ", not processingMCP");
    }
    Map<String, String> values = new HashMap<>();
    CHOICES.stream()
        .filter(
            choice ->
                !UNASKED.contains(choice.option())
                    && choice.value().equals(base.get(choice.option())))
        .forEach(choice -> values.put(choice.option().toString(), Option.ASK));
    // Releases that lack the question always scanned.
    values.put(
        Option.VIRUS_SCAN.toString(), base.get(Option.VIRUS_SCAN).replace("no", "if-available"));
    for (Element entry : SafeXml.all(root, OWN_CHOICE)) {
      values.put(Option.of(entry.getAttribute("key")).toString(), entry.getTextContent());
    }
    Set<String> scans = new HashSet<>();
    for (Element entry : SafeXml.all(root, "preconfiguredChoice")) {
      String decision = SafeXml.text(entry, "appliesTo");
      List<Choice> offered =
          CHOICES.stream().filter(choice -> choice.decision().equalsIgnoreCase(decision)).toList();
      if (!offered.isEmpty()) {
        Option option = offered.get(0).option();
        String value = value(option, entry);
        values.put(option.toString(), value);
        if (option == Option.VIRUS_SCAN) {
          scans.add(value);
        }
      }
    }
    if (scans.contains("yes")) {
      values.put(Option.VIRUS_SCAN.toString(), "yes");
    }
    return base.with(values);
  }

  /** The same, over the default configuration. */
  public static ProcessingConfig read(String xml) {
    return read(xml, ProcessingConfig.DEFAULT);
  }

  private static String value(Option option, Element entry) {
    String chain = SafeXml.text(entry, "goToChain");
    if (option == Option.QUARANTINE_DAYS) {
      String seconds = SafeXml.text(entry, "delay");
      return seconds.matches("\\d+(\\.\\d+)?")
          ? new BigDecimal(seconds)
              .divide(BigDecimal.valueOf(86_400), 8, RoundingMode.UP)
              .stripTrailingZeros()
              .toPlainString()
          : "0";
    }
    Matcher location = LOCATION.matcher(chain);
    if (option.namesLocation() && location.matches()) {
      return UrlText.fromPath(location.group(1));
    }
    return CHOICES.stream()
        .filter(choice -> choice.option() == option && choice.chain().equalsIgnoreCase(chain))
        .map(Choice::value)
        .findFirst()
        .orElse(Option.ASK);
  }

  /** The choices that Archivematica has an id for. */
  public static String write(ProcessingConfig config) {
    return write(config, false);
  }

  /** All choices, so that reading it gives this configuration over any other. */
  public static String writeWhole(ProcessingConfig config) {
    return write(config, true);
  }

  private static String write(ProcessingConfig config, boolean whole) {
    StringWriter text = new StringWriter();
    XmlWriter out =
        new XmlWriter(text, 0).declaration().start("processingMCP").start("preconfiguredChoices");
    List<Option> others = new ArrayList<>();
    for (Option option : Option.values()) {
      choiceFor(option, config.get(option))
          .ifPresentOrElse(
              choice ->
                  out.start("preconfiguredChoice")
                      .leaf("appliesTo", choice.decision())
                      .leaf("goToChain", choice.chain())
                      .end(),
              () -> others.add(option));
    }
    out.end();
    for (Option option : whole ? others : List.<Option>of()) {
      out.start(OWN_CHOICE, "key", option.toString()).text(config.get(option)).end();
    }
    out.end();
    return text + "\n";
  }

  private static Optional<Choice> choiceFor(Option option, String value) {
    Stream<Choice> offered = CHOICES.stream().filter(choice -> choice.option() == option);
    if (!option.namesLocation() || value.equals(Option.ASK)) {
      return offered.filter(choice -> choice.value().equals(value)).findFirst();
    }
    String name = UrlText.encode(value);
    return offered
        .findFirst()
        .map(
            own ->
                new Choice(
                    option,
                    value,
                    own.decision(),
                    own.chain().replace("/default/", "/" + name + "/")));
  }
}
