package org.serai.container.disk;

import java.io.IOException;
import java.util.Optional;

/** The file systems that can be told from their first sectors. */
enum FileSystemKind {
  NTFS("NTFS"),
  EXFAT("exFAT"),
  HFS_PLUS("HFS+"),
  HFS("HFS"),
  APFS("APFS"),
  FAT("FAT"),
  EXT("ext");

  private final String label;

  FileSystemKind(String label) {
    this.label = label;
  }

  static Optional<FileSystemKind> of(Region volume) throws IOException {
    for (FileSystemKind kind : values()) {
      if (kind.size(volume) > 0) {
        return Optional.of(kind);
      }
    }
    return Optional.empty();
  }

  /** The bytes that the volume says it takes; 0 if it is not of this kind. */
  long size(Region volume) throws IOException {
    Block boot = volume.peek(0, 1536);
    Block header = boot.part(Hfs.HEADER, 512);
    boolean isMac =
        header.has(0, "BD")
            && header.be32(20) % 512 == 0
            && header.u8(36) < 28
            && header.be32(146) % 512 == 0;
    long macSize = isMac ? header.be16(28) * 512L + header.be16(18) * header.be32(20) : 0;
    return switch (this) {
      case NTFS -> boot.has(3, "NTFS    ") ? boot.le64(40) * boot.le16(11) : 0;
      case EXFAT -> boot.has(3, "EXFAT   ") ? boot.le64(72) << boot.u8(108) : 0;
      case HFS_PLUS ->
          (header.has(0, "H+\0\4") || header.has(0, "HX\0\5"))
                  && Long.bitCount(header.be32(40)) == 1
              ? header.be32(40) * header.be32(44)
              : header.has(124, "H+") ? macSize : 0;
      case HFS -> header.be32(146) > 0 && header.be32(20) > 0 ? macSize : 0;
      case APFS -> boot.has(32, "NXSB") ? boot.le32(36) * boot.le64(40) : 0;
      case FAT -> FatGeometry.of(volume).map(FatGeometry::size).orElse(0L);
      case EXT ->
          header.le16(56) == 0xEF53
                  && header.le32(24) < 7
                  && header.le32(20) < 2
                  && header.le32(76) < 2
                  && header.le32(32) > 0
              ? (header.le32(4) * 1024) << header.le32(24)
              : 0;
    };
  }

  /** What a volume holds that none of these fits, for a finding. */
  static String describeOther(Region volume) throws IOException {
    Block boot = volume.peek(0, 4096);
    if (boot.has(3, "-FVE-FS-") || boot.has(0, "LUKS") || boot.has(0, "encrcdsa")) {
      return "it is encrypted";
    } else if (boot.has(512, "LABELONE")) {
      return "it holds LVM volumes, which Serai cannot read";
    }
    return boot.has(4086, "SWAP")
        ? "it is swap space"
        : "it holds no file system that Serai can read";
  }

  @Override
  public String toString() {
    return label;
  }
}
