package org.serai.container.set;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.serai.container.FileStart;
import org.serai.container.disk.DiskImage;
import org.serai.job.StepFailure;

/** Which reader a container needs. A policy's command names one, as in {@code unpack rar}. */
public enum ContainerKind {
  ZIP_OR_TAR(""),
  SEVEN_ZIP("7-zip"),
  RAR("rar"),
  UNAR("unar"),
  DISK("disk"),
  MAIL("mail");

  private static final Pattern ZIP_OR_TAR_START = Pattern.compile("(?s)PK\003\004|.{257}ustar");
  private static final Pattern SEVEN_ZIP_START =
      Pattern.compile("7z\\xBC\\xAF|\\x1F\\x8B\\x08|BZh\\d1|\\xFD7zXZ|\\(\\xB5/\\xFD|MSCF");

  private final String argument;

  ContainerKind(String argument) {
    this.argument = argument;
  }

  public static ContainerKind named(String argument) {
    return Stream.of(values())
        .filter(kind -> kind.argument.equals(argument))
        .findFirst()
        .orElseThrow(
            () ->
                new StepFailure(
                    "the policy's \"unpack "
                        + argument
                        + "\" names no reader; there are 7-zip, rar, unar, disk and mail"));
  }

  /** By its first bytes, for the kinds that people cut into pieces. */
  public static Optional<ContainerKind> of(Path file) throws IOException {
    String head = FileStart.of(file);
    if (ZIP_OR_TAR_START.matcher(head).lookingAt()) {
      return Optional.of(ZIP_OR_TAR);
    } else if (SEVEN_ZIP_START.matcher(head).lookingAt()) {
      return Optional.of(SEVEN_ZIP);
    } else if (head.startsWith("Rar!\032\007")) {
      return Optional.of(RAR);
    }
    return DiskImage.isRaw(file) ? Optional.of(DISK) : Optional.empty();
  }
}
