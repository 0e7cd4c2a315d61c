package org.serai.preserve.validate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import edu.harvard.hul.ois.jhove.App;
import edu.harvard.hul.ois.jhove.ErrorMessage;
import edu.harvard.hul.ois.jhove.JhoveBase;
import edu.harvard.hul.ois.jhove.JhoveException;
import edu.harvard.hul.ois.jhove.ModuleBase;
import edu.harvard.hul.ois.jhove.RepInfo;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.serai.finding.InvalidInput;
import org.serai.support.Shipped;
import org.serai.support.text.Values;
import org.serai.tool.helper.HostedParser;

/** JHOVE with one named module. Its objects keep state, so each file gets new ones. */
public final class JhoveParser implements HostedParser {
  private static final int MAX_MESSAGES = 5;
  private static final Map<String, String> MODULES =
      new TreeMap<>(
          Map.of(
              "AIFF-hul",
              "Aiff",
              "GIF-hul",
              "Gif",
              "JPEG-hul",
              "Jpeg",
              "JPEG2000-hul",
              "Jpeg2000",
              "PDF-hul",
              "Pdf",
              "TIFF-hul",
              "Tiff",
              "WAVE-hul",
              "Wave",
              "WARC-kb",
              "Warc"));

  private static @Nullable ClassLoader extras;

  @Override
  public String version() throws JhoveException {
    return new JhoveBase().getRelease();
  }

  @Override
  public String parse(Path file, String moduleName) throws Exception {
    return validate(file, moduleName).json();
  }

  private static Verdict validate(Path file, String moduleName) throws Exception {
    String type = requireNonNull(MODULES.get(Values.oneOf(moduleName, MODULES.keySet())));
    ModuleBase module =
        Class.forName("edu.harvard.hul.ois.jhove.module." + type + "Module", true, loader())
            .asSubclass(ModuleBase.class)
            .getConstructor()
            .newInstance();
    JhoveBase base = new JhoveBase();
    base.setLogLevel("OFF");
    base.setTempDirectory(System.getProperty("java.io.tmpdir"));
    module.setBase(base);
    module.setDefaultParams(new ArrayList<>());
    module.applyDefaultParams();
    RepInfo info = new RepInfo(file.toString());
    info.setSize(Files.size(file));
    base.processFile(App.newAppWithName("Serai"), module, false, file.toFile(), info);

    return verdict(info, module);
  }

  /** Where JHOVE cannot tell whether a file is well-formed, there is no verdict. */
  static Verdict verdict(RepInfo info, ModuleBase module) {
    String errors =
        info.getMessage().stream()
            .filter(ErrorMessage.class::isInstance)
            .map(message -> message.getMessage())
            .distinct()
            .limit(MAX_MESSAGES)
            .collect(joining("; "));
    if (info.getWellFormed() == RepInfo.UNDETERMINED) {
      throw new InvalidInput(
          "JHOVE left it undetermined whether the file is well-formed"
              + (errors.isEmpty() ? "" : ": " + errors));
    }
    boolean wellFormed = info.getWellFormed() == RepInfo.TRUE;
    boolean valid = wellFormed && info.getValid() == RepInfo.TRUE;
    String result =
        valid
            ? "Well-Formed and valid"
            : !wellFormed
                ? "Not well-formed"
                : info.getValid() == RepInfo.UNDETERMINED
                    ? "Well-Formed"
                    : "Well-Formed, but not valid";

    return new Verdict(
        valid ? Verdict.PASS : wellFormed ? Verdict.PARTIAL : Verdict.FAIL,
        "format=\""
            + requireNonNullElse(info.getFormat(), "")
            + "\"; version=\""
            + requireNonNullElse(info.getVersion(), "")
            + "\"; result=\""
            + result
            + "\"; module=\""
            + module.getName()
            + " "
            + module.getRelease()
            + "\""
            + (errors.isEmpty() ? "" : "; errors=\"" + errors + "\""));
  }

  /** The WARC module's jar is searched only after the class path. */
  private static synchronized ClassLoader loader() throws MalformedURLException {
    if (extras == null) {
      URL jar =
          Shipped.codeSource().resolveSibling("lib/isolated/jhove-ext-modules.jar").toUri().toURL();
      extras = new URLClassLoader(new URL[] {jar}, JhoveParser.class.getClassLoader());
    }
    return extras;
  }
}
