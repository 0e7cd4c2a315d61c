package org.serai.support;

import static java.util.Objects.requireNonNull;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.io.InputStream;

/** The ICC profiles that stand for colours which a file does not define. */
public final class ColourProfiles {
  private static final String CMYK = "/org/apache/pdfbox/resources/icc/CGATS001Compat-v2-micro.icc";

  private ColourProfiles() {}

  public static byte[] srgb() {
    return ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
  }

  /** Coated paper on a web press, from PDFBox's jar. */
  public static byte[] cmyk() throws IOException {
    try (InputStream in = requireNonNull(ColourProfiles.class.getResourceAsStream(CMYK))) {
      return in.readAllBytes();
    }
  }
}
