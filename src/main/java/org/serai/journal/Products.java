package org.serai.journal;

import java.nio.file.Path;
import java.util.Optional;
import org.serai.home.Settings;
import org.serai.transfer.Changes;
import org.serai.transfer.FactType;
import org.serai.transfer.Product;

/**
 * What one transfer has left in the home or a store. Paths inside the home are kept relative to it,
 * so that a home can be moved.
 */
public final class Products {
  private final TransferJournal journal;
  private final Path home;

  Products(TransferJournal journal, Path home) {
    this.journal = journal;
    this.home = home;
  }

  /** A file in the home, such as the report. */
  public Optional<Path> file(FactType<Product> type) {
    return journal.facts(journal.transfer(), type).stream()
        .reduce((first, last) -> last)
        .map(product -> home.resolve(product.path()));
  }

  /** Where a product lies, as people are told. Only {@code storage} opens a package by it. */
  public Optional<String> address(FactType<Product> type) {
    return journal
        .last(journal.transfer(), type)
        .map(Product::path)
        .map(
            path -> path.startsWith(Settings.Bucket.SCHEME) ? path : home.resolve(path).toString());
  }

  public void record(FactType<Product> type, String address) {
    if (!address(type).equals(Optional.of(address))) {
      String inHome = home + "/";
      Product product =
          new Product(address.startsWith(inHome) ? address.substring(inHome.length()) : address);
      journal.commit(TransferJournal.KEPT, new Changes().state(journal.transfer(), type, product));
    }
  }
}
