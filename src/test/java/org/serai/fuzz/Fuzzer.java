package org.serai.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.serai.support.disk.Trees;
import org.serai.support.text.Values;
import org.serai.support.xml.SafeXml;

/** What bin/fuzz runs. */
public final class Fuzzer {
  private static Target target;
  private static Workbench bench;

  private Fuzzer() {}

  /**
   * Writes the seeds of each target into a folder of its own below this one, and prints its name.
   */
  public static void main(String[] args) throws IOException {
    for (Target each : Target.values()) {
      for (byte[] seed : each.seeds()) {
        Files.write(
            Trees.prepare(
                Path.of(args[0], Values.label(each), "corpus", "seed" + Arrays.hashCode(seed))),
            seed);
      }
      System.out.println(Values.label(each));
    }
  }

  /** Jazzer calls this once, with the target's name and a folder to work in. */
  public static void fuzzerInitialize(String[] args) throws IOException {
    SafeXml.JDK_FACTORIES.forEach(System::setProperty);
    target = Values.constant(args[0], Target.class);
    bench = new Workbench(Path.of(args[1]));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Target.attempt(() -> target.parse(input, bench));
  }
}
