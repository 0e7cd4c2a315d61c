package org.serai.preserve.identify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.serai.container.FileStart;
import org.serai.job.RunSetup;
import org.serai.policy.Format;
import org.serai.policy.Formats;
import org.serai.policy.Policy;
import org.serai.policy.pronom.Droid;
import org.serai.policy.pronom.PlainText;
import org.serai.support.disk.Names;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.serai.transfer.Identification;

/** Identification by PRONOM. Like a script, it prints the format id, and the basis on stderr. */
public final class DroidEngine implements Builtin {

  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Formats formats = call.setup().policy().formats();
    String extension = Names.extension(call.subject().name());
    String start = FileStart.sample(call.file(), call.input());
    Droid.Match match =
        call.setup()
            .signatures()
            .droid()
            .match(call.input(), start, call.setup().settings().limits().identificationScan());
    Optional<String> local = formats.byLocalSignature(start, match.puids());
    if (local.isPresent()) {
      return answer(local.get(), "the policy's signature");
    }
    Optional<String> named = formats.byLocalExtension(extension, match.puids());
    if (named.isPresent()) {
      return answer(named.get(), Identification.BY_EXTENSION);
    }
    if (!match.puids().isEmpty()) {
      String best =
          match.puids().stream()
              .filter(puid -> formats.get(puid).recognition().extensions().contains(extension))
              .findFirst()
              .orElse(match.puids().get(0));
      String others =
          match.puids().stream().filter(puid -> !puid.equals(best)).collect(joining(", "));
      return answer(best, match.basis() + (others.isEmpty() ? "" : "; also matches " + others));
    }
    // A format that has a signature and did not match it is ruled out, whatever the extension.
    List<Format> candidates =
        formats.withExtension(extension).stream()
            .filter(
                format ->
                    !format.recognition().hasSignature() && format.treatment().treatAs().isEmpty())
            .toList();
    if (PlainText.isText(start)) {
      List<Format> textual =
          candidates.stream()
              .filter(
                  format ->
                      format.recognition().mimeType().startsWith("text/")
                          || format.group().startsWith("Text"))
              .toList();
      boolean plain = textual.size() != 1 || textual.get(0).id().equals(PlainText.PUID);
      return plain
          ? answer(PlainText.PUID, "text content")
          : answer(textual.get(0).id(), "extension and text content");
    }
    return only(
        candidates.stream()
            .filter(format -> !format.recognition().mimeType().startsWith("text/"))
            .toList());
  }

  public static ToolResult byExtension(CommandCall call) {
    String extension = Names.extension(call.subject().name());
    Policy policy = call.setup().policy();
    return policy
        .formatFor(call.command(), extension)
        .map(format -> answer(format.id(), Identification.BY_EXTENSION))
        .orElseGet(() -> only(policy.formats().withExtension(extension)));
  }

  /** The site's own format beats PRONOM's. Among equals, doubt is the result. */
  private static ToolResult only(List<Format> candidates) {
    List<Format> local =
        candidates.stream().filter(format -> !Identification.isPuid(format.id())).toList();
    List<Format> best = local.isEmpty() ? candidates : local;
    if (best.size() == 1) {
      return answer(best.get(0).id(), Identification.BY_EXTENSION);
    }
    return answer(
        "",
        best.isEmpty()
            ? ""
            : "its extension fits "
                + best.stream().limit(6).map(Format::id).collect(joining(", ")));
  }

  private static ToolResult answer(String id, String basis) {
    return new ToolResult(0, id.getBytes(UTF_8), basis);
  }

  @Override
  public String version(RunSetup setup) throws IOException {
    return Droid.VERSION + " (" + setup.signatures().version() + ")";
  }
}
