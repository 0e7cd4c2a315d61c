package org.serai.policy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Conflict;
import org.serai.finding.InvalidInput;
import org.serai.finding.NotFound;
import org.serai.home.Act;
import org.serai.home.ActivityLog;
import org.serai.home.Home;
import org.serai.journal.Revisions;
import org.serai.policy.pronom.Signatures;
import org.serai.support.disk.Durable;
import org.serai.support.disk.Locks;
import org.serai.support.disk.Names;
import org.serai.support.disk.Programs;
import org.serai.support.text.Json;
import org.serai.support.text.YamlText;

/** Loads the policy files when they change, and keeps every revision that was good. */
public final class PolicyStore {
  private static final int KEPT_IN_MEMORY = 8;

  private final Home home;
  private final Revisions revisions;
  private final Signatures signatures;
  private final Programs programs;
  private final ActivityLog activity;
  private final Map<String, Policy> loaded = new HashMap<>();
  private @Nullable PolicyFiles seen;
  private @Nullable Current current;

  /** The last good revision, and what is wrong with the files if they are newer than it. */
  public record Current(long revision, String mistakes) {}

  public PolicyStore(
      Home home,
      Revisions revisions,
      Signatures signatures,
      Programs programs,
      ActivityLog activity) {
    this.activity = activity;
    this.home = home;
    this.revisions = revisions;
    this.signatures = signatures;
    this.programs = programs;
  }

  public Current refresh() throws IOException {
    // The lock keeps a revision from being recorded without its author while an edit is under way.
    try (Locks.Held unused = home.locks().lock("policy")) {
      return refresh("");
    }
  }

  private synchronized Current refresh(String author) throws IOException {
    try {
      PolicyFiles files = PolicyFiles.of(home);
      if (current == null || !current.mistakes().isEmpty() || !files.equals(seen)) {
        Policy policy = check(files);
        Optional<Revisions.Revision> before = revisions.latest();
        current = new Current(revisions.add(Json.write(files), author), "");
        if (before.isPresent() && before.get().number() != current.revision()) {
          activity.add(
              author,
              Act.Action.POLICY,
              "revision "
                  + current.revision()
                  + (author.isEmpty() ? ", from an edited file or an upgrade" : ""));
        }
        loaded.put(key(current.revision()), policy);
        seen = files;
      }
    } catch (InvalidInput broken) {
      current =
          new Current(
              revisions.latest().orElseThrow(() -> broken).number(),
              String.valueOf(broken.getMessage()));
    }
    return current;
  }

  public Policy current() throws IOException {
    return revision(refresh().revision());
  }

  public synchronized Policy revision(long number) throws IOException {
    String key = key(number);
    Policy policy = loaded.get(key);
    if (policy == null) {
      if (loaded.size() >= KEPT_IN_MEMORY) {
        loaded.clear();
      }
      policy = new Policy(files(number), signatures.current().formats(), new Mistakes());
      loaded.put(key, policy);
    }
    return policy;
  }

  private String key(long revision) throws IOException {
    return revision + signatures.current().version();
  }

  PolicyFiles files(long revision) {
    return Json.read(revisions.content(revision), PolicyFiles.class);
  }

  /**
   * Reads files as a policy, without installing them.
   *
   * @throws InvalidInput with file, line and cause of each mistake, one to a line
   */
  public Policy check(PolicyFiles files) throws IOException {
    Mistakes mistakes = new Mistakes();
    Policy policy = new Policy(files, signatures.current().formats(), mistakes);
    new PolicyCheck(policy, programs).run(mistakes);
    mistakes.refuseIfAny();
    return policy;
  }

  /** Works out the new text of one of the site's files from the policy as it stands. */
  @FunctionalInterface
  interface Rewrite {
    String apply(Policy now, String text) throws IOException;
  }

  /** Writes one of the site's files, unless the policy would then have a mistake. */
  Policy write(String fileName, String author, Rewrite rewrite) throws IOException {
    try (Locks.Held unused = home.locks().lock("policy")) {
      Path file = home.policies().resolve(fileName);
      String text =
          rewrite.apply(
              revision(refresh("").revision()), Files.exists(file) ? YamlText.load(file) : "");
      Policy policy = check(PolicyFiles.of(home).with(fileName, text));
      Durable.write(file, text, false);
      refresh(author);
      return policy;
    }
  }

  /** The items as they would be without the file of the dashboard and the API. */
  List<Item> withoutEdits() throws IOException {
    return PolicyFiles.of(home).with(PolicyFiles.EDITS, "").items(new Mistakes());
  }

  /** The site's files of an earlier revision, over what ships today. */
  PolicyFiles asOf(long revision) throws IOException {
    if (revisions.digestOf(revision).isEmpty()) {
      throw new NotFound("the policy has no revision " + revision);
    }
    return new PolicyFiles(
        Stream.concat(
                PolicyFiles.of(home).sources().stream().filter(source -> !source.local()),
                files(revision).sources().stream().filter(PolicyFiles.Source::local))
            .toList());
  }

  /** Puts the site's files back as they were. Those that it replaces stay in their own revision. */
  public void restore(long revision, String author) throws IOException {
    try (Locks.Held unused = home.locks().lock("policy")) {
      if (!refresh("").mistakes().isEmpty()) {
        throw new Conflict(
            "the policy files have a mistake, so no revision holds them and they would be lost; mend or remove that file first");
      }
      PolicyFiles files = asOf(revision);
      check(files);
      Set<Path> surplus = new HashSet<>(Home.yamlFiles(home.policies()));
      for (PolicyFiles.Source source :
          files.sources().stream().filter(PolicyFiles.Source::local).toList()) {
        Path file = home.policies().resolve(Names.base(source.name()));
        Durable.write(file, source.text(), false);
        surplus.remove(file);
      }
      for (Path file : surplus) {
        Files.delete(file);
      }
      refresh(author);
    }
  }

  /** On this machine. */
  public boolean isInstalled(Tool tool) {
    return tool.programs().stream().allMatch(programs::has);
  }
}
