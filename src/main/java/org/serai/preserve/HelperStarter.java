package org.serai.preserve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.serai.job.TransferView;
import org.serai.policy.Format;
import org.serai.policy.Policy;
import org.serai.policy.Purpose;
import org.serai.policy.pronom.PlainText;
import org.serai.support.disk.Names;
import org.serai.tool.command.Commands;
import org.serai.transfer.Option;
import org.slf4j.LoggerFactory;

/** Starts, while intake runs, the helpers that the names of a transfer's first files point to. */
public record HelperStarter(Commands commands) {
  private static final int FILES_LOOKED_AT = 500;

  /** A wrong guess costs only a helper's start. */
  public void startFor(TransferView job) {
    String copies = job.config().get(Option.NORMALIZE);
    List<Purpose> purposes = new ArrayList<>();
    if (copies.startsWith("preservation")) {
      purposes.add(Purpose.PRESERVATION);
    }
    if (copies.endsWith("access")) {
      purposes.add(Purpose.ACCESS);
    }
    purposes.addAll(List.of(Purpose.CHARACTERIZATION, Purpose.VALIDATION));
    Policy policy = job.policy();
    try (Stream<Path> files = Files.walk(job.transfer().sourcePath())) {
      files
          .limit(FILES_LOOKED_AT)
          .map(file -> Names.extension(file.toString()))
          .distinct()
          .flatMap(extension -> likelyFormat(policy, extension).stream())
          .flatMap(
              format ->
                  purposes.stream()
                      .flatMap(purpose -> policy.rulesFor(format.id()).steps(purpose).stream()))
          .forEach(step -> commands.warmUp(policy, step.command()));
    } catch (IOException | UncheckedIOException e) {
      LoggerFactory.getLogger(HelperStarter.class).debug("Intake will meet the same fault", e);
    }
  }

  /** None for an extension that plain text has too, which needs no helper. */
  private static Optional<Format> likelyFormat(Policy policy, String extension) {
    List<Format> formats = policy.formats().withExtension(extension);
    return formats.stream()
        .filter(format -> format.recognition().hasSignature())
        .findFirst()
        .filter(unused -> formats.stream().noneMatch(format -> format.id().equals(PlainText.PUID)));
  }
}
