package org.serai.web.account;

import com.fasterxml.jackson.annotation.JsonValue;
import org.serai.support.text.Values;

/** Someone who may use the dashboard and the API. Secrets are held only as hashes. */
public record Account(String name, Role role, String passwordHash, String keyHash) {

  public enum Role {
    /** Searches and fetches open access copies, and nothing else. */
    READER,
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

  public boolean isStaff() {
    return role != Role.READER;
  }

  /** Whether it is one of this home's, and not a person who signed in through the institution. */
  public boolean isLocal() {
    return !passwordHash.isEmpty();
  }

  public boolean administers() {
    return role == Role.ADMINISTRATOR;
  }

  @Override
  public String toString() {
    return name;
  }
}
