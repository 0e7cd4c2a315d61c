package org.serai.journal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.serai.finding.Finding;
import org.serai.finding.Topic;
import org.serai.history.ItemType;
import org.serai.pipeline.cluster.FileTask;
import org.serai.policy.PolicyFiles;
import org.serai.rights.RightsChange;
import org.serai.support.text.Json;
import org.serai.testing.Fixtures;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.HookMessage;
import org.serai.transfer.Pass;
import org.serai.transfer.Question;
import org.serai.transfer.Reingest;
import org.serai.transfer.Status;
import org.serai.transfer.Tombstone;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;
import org.serai.web.account.Account;

/**
 * A stored record ignores fields that it does not know, so a renamed component would read back as
 * null. A line of stored-names.txt may be added, and changed only with a migration.
 */
class StoredFormatTest {
  private final List<String> names = new ArrayList<>();

  @Test
  void everyStoredNameIsPinned() throws Exception {
    for (JavaClass owner : Fixtures.productClasses()) {
      for (JavaField field : owner.getFields()) {
        if (field.getRawType().isEquivalentTo(FactType.class)
            && field.getModifiers().contains(JavaModifier.STATIC)) {
          field.reflect().setAccessible(true);
          FactType<?> fact = (FactType<?>) field.reflect().get(null);
          describe("fact:" + fact.name(), fact.type());
        } else if (field.getRawType().isEquivalentTo(ItemType.class)
            && field.getModifiers().contains(JavaModifier.STATIC)) {
          field.reflect().setAccessible(true);
          ItemType<?> item = (ItemType<?>) field.reflect().get(null);
          describe("history:" + item.name(), item.type());
        }
      }
    }
    Map.of(
            "transfer",
            Transfer.class,
            "question",
            Question.class,
            "entry",
            Entry.class,
            "audit",
            Audits.Audit.class,
            "revision",
            PolicyFiles.class,
            "account",
            Account.class,
            "task",
            FileTask.class)
        .forEach(this::describe);
    Map.of(
            "reingest",
            Reingest.class,
            "tombstone",
            Tombstone.class,
            "hook",
            HookMessage.class,
            "sent",
            SentRecords.Sent.class)
        .forEach(this::describe);
    Map.of(
            "status",
            Status.values(),
            "purpose",
            Use.values(),
            "severity",
            Finding.Severity.values(),
            "topics",
            Topic.values(),
            "delivery",
            Deliveries.State.values(),
            "deletion",
            Deletions.State.values(),
            "counter",
            Counters.Name.values(),
            "scope",
            Deliveries.Scope.values(),
            "change",
            RightsChange.Kind.values())
        .forEach(
            (column, values) ->
                names.add(
                    "column:"
                        + column
                        + " "
                        + Stream.of(values).map(Enum::name).collect(joining(" "))));
    Stream.of(Pass.values()).forEach(pass -> names.add("pass:" + pass + " " + pass.rank()));
    assertThat(names)
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Fixtures.ROOT.resolve("src/test/resources/stored-names.txt")));
  }

  private void describe(String path, Type type) {
    if (type instanceof ParameterizedType collection) {
      Type[] arguments = collection.getActualTypeArguments();
      describe(path + "[]", arguments[arguments.length - 1]);
    } else if (type instanceof Class<?> record && record.isRecord()) {
      Json.MAPPER
          .getSerializationConfig()
          .introspect(Json.MAPPER.constructType(record))
          .findProperties()
          .forEach(
              property ->
                  describe(
                      path + "." + property.getName(),
                      ((Method) property.getAccessor().getMember()).getGenericReturnType()));
    } else {
      Class<?> value = (Class<?>) type;
      names.add(
          path
              + " "
              + (value.isEnum() ? Json.write(value.getEnumConstants()) : value.getSimpleName()));
    }
  }
}
