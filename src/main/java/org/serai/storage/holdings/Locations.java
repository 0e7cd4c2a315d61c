package org.serai.storage.holdings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.serai.finding.Fault;
import org.serai.home.Home;
import org.serai.home.Settings;
import org.serai.home.SettingsFile;
import org.serai.job.RunSetup;
import org.serai.storage.location.FolderLocation;
import org.serai.storage.location.FolderPackage;
import org.serai.storage.location.Location;
import org.serai.storage.location.LocationUnreachable;
import org.serai.storage.location.StoredPackage;
import org.serai.storage.s3.S3Location;
import org.serai.support.disk.Names;
import org.serai.support.disk.Trees;
import org.serai.transfer.Option;

/** The home's own two stores, and those that the settings name. */
public record Locations(Home home, SettingsFile settings) {
  /** A location by its name in the settings, where the home's own is for AIPs. */
  public Location named(String name) {
    return named(name, Option.AIP_LOCATION, settings.current());
  }

  /** The one that a transfer has chosen for its AIP or its DIP. */
  public Location chosen(RunSetup setup, Option option) {
    return named(setup.choice(option), option, setup.settings());
  }

  private Location named(String name, Option option, Settings from) {
    if (name.equals(Settings.OWN_LOCATION)) {
      return new FolderLocation(option == Option.AIP_LOCATION ? home.aips() : home.dips());
    }
    Path folder = from.locations().get(name);
    Settings.Bucket bucket = from.buckets().get(name);
    if (folder != null) {
      return new FolderLocation(folder);
    }
    if (bucket != null) {
      return S3Location.of(bucket, home);
    }
    throw new Fault(
        option
            + ": there is no location \""
            + name
            + "\"; add it under locations in "
            + home.settings());
  }

  /** The names of all, with the replicas last. */
  public List<String> names() {
    Settings now = settings.current();
    return now.locationNames().stream()
        .sorted(Comparator.comparing(now.replicas()::contains))
        .toList();
  }

  Location ownDips() {
    return new FolderLocation(home.dips());
  }

  /** A folder that need be in no setting. */
  public static Location folder(Path path) {
    return new FolderLocation(path.toAbsolutePath().normalize());
  }

  /** The name of the innermost location that an address lies in. */
  public Optional<String> nameAround(String address) {
    return names().stream()
        .filter(name -> address.startsWith(named(name).address() + "/"))
        .min(Comparator.comparingInt(name -> -named(name).address().length()));
  }

  /** The place at whose top a package lies, which may be deep in a location. */
  public Location holding(String address) {
    Optional<Location> around = nameAround(address).map(this::named);
    if (around.isEmpty() && address.startsWith(Settings.Bucket.SCHEME)) {
      throw new LocationUnreachable(address + " is in none of the locations in " + home.settings());
    }
    return around
        .map(
            top -> {
              String folder = Names.folder(address.substring(top.address().length() + 1));
              return folder.isEmpty() ? top : top.below(folder);
            })
        .orElseGet(() -> folder(Trees.parent(Path.of(address))));
  }

  /** The package at an address, whether or not it is there. */
  public StoredPackage open(String address) {
    if (address.startsWith(Settings.Bucket.SCHEME)) {
      return holding(address).get(Names.base(address));
    }
    Path path = Path.of(address).toAbsolutePath().normalize();
    return path.getParent() == null
        ? new FolderPackage(path)
        : folder(Trees.parent(path)).get(String.valueOf(path.getFileName()));
  }

  /** Whether two are one place, as under two names or through a link. */
  public static boolean isSame(Location one, Location other) {
    if (one instanceof FolderLocation first && other instanceof FolderLocation second) {
      try {
        return Files.isSameFile(first.folder(), second.folder());
      } catch (IOException notThere) {
        return false;
      }
    }
    return one.equals(other);
  }
}
