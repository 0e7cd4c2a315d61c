package org.serai.web.account;

import com.fasterxml.jackson.annotation.JsonValue;
import org.serai.support.text.Values;

/** Someone who may use the dashboard and the API. Secrets are held only as hashes. */
public record Account(String name, Role role, String passwordHash, String keyHash) {

  public enum Role {
    /** Runs transfers, and reads everything but the administration. */
    ARCHIVIST,
    /** Can edit commands, and so run code on the server. */
    ADMINISTRATOR;

    @JsonValue
    @Override
    public String toString() {
      return Values.label(this);
    }
  }

  public boolean hasKey() {
    return !keyHash.isEmpty();
  }

  public boolean administers() {
    return role == Role.ADMINISTRATOR;
  }

  @Override
  public String toString() {
    return name;
  }
}
