package org.serai.preserve.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.serai.home.Scratch;
import org.serai.policy.Variable;
import org.serai.support.text.Json;
import org.serai.tool.Processes;
import org.serai.tool.ToolResult;
import org.serai.tool.command.CommandCall;
import org.serai.tool.helper.HelperPool;
import org.serai.tool.helper.JsonHelper;

/**
 * The resident helper for plain pictures: one page of JPEG, PNG or TIFF, in RGB or grey, with
 * square pixels. It converts with libvips, and looks with Pillow.
 */
public final class PlainPictures {
  /** Debian's, which has Debian's Pillow. */
  private static final Path SYSTEM_PYTHON = Path.of("/usr/bin/python3");

  private final JsonHelper<Request, Answer> helpers;

  private record Request(String make, String input, String output) {}

  private record Answer(@Nullable String declined, int width, int height, boolean transparent) {}

  /** A picture as Pillow sees it: its upright size, and a small PPM. */
  public record Look(int width, int height, String rendering, boolean transparent) {}

  public PlainPictures(Processes processes, Scratch scratch) {
    helpers =
        new JsonHelper<>(
            new HelperPool(
                processes,
                scratch,
                List.of(
                    Files.isExecutable(SYSTEM_PYTHON) ? SYSTEM_PYTHON.toString() : "python3",
                    "-B",
                    scratch.support().resolve("pictures.py").toString()),
                Duration.ofMillis(200)),
            Answer.class);
  }

  /** Empty if the command's input is no plain picture, or is damaged. */
  public Optional<Look> look(CommandCall call) throws IOException {
    String look =
        call.file()
            .remembered(
                "look",
                call.input(),
                () -> {
                  Path rendering = call.file().newFolder().resolve("look.ppm");
                  Answer answer = ask(call, "look", call.input(), rendering);
                  return answer.declined() != null
                      ? ""
                      : Json.write(
                          new Look(
                              answer.width(),
                              answer.height(),
                              rendering.toString(),
                              answer.transparent()));
                });
    return look.isEmpty() ? Optional.empty() : Optional.of(Json.read(look, Look.class));
  }

  /** Writes any picture that Pillow reads as a PNG, and returns whether it could. */
  boolean decode(CommandCall call, Path png) throws IOException {
    return ask(call, "decode", call.input(), png).declined() == null;
  }

  /** Writes the command's output as a JPEG, for {@code access} or as a {@code thumbnail}. */
  ToolResult convert(CommandCall call, String make, Path input) throws IOException {
    String declined =
        ask(call, make, input, Path.of(call.value(Variable.OUTPUT_LOCATION))).declined();
    return declined == null ? ToolResult.success("") : ToolResult.declined(declined);
  }

  /** A picture that kills the helper is declined too. */
  private Answer ask(CommandCall call, String make, Path input, Path output) throws IOException {
    if (!Files.isExecutable(SYSTEM_PYTHON)
        && !call.setup().prerequisites().programs().has("python3")) {
      return new Answer("Python is not installed", 0, 0, false);
    }
    JsonHelper.Reply<Answer> reply =
        helpers.ask(call, new Request(make, input.toString(), output.toString()));
    return reply.answer().orElseGet(() -> new Answer(reply.run().reason(), 0, 0, false));
  }
}
