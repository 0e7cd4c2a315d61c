package org.serai.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.serai.finding.InvalidInput;
import org.serai.home.Home;
import org.serai.journal.Journal;
import org.serai.journal.TransferJournal;
import org.serai.journal.Transfers;
import org.serai.mets.MetsReader;
import org.serai.policy.PolicyStore;
import org.serai.support.disk.TreeState;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.Option;
import org.serai.transfer.Pass;
import org.serai.transfer.ProcessingConfig;
import org.serai.transfer.Product;
import org.serai.transfer.Status;
import org.serai.transfer.Transfer;
import org.serai.transfer.Use;

/** Enters stored AIPs in the journal from their own METS. */
public record JournalRebuilder(
    Journal journal, Holdings holdings, PolicyStore policies, Home home) {
  private static final String TAG = "rebuild";

  public void enter(StoredPackage aip) throws IOException {
    PackageName name = PackageName.of(aip).orElseThrow();
    UUID uuid = name.uuid();
    Transfers transfers = journal.transfers();
    transfers.add(
        new Transfer(
            uuid,
            name.transfer(),
            aip.address(),
            Transfer.Origin.STORE,
            "default",
            ProcessingConfig.DEFAULT,
            Map.of(),
            "",
            "",
            aip.modified()),
        policies.refresh().revision(),
        new TreeState("", 0, 0, false));
    // Until it is whole it must not look like work that a service should take up.
    transfers.setStatus(uuid, Status.ERROR, null);
    transfers.release(uuid);
    TransferJournal record = journal.of(uuid);
    enterFiles(aip, record);
    record.products().record(Product.AIP, aip.address());
    holdings.found(Option.DIP_LOCATION).stream()
        .filter(dip -> dip.name().equals(name.toString()))
        .forEach(dip -> record.products().record(Product.DIP, dip.address()));
    Optional.of(home.archivesSpace().resolve(name + ".json"))
        .filter(Files::exists)
        .ifPresent(file -> record.products().record(Product.ARCHIVESSPACE, file.toString()));
    transfers.setStatus(uuid, Status.STORED, null);
  }

  private static void enterFiles(StoredPackage aip, TransferJournal record) throws IOException {
    record.forget(TAG);
    MetsReader.Placement placement =
        (file, use, original, stored) ->
            record
                .entries()
                .find(file)
                .ifPresent(
                    entry ->
                        record.commit(
                            TAG,
                            new Changes()
                                .update(
                                    new Entry(
                                        file,
                                        use,
                                        stored,
                                        entry.name(),
                                        entry.originalName(),
                                        original,
                                        null,
                                        entry.content(),
                                        entry.format(),
                                        false))));
    aip.readMets(
        (path, mets) ->
            MetsReader.read(
                mets, entry -> record.commit(TAG, new Changes().add(entry, Pass.ALL)), placement));
    if (record.entries().count(Use.ORIGINAL) == 0) {
      throw new InvalidInput("it has no METS that lists an original");
    }
  }
}
