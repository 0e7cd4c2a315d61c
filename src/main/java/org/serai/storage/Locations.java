package org.serai.storage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.home.SettingsFile;
import org.serai.job.TransferJob;
import org.serai.transfer.Option;

/** The home's own two stores, and those that the settings name. */
public record Locations(Home home, SettingsFile settings) {
  /** The one that a transfer has chosen for its AIP or its DIP. */
  Location chosen(TransferJob job, Option option) {
    String name = job.choice(option);
    Path folder = name.equals("default") ? own(option) : job.settings().locations().get(name);
    if (folder == null) {
      throw new Fault(
          option
              + ": there is no location \""
              + name
              + "\"; add it under locations in "
              + home.settings());
    }
    return new FolderLocation(folder);
  }

  /** All that this option can name. */
  List<Location> all(Option option) {
    return Stream.concat(Stream.of(own(option)), settings.current().locations().values().stream())
        .distinct()
        .<Location>map(FolderLocation::new)
        .toList();
  }

  /** The package at an address, whether or not it is there. */
  public StoredPackage open(String address) {
    return FolderLocation.packageAt(Path.of(address).toAbsolutePath().normalize());
  }

  private Path own(Option option) {
    return option == Option.AIP_LOCATION ? home.aips() : home.dips();
  }
}
