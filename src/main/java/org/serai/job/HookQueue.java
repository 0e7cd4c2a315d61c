package org.serai.job;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.serai.finding.Finding;
import org.serai.home.NoticeSettings;
import org.serai.home.SettingsFile;
import org.serai.journal.HookCalls;
import org.serai.journal.Journal;
import org.serai.support.disk.Digests;
import org.serai.support.disk.Names;
import org.serai.transfer.Decision;
import org.serai.transfer.Entry;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Product;
import org.serai.transfer.Question;
import org.serai.transfer.Reingest;
import org.serai.transfer.Use;

/** Enters what has happened in the journal, as one call for its hook and one for each notice. */
public record HookQueue(Journal journal, SettingsFile settings, Clock clock) {
  public static final String AFTER_STORE = "after-store";
  public static final String MAIL = "notify-mail";
  public static final String WEBHOOK = "notify-webhook";
  public static final String CALLBACK = "notify-callback";

  private static final int MAX_LINES = 20;
  private static final int FILES_PER_CALL = 200;

  /** The same question is told again only after an answer. */
  public void waiting(TransferContents job, Question question) {
    raise(
        "waiting",
        occasionOf(question, job.facts(job.uuid(), Decision.FACT).size()),
        job,
        List.of(question.text(), "Choices: " + String.join(", ", question.choices())));
  }

  /** Whether a message of {@link #waiting} was raised for this question of its transfer. */
  public boolean asks(HookMessage message, UUID transfer, Question question) {
    return IntStream.rangeClosed(0, journal.of(transfer).facts(transfer, Decision.FACT).size())
        .mapToObj(answers -> idOf(transfer, message.event(), occasionOf(question, answers)))
        .anyMatch(message.id()::equals);
  }

  private static String occasionOf(Question question, int answersSoFar) {
    return question.key() + " " + answersSoFar;
  }

  private static UUID idOf(@Nullable UUID transfer, String event, String occasion) {
    return Digests.derive(requireNonNullElse(transfer, new UUID(0, 0)), event + " " + occasion);
  }

  public void rejected(TransferContents job, List<Finding> reasons) {
    raise(
        "rejected",
        job.reingest().map(request -> request.time().toString()).orElse(""),
        job,
        reasons.stream().map(Finding::line).toList());
  }

  public void error(TransferContents job, String cause) {
    raise("error", UUID.randomUUID().toString(), job, List.of(cause));
  }

  /** A failure of a route outside any transfer. It is told once a day while it lasts. */
  public void routeFailed(String route, String cause) {
    raise(message("error", LocalDate.now(clock) + route + cause, null, route, List.of(cause), ""));
  }

  /** The same faults are told once a day. */
  public void auditFault(@Nullable UUID uuid, String name, String address, List<String> faults) {
    raise(
        message(
            "audit-fault", LocalDate.now(clock) + address + faults, uuid, name, faults, address));
  }

  /**
   * Calls on-opened or on-closed, a few hundred files at a time. The calls belong to no transfer,
   * since they must outlast its deletion.
   */
  public void accessChanged(TransferContents job, String event, Iterable<Entry> originals) {
    List<HookMessage.ChangedFile> files = new ArrayList<>();
    for (Iterator<Entry> each = originals.iterator(); each.hasNext(); ) {
      files.add(changed(job, each.next()));
      if (files.size() == FILES_PER_CALL || !each.hasNext()) {
        HookMessage message =
            message(
                    event,
                    UUID.randomUUID().toString(),
                    job.uuid(),
                    job.name(),
                    List.of(),
                    job.aip())
                .about(List.copyOf(files));
        journal.hookCalls().add("on-" + event, message.id().toString(), null, message);
        files.clear();
      }
    }
  }

  private static HookMessage.ChangedFile changed(TransferContents job, Entry original) {
    Stream<String> present =
        job.entries().storedCopies(original.uuid()).stream()
            .filter(copy -> copy.use() == Use.ACCESS)
            .map(copy -> Names.base(copy.path()));
    return new HookMessage.ChangedFile(
        original.uuid(),
        original.name(),
        Stream.concat(present, job.facts(original.uuid(), HookMessage.FORMER_COPY).stream())
            .distinct()
            .toList());
  }

  public void stored(TransferContents job) {
    HookMessage message = storedMessage(job);
    notify(message);
    NoticeSettings.Callback callback = settings.current().notices().callback();
    if (callback.request().isSet()) {
      for (String kind : callback.packages()) {
        boolean isAip = kind.equals("aip");
        if (isAip || !job.dip().isEmpty()) {
          HookMessage call =
              new HookMessage(
                  Digests.derive(message.id(), kind),
                  message.event(),
                  message.time(),
                  isAip ? job.uuid() : Product.dipUuid(job.uuid()),
                  job.name(),
                  "",
                  job.aip(),
                  message.link());
          journal.hookCalls().add(CALLBACK, call.id().toString(), job.uuid(), call);
        }
      }
    }
  }

  /** The call of after-store for this version, unless that has succeeded. */
  public Optional<HookCalls.Call> afterStore(TransferContents job) {
    HookMessage message = storedMessage(job);
    add(AFTER_STORE, message);
    return journal.hookCalls().open(AFTER_STORE, message.id().toString());
  }

  private HookMessage storedMessage(TransferContents job) {
    return message(
        "stored",
        job.reingest().map(Reingest::version).orElse(1).toString(),
        job.uuid(),
        job.name(),
        List.of(),
        job.aip());
  }

  /** Whether the settings still ask for calls of this route. */
  public boolean isWanted(String route) {
    NoticeSettings notices = settings.current().notices();
    return switch (route) {
      case MAIL -> notices.mail().isSet();
      case WEBHOOK -> notices.webhook().isSet();
      case CALLBACK -> notices.callback().request().isSet();
      default -> true;
    };
  }

  private void raise(String event, String occasion, TransferContents job, List<String> lines) {
    raise(message(event, occasion, job.uuid(), job.name(), lines, job.aip()));
  }

  private void raise(HookMessage message) {
    add("on-" + message.event(), message);
    notify(message);
  }

  private void notify(HookMessage message) {
    if (settings.current().notices().events().contains(message.event())) {
      Stream.of(MAIL, WEBHOOK).filter(this::isWanted).forEach(route -> add(route, message));
    }
  }

  private void add(String route, HookMessage message) {
    journal.hookCalls().add(route, message.id().toString(), message.uuid(), message);
  }

  private HookMessage message(
      String event,
      String occasion,
      @Nullable UUID uuid,
      String name,
      List<String> lines,
      String aip) {
    String link = settings.current().notices().link();
    return new HookMessage(
        idOf(uuid, event, occasion),
        event,
        clock.instant(),
        uuid,
        name,
        lines.stream().limit(MAX_LINES).map(Finding::printable).collect(joining("\n"))
            + (lines.size() > MAX_LINES ? "\nand " + (lines.size() - MAX_LINES) + " more" : ""),
        aip,
        link.isEmpty() || uuid == null ? link : link + "/transfers/" + uuid);
  }
}
