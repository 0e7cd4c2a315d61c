package org.serai.pipeline;

import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.component.file.remote.RemoteFileEndpoint;
import org.apache.camel.component.file.remote.RemoteFileOperations;
import org.apache.camel.processor.SendProcessor;
import org.serai.finding.Fault;
import org.serai.job.RouteBean;
import org.serai.job.Step;
import org.serai.support.disk.Names;

/**
 * Takes back what a route has sent. Camel's FTP and SFTP endpoints can write a file, but not remove
 * one.
 */
@RouteBean("sentFiles")
public final class SentFiles {
  private static final String SENT_BY = "SentBy";

  /**
   * A file that is not there is no fault. Any other failure is thrown, so that the hook is called
   * again.
   */
  @Step(
      value =
          "Removes the files that the body names from the FTP or SFTP folder of the step whose id is in the header SentBy.",
      anywhere = true)
  public void remove(Exchange exchange) throws Exception {
    String step =
        Objects.requireNonNullElse(exchange.getMessage().getHeader(SENT_BY, String.class), "");
    if (!(exchange.getContext().getProcessor(step) instanceof SendProcessor sender
        && sender.getDestination() instanceof RemoteFileEndpoint<?> folder)) {
      throw new Fault(
          "the header " + SENT_BY + " must be the id of a step that sends to ftp:, ftps: or sftp:");
    }
    RemoteFileOperations<?> server = folder.createRemoteFileOperations();
    try {
      server.connect(folder.getConfiguration(), exchange);
      String directory = folder.getConfiguration().getDirectory();
      for (Object name : exchange.getMessage().getMandatoryBody(Iterable.class)) {
        String path = (directory.isEmpty() ? "" : directory + "/") + Names.base(name.toString());
        if (server.existsFile(path) && !server.deleteFile(path)) {
          throw new GenericFileOperationFailedException("cannot remove " + path);
        }
      }
    } finally {
      server.disconnect();
    }
  }
}
