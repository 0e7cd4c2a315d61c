package org.serai.policy.pronom;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import uk.gov.nationalarchives.droid.core.BinarySignatureIdentifier;
import uk.gov.nationalarchives.droid.core.IdentificationRequestByteReaderAdapter;
import uk.gov.nationalarchives.droid.core.SignatureParseException;
import uk.gov.nationalarchives.droid.core.interfaces.IdentificationRequest;
import uk.gov.nationalarchives.droid.core.signature.ByteReader;
import uk.gov.nationalarchives.droid.core.signature.FileFormat;
import uk.gov.nationalarchives.droid.core.signature.droid6.FFSignatureFile;

/**
 * Gives DROID's own answer, but spares it the signatures that a file's length or its first bytes
 * rule out. Those are most of the two thousand.
 */
final class ByteSignatures {
  private final List<ByteSignature> all;
  private final Map<String, List<String>> outranked;
  private final Map<String, List<ByteSignature>> byFirstByte = new ConcurrentHashMap<>();

  /**
   * @param all in the order in which DROID tries them
   * @param outranked for a PUID, those that it has priority over
   */
  ByteSignatures(List<ByteSignature> all, Map<String, List<String>> outranked) {
    this.all = all;
    this.outranked = outranked;
  }

  static FFSignatureFile load(Path signatureFile) {
    BinarySignatureIdentifier droid = new BinarySignatureIdentifier();
    droid.setSignatureFile(signatureFile.toString());
    try {
      droid.init();
    } catch (SignatureParseException e) {
      throw new Fault("DROID cannot read " + signatureFile + ": " + Fault.describe(e), e);
    }
    return droid.getSigFile();
  }

  static ByteSignatures of(FFSignatureFile file) {
    List<FileFormat> formats = file.getFileFormatCollection().getFileFormats();
    Map<Integer, String> puids = new HashMap<>();
    formats.forEach(format -> puids.put(format.getID(), format.getPUID()));
    Map<String, List<String>> outranked = new HashMap<>();
    formats.forEach(
        format ->
            outranked.put(
                format.getPUID(),
                format.getFormatIdsHasPriorityOver().stream()
                    .flatMap(id -> Stream.ofNullable(puids.get(id)))
                    .toList()));
    return new ByteSignatures(
        file.getSignatures().stream().map(ByteSignature::of).toList(), outranked);
  }

  List<ByteSignature> all() {
    return all;
  }

  List<String> outrankedBy(String puid) {
    return outranked.getOrDefault(puid, List.of());
  }

  /** The PUIDs that match. The start is the first bytes of the file, one character for each. */
  List<String> match(IdentificationRequest<?> request, String start, long scanBytes) {
    Set<String> hits = new LinkedHashSet<>();
    ByteReader reader = new IdentificationRequestByteReaderAdapter(request);
    long size = request.size();
    for (ByteSignature each :
        byFirstByte.computeIfAbsent(
            start.substring(0, Math.min(1, start.length())), this::beginningWith)) {
      if (size >= each.shortest()
          && each.mayBeginWith(start)
          && each.droids().get().matches(reader, scanBytes)) {
        hits.addAll(each.puids());
      }
    }
    return List.copyOf(hits);
  }

  private List<ByteSignature> beginningWith(String bytes) {
    return all.stream().filter(each -> each.mayBeginWith(bytes)).toList();
  }

  /** Each once, without those that another of them has priority over. */
  List<String> best(List<String> puids) {
    return puids.stream()
        .distinct()
        .filter(puid -> puids.stream().noneMatch(other -> outrankedBy(other).contains(puid)))
        .toList();
  }
}
