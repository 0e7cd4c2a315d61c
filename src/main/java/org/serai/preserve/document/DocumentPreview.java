package org.serai.preserve.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Dimension2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.hemf.usermodel.HemfPicture;
import org.apache.poi.hpsf.HPSFException;
import org.apache.poi.hpsf.PropertySetFactory;
import org.apache.poi.hpsf.SummaryInformation;
import org.apache.poi.hpsf.Thumbnail;
import org.apache.poi.hwmf.usermodel.HwmfPicture;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/**
 * The picture of its first page that a program saves in a document, or a metafile as POI draws it.
 */
public final class DocumentPreview {
  private static final List<String> PLACES =
      List.of(
          "QuickLook/Thumbnail.jpg",
          "preview.jpg",
          "docProps/thumbnail.jpeg",
          "docProps/thumbnail.png",
          "Thumbnails/thumbnail.png");
  private static final double PIXELS = 400;
  private static final int LARGEST_BYTES = 4 << 20;

  private DocumentPreview() {}

  /** Writes it as a binary PPM, and returns whether it has one that can be read. */
  public static boolean write(Path file, Path ppm) throws IOException {
    Optional<BufferedImage> preview = find(file);
    if (preview.isEmpty()) {
      return false;
    }
    BufferedImage image = preview.get();
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(ppm))) {
      out.write(("P6 " + image.getWidth() + " " + image.getHeight() + " 255\n").getBytes(UTF_8));
      for (int pixel :
          image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth())) {
        int alpha = pixel >>> 24;
        for (int shift = 16; shift >= 0; shift -= 8) {
          out.write(255 - alpha + (pixel >> shift & 0xFF) * alpha / 255);
        }
      }
    }
    return true;
  }

  private static Optional<BufferedImage> find(Path file) {
    try {
      return switch (FileMagic.valueOf(file.toFile())) {
        case OOXML -> inPackage(file);
        case OLE2 -> inProperties(file);
        case WMF -> ofWmf(Files.readAllBytes(file));
        case EMF -> ofEmf(Files.readAllBytes(file));
        default -> Optional.empty();
      };
    } catch (IOException | HPSFException | RuntimeException | LinkageError unreadable) {
      return Optional.empty();
    }
  }

  private static Optional<BufferedImage> inPackage(Path file) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      for (String place : PLACES) {
        ZipArchiveEntry entry = zip.getEntry(place);
        if (entry != null && entry.getSize() < LARGEST_BYTES) {
          try (InputStream in = zip.getInputStream(entry)) {
            return Optional.ofNullable(ImageIO.read(new MemoryCacheImageInputStream(in)));
          }
        }
      }
      return Optional.empty();
    }
  }

  private static Optional<BufferedImage> inProperties(Path file) throws IOException, HPSFException {
    try (POIFSFileSystem storage = new POIFSFileSystem(file.toFile())) {
      return PropertySetFactory.create(storage.getRoot(), SummaryInformation.DEFAULT_STREAM_NAME)
                  instanceof SummaryInformation summary
              && summary.getThumbnail() != null
          ? ofWmf(new Thumbnail(summary.getThumbnail()).getThumbnailAsWMF())
          : Optional.empty();
    }
  }

  private static Optional<BufferedImage> ofWmf(byte[] bytes) throws IOException {
    HwmfPicture picture = new HwmfPicture(new ByteArrayInputStream(bytes));
    return drawn(picture.getSize(), picture::draw);
  }

  private static Optional<BufferedImage> ofEmf(byte[] bytes) {
    HemfPicture picture = new HemfPicture(new ByteArrayInputStream(bytes));
    return drawn(picture.getSize(), picture::draw);
  }

  private static Optional<BufferedImage> drawn(
      Dimension2D size, BiConsumer<Graphics2D, Rectangle2D> painter) {
    double scale = PIXELS / Math.max(Math.abs(size.getWidth()), Math.abs(size.getHeight()));
    BufferedImage image =
        new BufferedImage(
            (int) Math.ceil(Math.abs(size.getWidth()) * scale),
            (int) Math.ceil(Math.abs(size.getHeight()) * scale),
            BufferedImage.TYPE_INT_ARGB);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    painter.accept(pen, new Rectangle2D.Double(0, 0, image.getWidth(), image.getHeight()));
    pen.dispose();
    return Optional.of(image);
  }
}
