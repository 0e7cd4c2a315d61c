package org.serai.preserve.normalize;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.serai.job.FileJob;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.preserve.hidden.Screening;
import org.serai.preserve.item.ItemFile;
import org.serai.preserve.proof.CopyCheck;
import org.serai.preserve.validate.FormatValidator;
import org.serai.tool.command.Commands;
import org.serai.transfer.Bundles;
import org.serai.transfer.Entry;
import org.serai.transfer.Option;
import org.serai.transfer.Use;

/** Makes the preservation, access and thumbnail copies of an original. */
@RouteBean("normalizer")
public record Normalizer(Commands commands, CopyCheck check, FormatValidator validator) {

  @Step("Makes the preservation copy, the access copy and the thumbnail, and checks each.")
  public void normalize(FileJob file) throws IOException {
    String choice = file.setup().choice(Option.NORMALIZE);
    List<Entry> supplied = file.contents().entries().copies(file.entry().uuid());
    Optional<Entry> service =
        only(supplied, Use.SERVICE).filter(unused -> choice.equals("service-access"));
    boolean makesCopies =
        choice.startsWith("preservation")
            || choice.endsWith("access")
            || file.setup().wants(Option.THUMBNAILS);
    Optional<ItemFile> item =
        choice.startsWith("preservation") || choice.endsWith("access")
            ? ItemFile.of(file, check.identifier())
            : Optional.empty();
    // The main file of a bundle is nothing by itself.
    Optional<Entry> standIn =
        service.or(
            () ->
                item.map(ItemFile::entry)
                    .filter(unused -> Bundles.isMainFile(file.entry().name())));
    Entry source = standIn.orElse(file.entry());
    RuleSet rules =
        standIn.map(each -> file.setup().policy().rulesFor(each.formatId())).orElse(file.rules());
    Copies copies =
        new Copies(
            commands,
            check,
            file,
            source,
            makesCopies ? new StreamChoice(commands).rulesFor(file, source, rules) : rules);

    Optional<Entry> preservation = only(supplied, Use.PRESERVATION);
    Optional<Entry> justMade = Optional.empty();
    if (preservation.isEmpty() && choice.startsWith("preservation")) {
      justMade = copies.make(Purpose.PRESERVATION);
      preservation = justMade;
    }
    Screening screening = new Screening(commands, file);
    Optional<Entry> access = only(supplied, Use.ACCESS);
    if (access.isEmpty() && choice.endsWith("access")) {
      Entry whole = item.map(ItemFile::entry).orElse(source);
      Copies ofWhole =
          whole.equals(source)
              ? copies
              : new Copies(
                  commands, check, file, whole, file.setup().policy().rulesFor(whole.formatId()));
      access = ofWhole.make(Purpose.ACCESS);
      if (access.isPresent()) {
        access =
            Optional.of(
                screening.ofMade(
                    access.get(), whole, justMade.filter(unused -> whole.equals(source))));
      }
      if (!whole.equals(source)) {
        ofWhole.reportFailures();
      }
    }
    if (file.setup().wants(Option.THUMBNAILS)) {
      Optional<Entry> thumbnail = copies.make(Purpose.THUMBNAIL);
      if (thumbnail.isPresent()) {
        screening.ofMade(thumbnail.get(), source, Optional.empty());
      }
    }
    // Where a reingest could make no new copy, the stored one comes back.
    screening.finish(
        file.contents().reingest().isEmpty()
            ? supplied
            : file.contents().entries().storedCopies(file.entry().uuid()));
    copies.reportFailures();
    item.ifPresent(each -> each.report(file));
    checkPolicy(file, preservation, Option.POLICY_CHECK_PRESERVATION);
    checkPolicy(file, access, Option.POLICY_CHECK_ACCESS);
  }

  /**
   * Lets the engine that will make a file's first copy start while the other files are inspected.
   */
  @Step("Starts the converter that the file will need, to save time later.")
  public void prepare(FileJob file) {
    String choice = file.setup().config().get(Option.NORMALIZE);
    if (file.entry().use() == Use.ORIGINAL
        && (choice.startsWith("preservation") || choice.equals("access"))) {
      file.rules()
          .step(choice.equals("access") ? Purpose.ACCESS : Purpose.PRESERVATION)
          .ifPresent(step -> commands.warmUp(file.setup().policy(), step.command()));
    }
  }

  /** Makes one copy by the file's rules, whatever the configuration says. */
  public Optional<Entry> make(FileJob file, Purpose purpose) throws IOException {
    Copies copies = new Copies(commands, check, file, file.entry(), file.rules());
    Optional<Entry> copy = copies.make(purpose);
    copies.reportFailures();
    return copy;
  }

  /** A thumbnail by the format's own rule, or none. */
  public Optional<Entry> preview(FileJob file) throws IOException {
    Optional<RuleSet.Step> step = file.rules().step(Purpose.THUMBNAIL);
    return step.isEmpty() ? Optional.empty() : attempt(file, step.get());
  }

  /** The copy that one of a step's commands makes, or none. Nothing is reported. */
  public Optional<Entry> attempt(FileJob file, RuleSet.Step step) throws IOException {
    return new Copies(commands, check, file, file.entry(), file.rules()).attempt(step);
  }

  private static Optional<Entry> only(List<Entry> entries, Use use) {
    return entries.stream().filter(entry -> entry.use() == use).findFirst();
  }

  private void checkPolicy(FileJob file, Optional<Entry> copy, Option option) throws IOException {
    if (copy.isPresent() && file.setup().wants(option)) {
      validator.checkAgainstPolicy(
          file, copy.get(), file.setup().policy().rulesFor(copy.get().formatId()));
    }
  }
}
