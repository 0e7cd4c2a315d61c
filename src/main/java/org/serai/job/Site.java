package org.serai.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.home.Configurations;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.journal.Journal;
import org.serai.policy.PolicyStore;
import org.serai.policy.pronom.Signatures;
import org.serai.support.disk.Programs;
import org.serai.transfer.Changes;
import org.serai.transfer.FactType;
import org.serai.transfer.Product;

/** An open home: its settings, journal, signatures and policy. Opening one starts nothing. */
public record Site(
    Home home,
    SettingsFile settings,
    Journal journal,
    Signatures signatures,
    Programs programs,
    PolicyStore policies,
    Configurations configurations)
    implements AutoCloseable {

  public static Site open(Home home, Map<String, String> environment) throws IOException {
    SettingsFile settings = new SettingsFile(home, environment);
    Journal journal = Journal.open(home, settings.current().cluster().database());
    Signatures signatures = new Signatures(home);
    Programs programs = new Programs(environment);
    return new Site(
        home,
        settings,
        journal,
        signatures,
        programs,
        new PolicyStore(home, journal.revisions(), signatures, programs),
        new Configurations(home));
  }

  /** Only the holder of this lock works on a transfer. */
  public static String lockName(UUID transfer) {
    return "transfer " + transfer;
  }

  public Optional<Path> product(UUID transfer, FactType<Product> kind) {
    return journal.facts(transfer, kind).stream()
        .reduce((first, last) -> last)
        .map(product -> home.root().resolve(product.path()));
  }

  /** Paths inside the home are kept relative to it, so that a home can be moved. */
  public void record(UUID transfer, FactType<Product> kind, Path path) {
    if (!product(transfer, kind).equals(Optional.of(path))) {
      Path kept = path.startsWith(home.root()) ? home.root().relativize(path) : path;
      journal.commit(
          transfer,
          TransferJob.KEPT,
          new Changes().state(transfer, kind, new Product(kept.toString())));
    }
  }

  @Override
  public void close() {
    journal.close();
  }
}
