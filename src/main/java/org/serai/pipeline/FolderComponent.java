package org.serai.pipeline;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.FileConsumer;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileConfiguration;
import org.apache.camel.component.file.GenericFileEndpoint;
import org.apache.camel.component.file.GenericFileOperations;
import org.serai.home.Home;

/**
 * camel-file for the entries of one folder of the home, folders included. The stock consumer
 * delivers only single files, and passes over names that are not UTF-8 without a word.
 */
final class FolderComponent extends FileComponent {
  private final Home home;

  FolderComponent(Home home) {
    this.home = home;
  }

  @Override
  protected GenericFileEndpoint<File> buildFileEndpoint(
      String uri, String name, Map<String, Object> parameters) {
    // The home's path stays out of the URI, where Camel would read things into it.
    File folder = home.root().resolve(name).toFile();
    FileEndpoint endpoint =
        new FileEndpoint(uri, this) {
          @Override
          protected FileConsumer newFileConsumer(
              Processor processor, GenericFileOperations<File> operations) {
            return new FileConsumer(this, processor, operations, createGenericFileStrategy()) {
              @Override
              protected boolean pollDirectory(
                  Exchange dynamic, String path, List<GenericFile<File>> found, int depth) {
                for (File entry : requireNonNullElse(folder.listFiles(), new File[0])) {
                  if (getEndpoint().getInProgressRepository().add(entry.getAbsolutePath())) {
                    found.add(asGenericFile(folder.getPath(), entry, null, false));
                  }
                }
                return true;
              }
            };
          }
        };
    endpoint.setConfiguration(new GenericFileConfiguration());
    endpoint.setFile(folder);
    return endpoint;
  }
}
