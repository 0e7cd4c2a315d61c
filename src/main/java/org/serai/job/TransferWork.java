package org.serai.job;

import java.util.List;
import org.serai.finding.Finding;
import org.serai.journal.TransferJournal;
import org.serai.rights.PublicationCount;
import org.serai.transfer.Changes;
import org.serai.transfer.Entry;
import org.serai.transfer.FactType;
import org.serai.transfer.FilePass;

/** A transfer for a step that records results. It gives no control over the run. */
public interface TransferWork extends TransferView {
  /** The tag of what survives when a transfer starts over. */
  String KEPT = TransferJournal.KEPT;

  /** The tag of the reason for the last error. Each run clears it. */
  String FAILURE = "failure";

  /** After a step has recorded a decision or a supplied configuration. */
  void reloadConfig();

  /** At intake, for a transfer that brings its own. */
  void setAccession(String number);

  /** Records a choice that Serai makes for a question, such as asking it again. */
  void decide(String key, String choice);

  void commit(String tag, Changes changes);

  /** Stores a pass over these files, unless the journal has it from another try. */
  void commit(List<Entry> files, FilePass pass, Changes changes);

  /** Takes back what was stored under a tag. */
  void forget(String tag);

  void dropFacts(FactType<?> type);

  void atomically(Runnable changes);

  /** Makes everything so far survive a power cut. */
  void flush();

  void addFinding(String tag, Finding finding);

  Batch batch(String tag);

  /** Counts its records as they were written and delivered, and keeps the count for the pages. */
  PublicationCount countRecords();

  /** Counts what is open and what is published on the server, and keeps that for the pages. */
  Exposure countExposure();
}
