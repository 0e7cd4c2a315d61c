package org.serai.preserve.proof;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.serai.policy.Trait;
import org.serai.preserve.image.ImageTools;
import org.serai.tool.ToolResult;
import org.serai.tool.command.Builtin;
import org.serai.tool.command.CommandCall;
import org.xml.sax.Attributes;
import org.xml.sax.ext.DefaultHandler2;

/** Measures an SVG: its look by librsvg, and its text, links and descriptions from its XML. */
public record SvgMeasurer(ImageTools tools) implements Builtin {
  @Override
  public ToolResult run(CommandCall call) throws IOException {
    Path folder = call.file().newFolder();
    Measurement found = new Measurement().set(Trait.PAGES, 1);
    Contents contents = new Contents(found);
    SvgXml.read(call.input(), contents);
    found.set(Trait.TEXT, Files.writeString(folder.resolve("text"), contents.text));
    Files.createSymbolicLink(folder.resolve("input.svg"), call.input());
    if (tools
            .confined(
                call,
                folder,
                "input.svg",
                "rsvg-convert",
                "-a",
                "-w",
                "256",
                "-h",
                "256",
                "-b",
                "white",
                "-o",
                "look.png",
                "input.svg")
            .ok()
        && tools.confined(call, folder, "look.png", "vips", "copy", "look.png", "look.ppm").ok()) {
      found.add(Trait.LOOK, "1", folder.resolve("look.ppm"));
    } else {
      found.add(Measurement.UNCHECKED, "its look, as no second program could draw it", Trait.LOOK);
    }
    return ToolResult.success(found.print());
  }

  private static final class Contents extends DefaultHandler2 {
    private final Measurement found;
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder value = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();

    Contents(Measurement found) {
      this.found = found;
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
      open.push(name);
      value.setLength(0);
      for (int i = 0; i < attributes.getLength(); i++) {
        if (name.equals("a") && attributes.getLocalName(i).equals("href")) {
          found.add(Trait.LINKS, attributes.getValue(i), Links.identity(attributes.getValue(i)));
        }
      }
      if (name.equals("script")) {
        found.add(Trait.SCRIPTS, "script");
      } else if (name.matches("animate\\w*|set|foreignObject")) {
        found.add(
            Trait.FEATURES, name.equals("foreignObject") ? "the foreign content" : "the animation");
      }
    }

    @Override
    public void characters(char[] letters, int start, int length) {
      (open.contains("text") && !open.contains("title") ? text : value)
          .append(letters, start, length);
    }

    @Override
    public void endElement(String uri, String name, String qualified) {
      if (name.matches("title|desc") || (open.contains("metadata") && !name.equals("format"))) {
        found.add(Trait.METADATA, name, value);
      }
      text.append(name.matches("text|tspan") ? "\n" : "");
      value.setLength(0);
      open.pop();
    }
  }
}
