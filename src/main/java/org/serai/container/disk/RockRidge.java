package org.serai.container.disk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the Rock Ridge extension adds to one record of an ISO 9660 folder. */
final class RockRidge {
  private static final int MAX_AREAS = 32;

  private final ByteArrayOutputStream name = new ByteArrayOutputStream();
  private final Set<String> fields = new HashSet<>();
  private long mode;
  private long movedTo;
  private @Nullable Instant modified;

  /**
   * @param locate turns a block's number into its place in the image
   */
  RockRidge(Block record, Region image, LongUnaryOperator locate) throws IOException {
    int start = 33 + (record.u8(32) | 1);
    // CD-ROM XA puts a field of its own first.
    start += record.has(start + 6, "XA") ? 14 : 0;
    Block area = start < record.size() ? record.part(start, record.size() - start) : null;
    for (int i = 0; area != null && i < MAX_AREAS; i++) {
      Block more = read(area);
      area =
          more == null
              ? null
              : image.read(
                  locate.applyAsLong(more.le32(4)) + more.le32(12),
                  (int) Math.min(more.le32(20), 2048));
    }
  }

  /** Returns the field that says where the area goes on. */
  private @Nullable Block read(Block area) {
    Block continuation = null;
    for (int at = 0;
        at + 4 <= area.size() && area.u8(at + 2) >= 4 && at + area.u8(at + 2) <= area.size();
        at += area.u8(at + 2)) {
      Block field = area.part(at, area.u8(at + 2));
      fields.add(field.text(0, 2));
      switch (field.text(0, 2)) {
        case "NM" -> name.writeBytes(field.bytes(5, field.size() - 5));
        case "PX" -> mode = field.le32(4);
        case "CL" -> movedTo = field.le32(4);
        case "CE" -> continuation = field;
        case "TF" -> {
          // The date of creation comes first if it is there. The long form is not in use.
          if ((field.u8(4) & 0x82) == 2) {
            modified = IsoTree.time(field, 5 + 7 * (field.u8(4) & 1));
          }
        }
        default -> {}
      }
    }
    return continuation;
  }

  boolean has(String field) {
    return fields.contains(field);
  }

  Optional<byte[]> name() {
    return Optional.of(name.toByteArray()).filter(bytes -> bytes.length > 0);
  }

  boolean isLinkOrDevice() {
    long type = mode & 0xF000;
    return has("SL") || (type != 0 && type != 0x8000 && type != 0x4000);
  }

  /** The block of a folder that lay too deep for ISO 9660 and was moved. */
  long movedTo() {
    return movedTo;
  }

  Optional<Instant> modified() {
    return Optional.ofNullable(modified);
  }
}
