package org.serai.preserve.item;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;
import org.serai.policy.Policy;
import org.serai.policy.Purpose;
import org.serai.policy.RuleSet;
import org.serai.transfer.Bundles;
import org.serai.transfer.Entry;
import org.serai.transfer.MacFiles;
import org.serai.transfer.Nature;

/** Which of its format's rules a file gets, by what it is. */
public final class Purposes {
  private static final Set<Purpose> LOOKING =
      EnumSet.of(Purpose.CHARACTERIZATION, Purpose.EXAMINATION, Purpose.MEASUREMENT);

  private Purposes() {}

  /**
   * What has no record is still unpacked and searched, since a container around it may be given
   * out.
   */
  public static Set<Purpose> of(Entry file) {
    Set<Purpose> purposes = EnumSet.allOf(Purpose.class);
    Nature nature = file.nature();
    if (MacFiles.isSidecar(file)) {
      purposes.clear();
    } else if (nature != null && nature.isNoRecord()) {
      purposes.removeIf(purpose -> !LOOKING.contains(purpose) && purpose != Purpose.EXTRACTION);
    } else if (nature == Nature.PART && Bundles.around(file.name()).isPresent()) {
      purposes.retainAll(LOOKING);
    } else if (nature == Nature.PART) {
      purposes.removeAll(Set.of(Purpose.ACCESS, Purpose.THUMBNAIL));
    } else if (nature == Nature.ITEM && Bundles.isMainFile(file.name())) {
      purposes.remove(Purpose.EXTRACTION);
    }
    return purposes;
  }

  public static RuleSet rulesFor(Policy policy, Entry file) {
    RuleSet all = policy.rulesFor(file.formatId());
    if (file.nature() == null && file.isRecord()) {
      return all;
    }
    Set<Purpose> purposes = of(file);
    Predicate<RuleSet.Step> wanted = step -> purposes.contains(step.rule().purpose());
    return new RuleSet(
        all.specific().stream().filter(wanted).toList(),
        all.defaults().stream().filter(wanted).toList());
  }
}
