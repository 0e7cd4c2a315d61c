package org.serai.preserve.hidden;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;

/** Reads RTF for what it hides, and decodes its pictures and objects. */
final class RtfDocument {
  private static final int MOST_OF_AN_OBJECT = 50 << 20;
  private static final int DEEPEST = 10_000;
  private static final String OLE_START = "\320\317\021\340";

  /** What the text of a group is. */
  private enum Role {
    BODY,
    COMMENT,
    /** Hexadecimal, of a picture or an object. */
    DATA,
    /** Tables of styles and the like, and the codes of fields. */
    NO_TEXT
  }

  private record Group(Role role, boolean deleted, boolean hidden) {}

  private final DocumentContents contents;
  private final Deque<Group> outer = new ArrayDeque<>();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private Group group = new Group(Role.BODY, false, false);
  private int dataDepth = -1;
  private int halfByte = -1;

  RtfDocument(DocumentContents contents) {
    this.contents = contents;
  }

  void read(Path file) throws IOException {
    try (PushbackInputStream in =
        new PushbackInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (int next = in.read(); next >= 0; next = in.read()) {
        switch (next) {
          case '{' -> open();
          case '}' -> close();
          case '\\' -> control(in);
          default -> character(next);
        }
      }
    }
    embedData();
  }

  private void open() throws IOException {
    if (outer.size() > DEEPEST) {
      throw new IOException("its groups are nested too deeply");
    }
    outer.push(group);
  }

  private void close() throws IOException {
    if (outer.size() == dataDepth) {
      embedData();
    }
    group = outer.isEmpty() ? group : outer.pop();
  }

  private void embedData() throws IOException {
    if (data.size() > 0) {
      byte[] bytes = data.toByteArray();
      // An object has a header of its own before its file.
      int start =
          Math.max(
              0, new String(bytes, 0, Math.min(bytes.length, 512), ISO_8859_1).indexOf(OLE_START));
      contents.embed("", new ByteArrayInputStream(bytes, start, bytes.length - start));
    }
    data.reset();
    dataDepth = -1;
    halfByte = -1;
  }

  private void character(int next) {
    if (group.role() == Role.DATA && outer.size() == dataDepth && HexFormat.isHexDigit(next)) {
      if (halfByte < 0) {
        halfByte = HexFormat.fromHexDigit(next);
      } else {
        if (data.size() < MOST_OF_AN_OBJECT) {
          data.write(halfByte << 4 | HexFormat.fromHexDigit(next));
        }
        halfByte = -1;
      }
    } else if (Character.isLetterOrDigit(next)) {
      contents.addIf(group.role() == Role.COMMENT, Hidden.COMMENTS);
      contents.addIf(group.role() == Role.BODY && group.deleted(), Hidden.DELETIONS);
      contents.addIf(group.role() == Role.BODY && group.hidden(), Hidden.TEXT);
    }
  }

  private void control(PushbackInputStream in) throws IOException {
    StringBuilder word = new StringBuilder();
    int next = in.read();
    for (; next < 128 && Character.isLetter(next) && word.length() < 32; next = in.read()) {
      word.append((char) next);
    }
    if (word.isEmpty()) {
      return;
    }
    StringBuilder number = new StringBuilder();
    for (; (next == '-' || Character.isDigit(next)) && number.length() < 10; next = in.read()) {
      number.append((char) next);
    }
    if (next != ' ' && next >= 0) {
      in.unread(next);
    }
    boolean on = !number.toString().equals("0");
    switch (word.toString()) {
      case "deleted", "mvf" -> group = new Group(group.role(), on, group.hidden());
      case "v" -> group = new Group(group.role(), group.deleted(), on);
      case "plain" -> group = new Group(group.role(), false, false);
      case "annotation" -> become(Role.COMMENT);
      case "u" -> character('u');
      case "stylesheet",
          "fonttbl",
          "listtable",
          "listoverridetable",
          "info",
          "fldinst",
          "xe",
          "tc",
          "bkmkstart",
          "bkmkend",
          "atnid",
          "atnauthor",
          "atrfstart",
          "atrfend",
          "datafield",
          "formfield" ->
          become(Role.NO_TEXT);
      case "pict", "objdata" -> {
        embedData();
        become(Role.DATA);
        dataDepth = outer.size();
      }
      case "bin" -> {
        int length =
            number.toString().matches("\\d{1,9}") ? Integer.parseInt(number.toString()) : 0;
        data.writeBytes(in.readNBytes(length));
      }
      default -> {}
    }
  }

  private void become(Role role) {
    group = new Group(role, group.deleted(), group.hidden());
  }
}
