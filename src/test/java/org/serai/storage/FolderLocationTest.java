package org.serai.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class FolderLocationTest extends LocationSuite {
  @Override
  Location location() {
    return new FolderLocation(tmp.resolve("store"));
  }

  @Test
  void aDiskThatIsNotMountedIsNotFilled() {
    assertThatThrownBy(
            () ->
                new FolderLocation(tmp.resolve("mount/store"))
                    .putFolder("a", transfer("x", "x"), written -> {}))
        .hasMessageContaining("cannot write to the store");
    assertThat(tmp.resolve("mount")).doesNotExist();
  }
}
