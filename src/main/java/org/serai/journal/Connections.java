package org.serai.journal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** Where {@link Database} gets its connections. */
interface Connections extends AutoCloseable {
  /** One thread's use of a connection. */
  interface Lease {
    Connection connection();

    /** The statement belongs to the lease, and must not be closed. */
    PreparedStatement prepare(String sql) throws SQLException;

    /** Gives the connection back. After a failure, whatever is open on it is rolled back. */
    void end(boolean failed);
  }

  Lease lease() throws SQLException;

  /** For one query that changes nothing. It sees all that is committed. */
  default Lease leaseToRead() throws SQLException {
    return lease();
  }

  /** The cause of a failure, for the operator. */
  default String explain(SQLException failure) {
    return String.valueOf(failure.getMessage());
  }

  @Override
  void close();
}
